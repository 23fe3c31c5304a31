package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.Components.SHP;

import io.zoneshift.jobs.format.Delivery;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.RowSample;
import io.zoneshift.jobs.layer.Sample;
import io.zoneshift.jobs.layer.Split;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.runner.Cluster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Shapefiles with the same fields and CRS: a column for each field, and the shape as WKB.
 *
 * @param fieldTypes those of the fields' columns
 */
record ShapefileLayer(
    List<InputFile> files,
    Optional<String> name,
    List<Shapefile> shapefiles,
    List<DataType> fieldTypes)
    implements Layer {
  static final String FORMAT = "shp";

  static ShapefileLayer of(Delivery delivery, Optional<String> name, List<Shapefile> all) {
    Shapefile first = all.get(0);
    all.forEach(own -> requireAlike(first, own));
    List<List<DbfField>> fields = all.stream().map(Shapefile::fields).toList();
    List<DataType> types = new ArrayList<>();
    for (DbfField field : fields.get(0)) {
      int column = types.size();
      FieldProfile profile = new FieldProfile();
      all.forEach(own -> profile.merge(own.survey().profiles.get(column)));
      types.add(profile.typeOf(fields.stream().map(own -> own.get(column)).toList()));
      profile
          .stray()
          .map(
              cell ->
                  "The field '%s' holds '%s', which is none of its type %s, so it is read as text."
                      .formatted(field.name(), cell, field.type()))
          .ifPresent(delivery.warnings());
    }
    return new ShapefileLayer(delivery.files(), name, all, types);
  }

  private static void requireAlike(Shapefile first, Shapefile other) {
    if (!outlineOf(first).equals(outlineOf(other))) {
      throw unlike(first, other, "fields, " + outlineOf(first) + " and " + outlineOf(other));
    }
    if (!GeometryColumn.isSame(first.crs(), other.crs())) {
      throw unlike(first, other, "CRSs by their .prj files");
    }
  }

  private static List<String> outlineOf(Shapefile shapefile) {
    return shapefile.fields().stream()
        .map(field -> field.name() + " " + (field.isNumeric() ? DbfField.NUMBER : field.type()))
        .toList();
  }

  private static JobException unlike(Shapefile first, Shapefile other, String what) {
    return JobException.refused(
        "%s and %s have different %s. Convert them one at a time, or as a tree with --format same."
            .formatted(first.components().shown(SHP), other.components().shown(SHP), what));
  }

  Shapefile first() {
    return shapefiles.get(0);
  }

  @Override
  public boolean hasGdalAxes() {
    return true;
  }

  @Override
  public String format() {
    return FORMAT;
  }

  private String geometryName() {
    Headers taken = new Headers(first().fields().stream().map(DbfField::name).toList());
    return Stream.iterate("geometry", own -> own + "_shape")
        .filter(own -> !taken.has(own))
        .findFirst()
        .orElseThrow();
  }

  @Override
  public StructType schema() {
    return InputFile.schemaOf(
        files,
        Stream.concat(first().fields().stream().map(DbfField::name), Stream.of(geometryName()))
            .toList(),
        i -> i < fieldTypes.size() ? fieldTypes.get(i) : DataTypes.BinaryType);
  }

  @Override
  public List<GeometryColumn> geometries() {
    return List.of(GeometryColumn.stated(geometryName(), first().crs()));
  }

  @Override
  public List<Long> rowCounts() {
    long[] counts = new long[files.size()];
    shapefiles.forEach(own -> counts[own.components().file().number()] += own.rows());
    return LongStream.of(counts).boxed().toList();
  }

  List<ShapeSplit> ranges() {
    List<ShapeSplit> splits = new ArrayList<>();
    for (Shapefile own : shapefiles) {
      int records = own.index().records();
      for (int from = 0; from < records; from += own.splitRecords()) {
        splits.add(
            new ShapeSplit(own, fieldTypes, from, Math.min(records, from + own.splitRecords())));
      }
    }
    return splits;
  }

  @Override
  public Optional<List<Split>> splits() {
    return Optional.of(List.copyOf(ranges()));
  }

  @Override
  public Sample sample(Cluster cluster, List<Integer> columns, int rows, int spots)
      throws IOException {
    long total = shapefiles.stream().mapToLong(own -> own.index().records()).sum();
    int perSpot = Math.max(1, rows / Math.max(1, spots));
    long step = Math.max(perSpot, total * perSpot / Math.max(1, rows));
    List<@Nullable Object[]> sampled = new ArrayList<>();
    long next = 0;
    for (Shapefile own : shapefiles) {
      int records = own.index().records();
      try (ShapeBatches reader = new ShapeSplit(own, fieldTypes, 0, 0).open(cluster.storage())) {
        for (; next < records; next += step) {
          reader.moveTo((int) next, (int) Math.min(records, next + perSpot));
          for (Batch batch; (batch = reader.nextUnchecked()) != null; ) {
            RowSample.addHeads(batch.columns(columns), batch.size(), sampled);
          }
        }
      }
      next -= records;
    }
    return new Sample(Batch.ofRows(sampled, columns.size()), rowCount().orElseThrow());
  }

  @Override
  public Map<String, String> describe() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Format", first().components().zipped() ? "Shapefile, zipped" : "Shapefile");
    facts.put("Shapes", Shape.nameOf(first().index().type()));
    if (first().table() != null) {
      facts.put("Encoding", first().encoding().name());
    }
    return facts;
  }
}
