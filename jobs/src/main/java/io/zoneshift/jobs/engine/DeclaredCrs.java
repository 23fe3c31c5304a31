package io.zoneshift.jobs.engine;

import io.zoneshift.crs.EpsgTable;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.ColumnNames;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.spelling.ProjJsonWriter;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * Finds the CRS that an input declares, and refuses a {@code --from} that contradicts it or its
 * manifest.
 */
final class DeclaredCrs {
  private DeclaredCrs() {}

  /** What the layer says of the first geometry that is converted. */
  static Optional<GeometryColumn> column(Layer layer, ColumnNames names) {
    return names.geometryColumns(layer).stream().findFirst().flatMap(layer::geometry);
  }

  /** The source where {@code --from} is left out; null if the layer declares none. */
  static @Nullable ReferenceSystem of(Layer layer, ColumnNames names) {
    return column(layer, names).map(GeometryColumn::crs).map(DeclaredCrs::parse).orElse(null);
  }

  private static ReferenceSystem parse(String definition) {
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

  /** For a CRS that we can't read, the user's word stands. */
  static void requireAgreement(Layer layer, ColumnNames names, ReferenceSystem from) {
    layer.requireIn(from);
    names.geometryColumns(layer).forEach(name -> requireAgreement(layer.geometry(name), from));
    if (layer.hasGdalAxes()
        && column(layer, names)
            .filter(GeometryColumn::binding)
            .map(GeometryColumn::crs)
            .isPresent()) {
      requireEastFirstInGdal(from);
    }
  }

  /** GDAL puts an easting before a northing, but leaves a westing where EPSG lists it. */
  static void requireEastFirstInGdal(ReferenceSystem crs) {
    OptionalInt code = ProjJsonWriter.horizontalCodeOf(crs);
    if (code.isPresent()
        && EpsgTable.isNorthFirst(code.getAsInt())
        && crs instanceof ProjectedCrs plane
        && plane.axes().eastSign() < 0) {
      throw JobException.refused(
          "In this format GDAL takes EPSG:%d with the westing second, and Zoneshift with it first. Use a system with an easting and a northing, as EPSG:5514 is for EPSG:5513; or text, whose columns are named."
              .formatted(code.getAsInt()));
    }
  }

  private static void requireAgreement(Optional<GeometryColumn> column, ReferenceSystem from) {
    Optional<String> definition = column.filter(GeometryColumn::binding).map(GeometryColumn::crs);
    if (definition.flatMap(GeometryColumn::systemOf).filter(own -> !from.reads(own)).isPresent()) {
      ReferenceSystem declared = parse(definition.get());
      throw JobException.refused(
          "The input says that it is in %s (%s), but --from is %s. Leave --from out, or correct the file."
              .formatted(declared.spelling(), declared.name(), from.spelling()));
    }
  }

  /**
   * Holds it against the manifest of the run that wrote the converted columns. No prefix tells a 3°
   * zone from a 6° one, but that run knew.
   *
   * @param site the content of this run's site file
   */
  static void requireAgreement(
      Manifest earlier, OutputPlan plan, ReferenceSystem from, String site) {
    List<String> written = new ArrayList<>(earlier.positionColumns());
    written.addAll(earlier.coordinateColumnsIn(plan.layer()));
    // A height may be taken from one run's output into another's point.
    written.removeAll(earlier.coordinateColumns().stream().skip(2).toList());
    if (plan.convertedColumns().stream()
        .map(plan.layer().names()::get)
        .noneMatch(written::contains)) {
      return;
    }
    Optional<ReferenceSystem> target = earlier.target().or(() -> concealedTarget(earlier, site));
    boolean contradicts =
        target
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
}
