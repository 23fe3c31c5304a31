package io.zoneshift.jobs.convert;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.jobs.columns.ColumnFlags;
import io.zoneshift.jobs.csv.BoundaryHeader;
import io.zoneshift.jobs.csv.TextShape;
import io.zoneshift.jobs.geo.GeoMetadata;
import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.spelling.CrsParser;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Holds {@code --from} against what the input says of its own CRS. */
final class DeclaredCrs {
  private DeclaredCrs() {}

  /** The definition that GeoParquet or GeoJSON gives the column that is converted. */
  static Optional<String> of(@Nullable GeoMetadata geo, ColumnFlags flags) {
    return geo == null
        ? Optional.empty()
        : flags.geometryColumn(geo).flatMap(named -> column(geo, named)).flatMap(geo::crs);
  }

  private static Optional<String> column(GeoMetadata geo, String named) {
    return geo.columns().stream().filter(named.strip()::equalsIgnoreCase).findFirst();
  }

  /** The source where {@code --from} is left out. */
  static ReferenceSystem parse(String definition) {
    try {
      ReferenceSystem crs = CrsParser.parse(definition);
      // The whole of a PROJJSON text would drown every message.
      return crs.spelling().startsWith("{")
          ? crs.as("the input's CRS", crs.datum(), crs.area())
          : crs;
    } catch (DefinitionException e) {
      throw JobException.refused("The input's own CRS can't be used: " + e.getMessage());
    }
  }

  static void requireAgreement(Input input, ColumnFlags flags, ReferenceSystem from) {
    GeoMetadata geo = input.geo();
    // Much GeoJSON is in other systems without saying so.
    boolean binding = geo != null && (!input.footers().isEmpty() || geo.statesCrs(geo.primary()));
    served(geo, flags)
        .filter(declared -> binding && !from.reads(declared))
        .ifPresent(
            declared -> {
              throw JobException.refused(
                  "The input says that it is in %s (%s), but --from is %s. Leave --from out, or correct the file."
                      .formatted(declared.spelling(), declared.name(), from.spelling()));
            });
    for (TextShape shape : input.text() == null ? List.<TextShape>of() : input.text().shapes()) {
      BoundaryHeader header = new BoundaryHeader(shape.title());
      Optional<String> line =
          shape.kind() == TextShape.Kind.BOUNDARY ? header.contradiction(from) : Optional.empty();
      if (line.isPresent()) {
        throw JobException.refused(
            "The input's header says %s, but --from is %s (%s).%s"
                .formatted(
                    line.get(),
                    from.spelling(),
                    from.name(),
                    header
                        .spelling()
                        .map(own -> " If the header is right use --from " + own + ".")
                        .orElse("")));
      }
    }
  }

  /**
   * Holds it against the manifest of the run that wrote the converted columns. No prefix tells a 3°
   * zone from a 6° one, but that run knew.
   *
   * @param site the content of this run's site file
   */
  static void requireAgreement(Manifest earlier, Conversion conversion, String site) {
    ReferenceSystem from = conversion.request().source();
    List<String> level = earlier.coordinateColumns().stream().limit(2).toList();
    if (Collections.disjoint(level, conversion.sourceNames())) {
      return;
    }
    Optional<ReferenceSystem> written = earlier.target().or(() -> concealedTarget(earlier, site));
    boolean contradicts =
        written
            .map(crs -> !from.reads(crs))
            .orElseGet(
                () -> earlier.metric().filter(unit -> !unit.equals(from.metric())).isPresent());
    if (contradicts) {
      String spelling = earlier.definitions().get("to");
      throw JobException.refused(
          "The input's manifest says that it is in %s, but --from is %s. Use --from %s; or, if the data has been replaced since, remove the report that holds the manifest."
              .formatted(spelling, from.spelling(), spelling));
    }
  }

  /**
   * A manifest only names a site's system or an {@code @FILE}. As it is data, it may lead to none
   * but a local file, and only to the very bytes that its run read.
   */
  private static Optional<ReferenceSystem> concealedTarget(Manifest earlier, String site) {
    Map<String, String> recorded = earlier.definitions();
    ChecksummedFiles files =
        new ChecksummedFiles(
            path -> {
              if (!Files.isRegularFile(Path.of(path))) {
                throw new NoSuchFileException(path);
              }
              return DefinitionFiles.LOCAL.open(path);
            });
    try {
      ReferenceSystem crs = CrsParser.parse(recorded.getOrDefault("to", ""), files.withSite(site));
      return recorded.values().containsAll(files.checksums().values())
          ? Optional.of(crs)
          : Optional.empty();
    } catch (DefinitionException notAtHand) {
      return Optional.empty();
    }
  }

  /** The converted column's own CRS. For one that we can't read, the user's word stands. */
  static Optional<ReferenceSystem> served(@Nullable GeoMetadata geo, ColumnFlags flags) {
    try {
      return of(geo, flags).map(DeclaredCrs::parse);
    } catch (JobException notServed) {
      return Optional.empty();
    }
  }
}
