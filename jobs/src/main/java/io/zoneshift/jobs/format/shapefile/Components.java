package io.zoneshift.jobs.format.shapefile;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.storage.Companions;
import io.zoneshift.jobs.storage.Storage;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Locates the .shp, .shx, .dbf and other files of one Shapefile, in a folder or in a zip.
 *
 * @param file the .shp, or the zip that holds it
 * @param names by their endings in lower case: those of the zip's entries, or of the files that lie
 *     beside the .shp
 * @param zipEncoding that of the names in the zip; null if it is in none
 */
record Components(InputFile file, @Nullable String zipEncoding, Map<String, String> names)
    implements Serializable {
  static final String SHP = ".shp";
  static final String SHX = ".shx";
  static final String DBF = ".dbf";
  static final String PRJ = ".prj";
  static final String CPG = ".cpg";
  static final Companions COMPANIONS =
      new Companions(
          List.of(SHX, DBF, PRJ, CPG),
          List.of(
              ".qix",
              ".sbn",
              ".sbx",
              ".fbn",
              ".fbx",
              ".fix",
              ".ain",
              ".aih",
              ".ixs",
              ".mxs",
              ".idm",
              ".ind",
              ".qpj",
              ".qmd",
              ".shp.xml"));

  /** What programs can be relied on to read in any one of the files. */
  static final long MOST_BYTES = Integer.MAX_VALUE;

  /** Finds the companions of a Shapefile among the names in its folder or its zip. */
  static final class Neighbours {
    private final Map<String, List<String>> byLowerCase;

    Neighbours(List<String> names) {
      byLowerCase = names.stream().collect(Collectors.groupingBy(Neighbours::lower));
    }

    private static String lower(String name) {
      return name.toLowerCase(Locale.ROOT);
    }

    private List<String> like(String name) {
      return byLowerCase.getOrDefault(lower(name), List.of());
    }

    /** As on Windows, even the stem may differ in case, unless two Shapefiles differ only so. */
    Components of(InputFile file, @Nullable String zipEncoding, String main) {
      String stem = stemOf(main);
      boolean alone = like(main).size() <= 1;
      Map<String, String> names = new HashMap<>(Map.of(SHP, main));
      for (String ending : COMPANIONS.endings()) {
        like(stem + ending).stream()
            .filter(name -> alone || name.startsWith(stem))
            .min(Comparator.comparing(name -> !name.startsWith(stem)))
            .ifPresent(name -> names.put(ending, name));
      }
      return new Components(file, zipEncoding, names);
    }
  }

  static String stemOf(String name) {
    return name.replaceFirst("(?<=[^/])\\.[^./]*$", "");
  }

  static boolean endsIn(String name, String ending) {
    return name.toLowerCase(Locale.ROOT).endsWith(ending);
  }

  boolean zipped() {
    return zipEncoding != null;
  }

  boolean has(String ending) {
    return names.containsKey(ending);
  }

  String name(String ending) {
    return requireNonNull(names.get(ending));
  }

  Path path(String ending) {
    return Storage.child(file.path().getParent(), name(ending));
  }

  String shown(String ending) {
    return zipped() ? name(ending) + " in " + file.shown() : Storage.show(path(ending));
  }

  /** The problem follows the name of the file with that ending. */
  JobException refusal(String ending, String problem) {
    return JobException.refused(shown(ending) + " " + problem);
  }

  JobException cutOff(String ending, long length, long promised) {
    return refusal(
        ending,
        "is cut off: it has %s of the %s that it should. Copy it again, or ask for a whole one."
            .formatted(Words.grouped(length), Words.counted(promised, "byte")));
  }
}
