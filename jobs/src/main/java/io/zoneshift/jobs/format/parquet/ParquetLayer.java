package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.format.Delivery;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.Sample;
import io.zoneshift.jobs.layer.Split;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.LiteralDisk;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Parquet files as one table. Spark reads their rows, unless every column is plain, or a geometry
 * is stored in a way that only we decode.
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
    List<GeometryColumn> geometries,
    long splitBytes)
    implements Layer {
  static final String FORMAT = "parquet";

  static ParquetLayer of(Delivery delivery) throws IOException {
    List<InputFile> files = delivery.files();
    List<Footer> footers =
        delivery.scan((storage, file, share) -> Footer.read(storage, file.path()));
    ParquetColumns held = ParquetColumns.of(footers);
    Headers partitions = new Headers(InputFile.partitionColumns(files));
    GeoMetadata geo = GeoMetadata.common(files, footers, delivery.writer());
    Set<String> arrows = geo == null ? Set.of() : geo.arrows().keySet();
    StructType schema = new StructType();
    for (StructField field : held.readable().fields()) {
      if (!partitions.has(field.name())) {
        DataType type = arrows.contains(field.name()) ? DataTypes.BinaryType : held.typeOf(field);
        schema = schema.add(field.name(), type, true, field.metadata());
      }
    }
    for (String name : partitions.names()) {
      schema = schema.add(name, PartitionColumns.type(held.readable(), files, name));
    }
    List<String> listed = delivery.tileColumnsAmong(List.of(schema.fieldNames()));
    List<String> tiles =
        Stream.of(schema.fields())
            .filter(field -> listed.contains(field.name()) || isMarked(field))
            .map(StructField::name)
            .toList();
    return new ParquetLayer(
        files,
        footers,
        held,
        schema,
        tiles,
        geo,
        geo == null ? List.of() : geo.geometries(),
        delivery.splitBytes());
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
  public List<Long> rowCounts() {
    return footers.stream().map(Footer::rows).toList();
  }

  @Override
  public List<String> collectionMembers() {
    return geo == null ? List.of() : geo.collectionMembers();
  }

  @Override
  public Map<String, String> describe() {
    if (geo == null) {
      return Map.of("Format", "Parquet");
    }
    String primary = geometries.get(0).name();
    Optional<String> type =
        Optional.ofNullable(geo.types().get(primary))
            .map(own -> own.algorithm() == null ? "GEOMETRY" : "GEOGRAPHY");
    String storage =
        geo.arrow(primary)
            .map(own -> ", with GeoArrow's " + own.encoding() + " encoding")
            .or(() -> type.map(own -> ", with Parquet's " + own + " type"))
            .orElse("");
    return Map.of("Format", "GeoParquet" + storage);
  }

  /** The indexes of the columns that are stored as GeoArrow, and given as WKB. */
  List<Integer> arrowColumns() {
    return geo == null
        ? List.of()
        : geo.arrows().keySet().stream().map(names()::indexOf).filter(own -> own >= 0).toList();
  }

  private boolean needsOwnReader() {
    return !arrowColumns().isEmpty()
        || footers.stream()
            .map(Footer::geo)
            .distinct()
            .anyMatch(own -> own != null && !own.types().isEmpty());
  }

  @Override
  public Optional<List<Split>> splits() {
    int stored = schema.size() - InputFile.partitionColumns(files).size();
    boolean plain =
        columns.foreign().isEmpty()
            && columns.common().filter(type -> type.getFieldCount() == stored).isPresent()
            && IntStream.range(0, stored).mapToObj(this::typeOf).allMatch(FlatSplit::reads)
            && decodes(IntStream.range(0, stored).boxed().toList());
    return Optional.of(this)
        .filter(layer -> plain || needsOwnReader())
        .map(
            layer ->
                RowGroups.cut(layer, splitBytes).stream()
                    .<Split>map(groups -> new FlatSplit(groups, schema, columns.readable()))
                    .toList());
  }

  @Override
  public Dataset<Row> frame(Cluster cluster) {
    if (needsOwnReader()) {
      return Layer.super.frame(cluster);
    }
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
    Set<String> anyCase = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    anyCase.addAll(wanted);
    return Collections.disjoint(wanted, InputFile.partitionColumns(files))
        && footers.stream()
            .map(Footer::schema)
            .distinct()
            .flatMap(schema -> schema.type().getFields().stream())
            .filter(field -> anyCase.contains(field.getName()))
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
