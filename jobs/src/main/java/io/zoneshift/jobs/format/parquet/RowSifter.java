package io.zoneshift.jobs.format.parquet;

import java.util.BitSet;
import java.util.List;
import org.apache.parquet.column.ColumnReader;
import org.jspecify.annotations.Nullable;

/** Copies the accepted and the rejected rows of a field, however nested, to two writers. */
final class RowSifter {
  private RowSifter() {}

  /** The marked rows go to one, and the others to the other; a null writer drops them. */
  static void sift(
      List<ColumnReader> leaves,
      int rows,
      BitSet marks,
      @Nullable FieldWriter marked,
      @Nullable FieldWriter others) {
    for (int row = 0; row < rows; row++) {
      FieldWriter writer = marks.get(row) ? marked : others;
      for (int leaf = 0; leaf < leaves.size(); leaf++) {
        ColumnReader reader = leaves.get(leaf);
        // At the end of a chunk the reader shows a repetition level of 0.
        do {
          if (writer != null) {
            writer.copy(leaf, reader);
          } else if (reader.getCurrentDefinitionLevel()
              == reader.getDescriptor().getMaxDefinitionLevel()) {
            reader.skip();
          }
          reader.consume();
        } while (reader.getCurrentRepetitionLevel() > 0);
      }
      if (writer != null) {
        writer.endRow();
      }
    }
  }
}
