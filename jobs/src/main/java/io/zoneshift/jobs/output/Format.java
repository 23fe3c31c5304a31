package io.zoneshift.jobs.output;

import io.zoneshift.jobs.geo.GeoMetadata;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A file format of the output. */
public interface Format {
  /** What {@code --format} calls it. */
  String name();

  /** Whether the output is one file in the input's order, rather than a directory. */
  boolean isSingleFile();

  /**
   * A converted coordinate as it is stored.
   *
   * @param value a double
   * @param source the input's value
   */
  Column store(Column value, Column source, Coordinate kind);

  /** The same for a converted geometry. */
  default Column storeGeometry(Column value, boolean binary) {
    return value;
  }

  /** Whether the output still makes sense without a rejected row. */
  default boolean mayLackRows() {
    return true;
  }

  /** Gives notes for the summary. */
  List<String> write(Dataset<Row> rows, Target target) throws IOException;

  /**
   * What is written, and where.
   *
   * @param converted the names of the columns that were converted
   * @param partitionColumns those that become directories
   * @param path of a directory that may hold spliced files already, or of a file that does not
   *     exist
   */
  record Target(
      List<String> names,
      List<String> converted,
      List<String> partitionColumns,
      @Nullable GeoMetadata geo,
      Path path,
      Path scratch) {}

  /** Reads back some columns of every row that was written, as {@link #store} made them. */
  Dataset<Row> readBack(SparkSession spark, StructType written, List<Integer> columns, Path path)
      throws IOException;

  /** A stored value in a form that is the same before it is written and after it is read back. */
  default Column comparable(Column value, DataType type) {
    return value;
  }

  /**
   * What decides how a coordinate is stored.
   *
   * @param sameKind whether source and target are both angles or both lengths
   */
  record Coordinate(DataType sourceType, boolean angle, boolean sameKind) {}
}
