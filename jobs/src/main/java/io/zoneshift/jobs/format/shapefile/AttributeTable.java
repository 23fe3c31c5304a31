package io.zoneshift.jobs.format.shapefile;

import io.zoneshift.jobs.format.Written;
import java.io.Closeable;
import java.io.DataInput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;

/** Makes the .dbf of an output while the {@link ShapePart}s are joined. For one thread. */
interface AttributeTable extends Closeable {
  /** How long its totals are, at the end of each part. */
  int totalsBytes();

  void addTotals(DataInput totals) throws IOException;

  /** Once all totals are added. Empty if the output has no .dbf. */
  Optional<DbfHeader> header();

  /** The text of the .cpg, if there is to be one. */
  Optional<String> codePage();

  /**
   * Writes the next record.
   *
   * @param number the one that the part has for the row
   * @param position where the table's own bytes begin in the part
   * @return how many those were
   */
  int write(Written.Part from, int number, ByteWindow part, long position, OutputStream dbf)
      throws IOException;

  /** For the summary. */
  default List<String> notes() {
    return List.of();
  }

  @Override
  default void close() throws IOException {}
}
