package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.BatchReader;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Origin;
import io.zoneshift.jobs.layer.Split;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.parquet.ParquetRuntimeException;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Reads row groups without a Spark job, and their plain columns several times as fast as Spark
 * does.
 *
 * @param readable the files' columns as {@link ParquetColumns} has them
 */
record FlatSplit(RowGroups groups, StructType schema, StructType readable) implements Split {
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
    private final List<StructField> stored =
        List.of(schema.fields()).subList(0, schema.size() - file.partition().size());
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
        if (left > 0) {
          columns = new FlatColumns(stored.stream().map(this::decoder).toList());
          file.partition().keySet().forEach(this::requireAsDirectory);
        }
      }
      int size = (int) Math.min(Math.min(left, batchRows), Batch.MOST_ROWS);
      List<Cells> cells = new ArrayList<>(columns.read(size));
      cells.addAll(PartitionColumns.cells(file, schema));
      long first = Origin.of(file.number(), before + 1);
      before += size;
      left -= size;
      return new Batch(size, cells, row -> first + row, Cells.NULLS);
    }

    private Optional<ColumnDecoder> decoder(StructField field) {
      return in.schema().getFields().stream()
          .filter(own -> own.getName().equalsIgnoreCase(field.name()))
          .findFirst()
          .flatMap(
              own ->
                  reads(field.dataType()) && FlatColumn.decodes(own)
                      ? in.decoder(group, own.getName())
                      : Optional.of(bySpark(own, field)));
    }

    private ColumnDecoder bySpark(Type own, StructField field) {
      DataType type =
          Stream.of(readable.fields())
              .filter(other -> other.name().equalsIgnoreCase(field.name()))
              .findFirst()
              .orElse(field)
              .dataType();
      ColumnDecoder values =
          in.sparkDecoder(group, own, DataTypes.createStructField(own.getName(), type, true));
      return type.equals(field.dataType()) ? values : Nanoseconds.inMicroseconds(values);
    }

    /** A file may hold its directory's column too. */
    private void requireAsDirectory(String name) {
      StructField field = schema.apply(name);
      Function<Object, String> text = CellText.of(field.dataType());
      Optional<ColumnDecoder> values = decoder(field);
      for (long row = 0; values.isPresent() && row < left; row++) {
        Object value = values.get().read(1).get(0);
        if (value != null && !text.apply(value).equals(file.partition().get(name))) {
          throw PartitionColumns.unlikeDirectory(file, name);
        }
      }
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
