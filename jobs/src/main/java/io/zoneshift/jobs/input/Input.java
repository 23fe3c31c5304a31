package io.zoneshift.jobs.input;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.zoneshift.jobs.geo.GeoMetadata;
import io.zoneshift.jobs.parquet.Footer;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Storage;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Rows to convert. In {@code rows} the user's columns are named by {@link #column position}, which
 * spares every later stage from dots, backticks and duplicates in names.
 *
 * @param format such as parquet, csv or table
 * @param schema the user's columns, by their own names
 * @param rows those columns, then {@link #FILE}, {@link #PLACE} and {@link #MALFORMED}
 * @param partitionColumns those that come from the names of directories, and can be so again
 * @param tileColumns those that Zoneshift wrote
 * @param text set for delimited text, whose rows are in the order of the files
 * @param footers for Parquet, one for each file
 * @param geo set for GeoParquet and GeoJSON
 */
public record Input(
    String format,
    StructType schema,
    Dataset<Row> rows,
    List<InputFile> files,
    List<String> partitionColumns,
    List<String> tileColumns,
    @Nullable Text text,
    List<Footer> footers,
    @Nullable GeoMetadata geo) {

  /** A row's file, as a URI. */
  public static final String FILE = "file";

  /** A row's line in a text file, or its number in a Parquet file, from 1. */
  public static final String PLACE = "place";

  /** The text of a line that is not a row of its table; otherwise NULL. */
  public static final String MALFORMED = "malformed";

  /**
   * The metadata key under which a tile column of ours has its name; a renamed copy is the user's.
   */
  public static final String TILE_MARK = "zoneshift.tile";

  public Input {
    partitionColumns = PartitionColumns.areWritable(files) ? partitionColumns : List.of();
  }

  public static Column column(int index) {
    return col(columnName(index));
  }

  public static String columnName(int index) {
    return "c" + index;
  }

  /** Renames a frame's columns by position, and adds the three that say where a row is from. */
  public static Dataset<Row> byPosition(
      Dataset<Row> frame, List<Column> columns, Column file, Column place) {
    List<Column> all = new ArrayList<>();
    IntStream.range(0, columns.size()).forEach(i -> all.add(columns.get(i).as(columnName(i))));
    all.addAll(
        List.of(
            file.as(FILE), place.as(PLACE), lit(null).cast(DataTypes.StringType).as(MALFORMED)));
    return frame.select(all.toArray(Column[]::new));
  }

  /** No rows, and no columns but these numbers. */
  public static Input empty(SparkSession spark, List<String> names) {
    Dataset<Row> frame =
        spark
            .range(0)
            .select(
                names.stream()
                    .map(name -> col("id").cast(DataTypes.DoubleType).as(name))
                    .toArray(Column[]::new));
    return unplaced("none", frame, List.of());
  }

  /** Rows that come from no file. */
  static Input unplaced(String format, Dataset<Row> frame, List<String> tileColumns) {
    List<Column> columns = Stream.of(frame.columns()).map(Input::named).toList();
    Dataset<Row> rows =
        byPosition(
            frame,
            columns,
            lit(null).cast(DataTypes.StringType),
            lit(null).cast(DataTypes.LongType));
    return new Input(
        format, frame.schema(), rows, List.of(), List.of(), tileColumns, null, List.of(), null);
  }

  /** A column by a name that may hold any character. */
  public static Column named(String name) {
    return col("`" + name.replace("`", "``") + "`");
  }

  /** Whether it is text with no header, whose columns nothing has named. */
  public boolean isUnnamed() {
    return text != null && text.shape().names().isEmpty();
  }

  /** Refuses such text. */
  public Input requireNamed() {
    if (isUnnamed()) {
      throw JobException.usage(
          "%s has no header. Name its %d columns in order with --columns, as in --columns id,northing,easting,height; or, if it has one, say where with --title-rows."
              .formatted(files.get(0).shown(), schema.size()));
    }
    return this;
  }

  public List<String> names() {
    return List.of(schema.fieldNames());
  }

  public long bytes() {
    return files.stream().mapToLong(InputFile::bytes).sum();
  }

  /** Where a row is, for a message. */
  public String locate(@Nullable String file, @Nullable Long place) {
    return file == null
        ? "A row"
        : Storage.show(new Path(URI.create(file))) + (text == null ? " row " : " line ") + place;
  }
}
