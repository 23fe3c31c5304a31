package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.Sample;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.LiteralDisk;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Parquet files as one table. Whole rows are Spark's to read, but a sample is not.
 *
 * @param footers one for each file
 * @param geo set for GeoParquet
 */
record ParquetLayer(
    List<InputFile> files,
    List<Footer> footers,
    ParquetColumns columns,
    StructType schema,
    List<String> tileColumns,
    @Nullable GeoMetadata geo,
    List<GeometryColumn> geometries)
    implements Layer {
  static final String FORMAT = "parquet";

  static ParquetLayer of(List<InputFile> files, List<Footer> footers, List<String> listedTiles) {
    ParquetColumns held = ParquetColumns.of(footers);
    Headers partitions = new Headers(InputFile.partitionColumns(files));
    StructType schema = new StructType();
    for (StructField field : held.readable().fields()) {
      if (!partitions.has(field.name())) {
        schema = schema.add(field.name(), held.typeOf(field), true, field.metadata());
      }
    }
    for (String name : partitions.names()) {
      schema = schema.add(name, PartitionColumns.type(held.readable(), files, name));
    }
    List<String> tiles =
        Stream.of(schema.fields())
            .filter(field -> listedTiles.contains(field.name()) || isMarked(field))
            .map(StructField::name)
            .toList();
    GeoMetadata geo = GeoMetadata.common(files, footers);
    return new ParquetLayer(
        files, footers, held, schema, tiles, geo, geo == null ? List.of() : geo.geometries());
  }

  private static boolean isMarked(StructField field) {
    return field.metadata().contains(OutputColumns.TILE_MARK)
        && field.metadata().getString(OutputColumns.TILE_MARK).equals(field.name());
  }

  @Override
  public String format() {
    return FORMAT;
  }

  @Override
  public OptionalLong rowCount() {
    return OptionalLong.of(footers.stream().mapToLong(Footer::rows).sum());
  }

  @Override
  public List<String> collectionMembers() {
    return geo == null ? List.of() : geo.collectionMembers();
  }

  @Override
  public Map<String, String> describe() {
    return Map.of("Format", geo == null ? "Parquet" : "GeoParquet");
  }

  @Override
  public Dataset<Row> frame(Cluster cluster) {
    SparkSession spark = cluster.session();
    if (footers.stream().anyMatch(Footer::splitsBytes)) {
      // Spark 3.5's faster reader does not know that encoding.
      spark.conf().set("spark.sql.parquet.enableVectorizedReader", false);
    }
    Dataset<Row> stored =
        LiteralDisk.parquet(
            spark.read().schema(columns.readable()), files.stream().map(InputFile::path).toList());
    Column origin = stored.metadataColumn("_metadata");
    Column file = PartitionColumns.fileIndex(spark, files, origin.getField("file_path"));
    List<String> partitions = InputFile.partitionColumns(files);
    List<Column> values =
        Stream.of(schema.fields())
            .map(
                field ->
                    partitions.contains(field.name())
                        ? PartitionColumns.value(stored, files, file, field)
                        : columns.value(field.name()))
            .toList();
    return Frames.of(stored, values, file, origin.getField("row_index").plus(1));
  }

  /** Whether {@link FlatColumn} can read some columns in every file that has them. */
  boolean decodes(List<Integer> indexes) {
    List<String> wanted = indexes.stream().map(names()::get).toList();
    return Collections.disjoint(wanted, InputFile.partitionColumns(files))
        && footers.stream()
            .map(Footer::schema)
            .distinct()
            .flatMap(schema -> schema.type().getFields().stream())
            .filter(field -> new Headers(wanted).has(field.getName()))
            .allMatch(field -> wanted.contains(field.getName()) && FlatColumn.decodes(field));
  }

  @Override
  public Sample sample(Cluster cluster, List<Integer> indexes, int rows, int spots)
      throws IOException {
    return decodes(indexes)
        ? ParquetSample.of(
            this, indexes.stream().map(names()::get).toList(), rows, spots, cluster.runner())
        : Layer.super.sample(cluster, indexes, rows, spots);
  }

  @Override
  public void requireLossless(Cluster cluster, String reason) throws IOException {
    String advice =
        "These rows go through Spark, as %s. --layout keep copies such a column unchanged, from Parquet to Parquet."
            .formatted(reason);
    for (Map.Entry<String, LogicalTypeAnnotation> column : columns.foreign().entrySet()) {
      if (!columns.isNanoseconds(column.getKey())) {
        throw JobException.refused(
            "The column '%s' holds %s, for which Spark has no type. %s"
                .formatted(column.getKey(), column.getValue(), advice));
      }
    }
    if (footers.stream()
        .map(Footer::schema)
        .distinct()
        .anyMatch(own -> Nanoseconds.mayBeIn(own.type()))) {
      List<String> found =
          cluster
              .runner()
              .map(
                  files,
                  (storage, file) ->
                      ParquetInput.read(storage, file.path(), Nanoseconds::firstColumn).orElse(""));
      for (InputFile file : files) {
        if (!found.get(file.number()).isEmpty()) {
          throw JobException.refused(
              "%s: the column '%s' has timestamps with nanoseconds, and Spark keeps only microseconds. %s"
                  .formatted(file.shown(), found.get(file.number()), advice));
        }
      }
    }
  }
}
