package io.zoneshift.jobs.splice;

import io.zoneshift.spark.catalyst.FlatRows;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Ties the coordinates of a spliced file to their rows, by the file's name and their numbers. */
public final class RowPlaces {
  private final long file;
  private long row;

  RowPlaces(String fileName) {
    file = FlatRows.hash(FlatRows.emptyHash(), fileName);
  }

  /** The hash of the next row that is kept, to which its coordinates are added. */
  long next() {
    return FlatRows.hash(file, row++);
  }

  /** The same, for the rows of files that Spark has read. */
  public static List<Column> of(Dataset<Row> files) {
    Column origin = files.metadataColumn("_metadata");
    return List.of(origin.getField("file_name"), origin.getField("row_index"));
  }
}
