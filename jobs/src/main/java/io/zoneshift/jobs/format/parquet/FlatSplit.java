package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.BatchReader;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Origin;
import io.zoneshift.jobs.layer.Split;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.ParquetRuntimeException;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Row groups whose columns are all plain, which are read several times as fast as by Spark. */
record FlatSplit(RowGroups groups, StructType schema) implements Split {
  private static final long BATCH_BYTES = 4 << 20;

  /** Whether Spark holds a type's values as they are stored. Dates may be of another calendar. */
  static boolean reads(DataType type) {
    return type.typeName().matches("boolean|integer|long|float|double|decimal.*|string|binary");
  }

  @Override
  public BatchReader open(Storage storage) throws IOException {
    return new Reader(new ParquetInput(storage, groups.file().path()));
  }

  private final class Reader implements BatchReader {
    private final ParquetInput in;
    private final InputFile file = groups.file();
    private final List<String> stored =
        List.of(schema.fieldNames()).subList(0, schema.size() - file.partition().size());
    private FlatColumns columns = new FlatColumns(List.of());
    private int group = groups.first();
    private long before;
    private long left;
    private long batchRows;

    Reader(ParquetInput in) {
      this.in = in;
      before = in.groups().stream().limit(group).mapToLong(BlockMetaData::getRowCount).sum();
    }

    @Override
    public @Nullable Batch next() {
      try {
        return read();
      } catch (ParquetRuntimeException e) {
        throw Footer.damaged(file.path(), e);
      }
    }

    private @Nullable Batch read() {
      for (; left == 0; group++) {
        if (group == groups.end()) {
          return null;
        }
        BlockMetaData block = in.groups().get(group);
        left = block.getRowCount();
        batchRows = 1 + BATCH_BYTES * left / Math.max(1, block.getTotalByteSize());
        columns = in.flat(group, stored);
      }
      int size = (int) Math.min(Math.min(left, batchRows), Batch.MOST_ROWS);
      List<Cells> cells = new ArrayList<>(columns.read(size));
      cells.addAll(PartitionColumns.cells(file, schema));
      long first = Origin.of(file.number(), before + 1);
      before += size;
      left -= size;
      return new Batch(size, cells, row -> first + row, Cells.NULLS);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
