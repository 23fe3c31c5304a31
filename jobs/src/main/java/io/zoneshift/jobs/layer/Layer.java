package io.zoneshift.jobs.layer;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.runner.Runner;
import io.zoneshift.spark.catalyst.PartitionedRows;
import io.zoneshift.spark.catalyst.RowBuffer;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * An input of any format. It gives {@link #splits}, which need no Spark, or a {@link #frame} that
 * only Spark can read, or both. The other defaults suit a format that has nothing to say there.
 */
public interface Layer {
  int MOST_COLUMNS = 4096;

  /** Such as parquet, csv or table. */
  String format();

  /** What its file calls it, if that can hold several layers. */
  default Optional<String> name() {
    return Optional.empty();
  }

  /**
   * Whether its file says that it has no positions, so that it is converted only if it is named.
   */
  default boolean isAttributeTable() {
    return false;
  }

  /** The user's columns, with those of partition directories last. */
  StructType schema();

  default List<InputFile> files() {
    return List.of();
  }

  /** Of each file, malformed rows included. */
  default List<Long> rowCounts() {
    return List.of();
  }

  /** Empty if it has no files to tell. */
  default OptionalLong rowCount() {
    return files().isEmpty()
        ? OptionalLong.empty()
        : OptionalLong.of(rowCounts().stream().mapToLong(Long::longValue).sum());
  }

  default Optional<List<Split>> splits() {
    return Optional.empty();
  }

  /** The rows in Spark, in the shape that {@link Frames} describes. */
  default Dataset<Row> frame(Cluster cluster) {
    return Frames.ofSplits(cluster, this);
  }

  /** About so many rows, from about so many spots. */
  default Sample sample(Cluster cluster, List<Integer> columns, int rows, int spots)
      throws IOException {
    return Frames.sample(frame(cluster), rowCount(), columns, rows, spots);
  }

  /** Refuses values that would not arrive whole in batches, which a run reads for that reason. */
  default void requireLossless(Cluster cluster, String reason) throws IOException {}

  /** The columns that hold tile ids which Zoneshift wrote. */
  default List<String> tileColumns() {
    return List.of();
  }

  /** The primary one is first. */
  default List<GeometryColumn> geometries() {
    return List.of();
  }

  /** Whether its vertices have the order of axes that GDAL gives their CRS. */
  default boolean hasGdalAxes() {
    return false;
  }

  /** What GeoJSON's collections say of themselves, each as a JSON object. */
  default List<String> collectionMembers() {
    return List.of();
  }

  /** The CRS that a header names, if it names all of one. */
  default Optional<String> headerCrs() {
    return Optional.empty();
  }

  /** Refuses a CRS that a header contradicts. */
  default void requireIn(ReferenceSystem crs) {}

  /** Whether its rows are lines of text or of a sheet, whose header had to be found. */
  default boolean isText() {
    return false;
  }

  /** Whether nothing names its columns. */
  default boolean isUnnamed() {
    return false;
  }

  /** The units that stand under a column's name. */
  default List<String> unitsOf(int column) {
    return List.of();
  }

  /**
   * Whether it spells with a decimal comma the numbers that stand among a column's text; empty if
   * it has none with decimals.
   */
  default Optional<Boolean> spellsNumbersWithComma(int column) {
    return Optional.empty();
  }

  /** Says where a file seems cut off inside one of these columns. */
  default Optional<String> cutOff(List<Integer> coordinates) {
    return Optional.empty();
  }

  /** The lines with every field empty, which are no rows. */
  default long blankLines() {
    return 0;
  }

  /** What {@code inspect} says of its form, by label; under Format, its name for people. */
  default Map<String, String> describe() {
    return Map.of("Format", format());
  }

  default List<String> names() {
    return List.of(schema().fieldNames());
  }

  default List<DataType> types() {
    return Stream.of(schema().fields()).map(StructField::dataType).toList();
  }

  default DataType typeOf(int column) {
    return schema().fields()[column].dataType();
  }

  default Optional<GeometryColumn> geometry(String name) {
    return geometries().stream()
        .filter(own -> own.name().equalsIgnoreCase(name.strip()))
        .findFirst();
  }

  default long bytes() {
    return InputFile.bytesOf(files());
  }

  /** Refuses text whose columns nothing names. */
  default Layer requireNamed() {
    if (isUnnamed()) {
      throw JobException.usage(
          "%s has no header. Name its %d columns in order with --columns, as in --columns id,northing,easting,height; or, if it has one, say where with --title-rows."
              .formatted(files().get(0).shown(), schema().size()));
    }
    return this;
  }

  /** Where a row is, for a message. */
  default String locate(long origin) {
    return files().isEmpty()
        ? "A row"
        : files().get(Origin.file(origin)).shown()
            + name().map(own -> " layer '" + own + "'").orElse("")
            + (isText() ? " line " : " row ")
            + Origin.place(origin);
  }

  /** What Spark's tasks will make of each split, or of each partition of the frame. */
  default <T> JavaRDD<T> flatMap(Cluster cluster, BatchTask<Iterator<T>> task) {
    List<Split> splits = splits().orElse(null);
    StructType columns = schema();
    return splits == null
        ? cluster
            .spark()
            .flatMap(
                PartitionedRows.of(frame(cluster)),
                (storage, split, rows) -> task.run(storage, split, Frames.reader(rows, columns)))
        : cluster
            .spark()
            .flatMap(
                IntStream.range(0, splits.size()).boxed().toList(),
                (storage, split) -> task.run(storage, split, splits.get(split).open(storage)));
  }

  /** Runs a task on each split, with Spark only if it is needed. Empty if there is none. */
  default <R extends Serializable> Optional<R> scan(
      Cluster cluster, BatchTask<R> task, Runner.Merge<R> merge) throws IOException {
    List<Split> splits = splits().orElse(null);
    return splits == null
        ? Frames.scan(cluster, PartitionedRows.of(frame(cluster)), schema(), task, merge)
        : cluster
            .runner()
            .run(
                splits.size(),
                (storage, split) -> task.run(storage, split, splits.get(split).open(storage)),
                merge);
  }

  /** Reads it on the driver, for as long as the action says so. */
  default void readWhile(Cluster cluster, Predicate<Batch> action) throws IOException {
    Split whole = storage -> Frames.reader(RowBuffer.onDriver(frame(cluster)), schema());
    for (Split split : splits().orElse(List.of(whole))) {
      try (BatchReader reader = split.open(cluster.storage())) {
        for (Batch batch; (batch = reader.next()) != null; ) {
          if (!action.test(batch)) {
            return;
          }
        }
      }
    }
  }
}
