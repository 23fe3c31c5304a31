package io.zoneshift.jobs.layer;

import io.zoneshift.spark.catalyst.GroupedRow;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;

/**
 * Hands a reader's rows to a task of Spark's, in the shape that {@link Frames} describes. Spark
 * copies each row before it asks for the next, and so before the next batch is read.
 */
public final class RowIterator implements Iterator<GroupedRow> {
  private final BatchReader reader;
  private final GroupedRow current;
  private final Function<Batch, long[]> grouping;
  private @Nullable Batch batch = new Batch(0, List.of());
  private Cells[] columns = {};
  private long[] groups = {};
  private int row;

  /** The function gives the group of each row of a batch. */
  public RowIterator(BatchReader reader, StructType shape, Function<Batch, long[]> grouping) {
    current = new GroupedRow(shape);
    this.reader = reader;
    this.grouping = grouping;
    TaskContext.get()
        .addTaskCompletionListener((TaskCompletionListener) task -> IOUtils.closeQuietly(reader));
  }

  @Override
  public boolean hasNext() {
    if (batch != null && row == batch.size()) {
      advance();
    }
    return batch != null;
  }

  private void advance() {
    batch = Uncheck.get(reader::next);
    row = 0;
    if (batch == null) {
      IOUtils.closeQuietly(reader);
      return;
    }
    columns =
        Stream.concat(batch.columns().stream(), Stream.of(batch.origins(), batch.malformed()))
            .toArray(Cells[]::new);
    groups = grouping.apply(batch);
  }

  @Override
  public GroupedRow next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    for (int i = 0; i < columns.length; i++) {
      if (columns[i] instanceof Doubles plain && plain.absent[row] == 0) {
        current.setDouble(i, plain.values[row]);
      } else if (columns[i] instanceof Longs plain && plain.absent[row] == 0) {
        current.setLong(i, plain.values[row]);
      } else {
        current.set(i, columns[i].get(row));
      }
    }
    current.group = groups[row++];
    return current;
  }
}
