package io.zoneshift.jobs.cli;

import io.zoneshift.jobs.message.JobException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of {@code convert} that say more of a row's columns. */
final class RowFlags {
  @Option(
      names = "--also",
      paramLabel = "E,N[,H]",
      description = "A further point in each row. Repeat it for more.")
  List<String> also = new ArrayList<>();

  @Option(
      names = "--from-column",
      paramLabel = "COLUMN",
      description = "Holds each row's own source CRS; --from is then that of empty cells.")
  @Nullable String fromColumn;

  @Option(
      names = "--add-geometry",
      description = "Write GeoParquet: points also get a geometry column, and WKT becomes WKB.")
  boolean addGeometry;

  @Option(
      names = "--rename",
      paramLabel = "OLD=NEW,...",
      description = "Other names for columns of the output.")
  private List<String> renames = new ArrayList<>();

  @Option(
      names = "--types",
      paramLabel = "NAME=TYPE,...",
      description =
          "Spark SQL types for columns of text, such as id=bigint,seen=date; or string for any other.")
  private List<String> types = new ArrayList<>();

  Map<String, String> renames() {
    return pairs("--rename", "OLD=NEW", renames);
  }

  Map<String, String> types() {
    return pairs("--types", "NAME=TYPE", types);
  }

  /** A comma in brackets is a decimal's own. */
  private static Map<String, String> pairs(String flag, String form, List<String> lists) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String pair :
        lists.stream().flatMap(list -> Stream.of(list.split(",(?![^(=]*\\))", -1))).toList()) {
      int equals = pair.lastIndexOf('=');
      JobException.requireUsage(
          equals >= 0 && !pair.substring(equals + 1).isBlank(),
          flag + " '" + pair + "' is not like " + form + ".");
      String name = pair.substring(0, equals).strip();
      JobException.requireUsage(
          pairs.put(name, pair.substring(equals + 1).strip()) == null,
          flag + " names '" + name + "' twice.");
    }
    return pairs;
  }
}
