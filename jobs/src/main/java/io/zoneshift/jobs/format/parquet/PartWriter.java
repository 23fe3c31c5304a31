package io.zoneshift.jobs.format.parquet;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.spark.catalyst.SparkValues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Encodes the rows of one split, in a new file whenever their directory changes. */
final class PartWriter implements Sink.SplitWriter {
  private final ParquetSink sink;
  private final Storage storage;
  private final int split;
  private final List<StructField> fields;
  private final List<Integer> stored;
  private final List<Integer> proved;
  private final List<Integer> directories;
  private final MessageType schema;
  private final long groupBytes;
  private final Map<List<String>, Integer> filesByFolder = new HashMap<>();
  private final List<NewField> group = new ArrayList<>();
  private @Nullable ParquetOutput out;
  private List<@Nullable Object> partition = List.of();
  private GeoExtents extents;
  private long groupRows;
  private Digest digest = Digest.EMPTY;

  PartWriter(ParquetSink sink, Storage storage, int split) {
    this.sink = sink;
    this.storage = storage;
    this.split = split;
    fields = sink.stored();
    List<String> names = List.of(sink.schema().fieldNames());
    stored = fields.stream().map(field -> names.indexOf(field.name())).toList();
    proved = stored.stream().filter(i -> ParquetSink.isProved(sink.schema().fields()[i])).toList();
    directories = sink.directories().stream().map(names::indexOf).toList();
    schema = new MessageType("spark_schema", fields.stream().map(FieldWriter::typeOf).toList());
    groupBytes = storage.configuration().getLong("parquet.block.size", 128L << 20);
    extents = new GeoExtents(sink.geo(), names);
  }

  @Override
  public void write(Batch rows) throws IOException {
    digest = digest.plus(Digest.of(rows.columns(proved), rows.size(), OptionalLong.empty()));
    for (int first = 0, end; first < rows.size(); first = end) {
      List<@Nullable Object> own = partitionOf(rows, first);
      end = directories.isEmpty() ? rows.size() : first + 1;
      while (end < rows.size() && partitionOf(rows, end).equals(own)) {
        end++;
      }
      if (out == null || !own.equals(partition)) {
        begin(own);
      }
      add(end - first == rows.size() ? rows : rows.select(IntStream.range(first, end).toArray()));
    }
  }

  private List<@Nullable Object> partitionOf(Batch rows, int row) {
    return Arrays.asList(directories.stream().map(i -> rows.columns().get(i).get(row)).toArray());
  }

  /** Ends any file, and begins one in the directory of these values. */
  void begin(List<@Nullable Object> values) throws IOException {
    end();
    partition = values;
    List<String> folders = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      StructField field = sink.schema().fields()[directories.get(i)];
      Object value = values.get(i);
      folders.add(
          SparkValues.partitionFolder(
              field.name(),
              value == null
                  ? InputFile.NULL_PARTITION
                  : CellText.of(field.dataType()).apply(value)));
    }
    int count = filesByFolder.merge(folders, 1, Integer::sum);
    out =
        new ParquetOutput(
            sink.draft(storage, folders, split, count == 1 ? "" : "-" + count), schema);
    extents = new GeoExtents(sink.geo(), List.of(sink.schema().fieldNames()));
  }

  private void add(Batch rows) throws IOException {
    long bytes = 0;
    for (int i = 0; i < fields.size(); i++) {
      StructField field = fields.get(i);
      if (groupRows == 0) {
        ChunkStyle style = new ChunkStyle(sink.codec(), Map.of());
        group.add(
            requireNonNull(out)
                .newField(
                    schema.getType(i), field, style, sink.converted().contains(field.name())));
      }
      group.get(i).add(rows.columns().get(stored.get(i)), rows.size());
      bytes += group.get(i).bytes();
    }
    extents.add(rows);
    groupRows += rows.size();
    if (bytes >= groupBytes) {
      endGroup();
    }
  }

  private void endGroup() throws IOException {
    if (groupRows > 0) {
      requireNonNull(out).addGroup(groupRows, group);
    }
    group.clear();
    groupRows = 0;
  }

  private void end() throws IOException {
    try (ParquetOutput file = out) {
      if (file != null) {
        endGroup();
        Map<String, String> keys = new LinkedHashMap<>();
        // By these Spark knows its own types, and the calendar of the dates.
        keys.put(
            "org.apache.spark.version", org.apache.spark.package$.MODULE$.SPARK_VERSION_SHORT());
        keys.put(Footer.SPARK_SCHEMA, new StructType(fields.toArray(StructField[]::new)).json());
        file.commit(extents.stamp(keys), org.apache.parquet.Version.FULL_VERSION);
      }
    } finally {
      out = null;
    }
  }

  @Override
  public Written commit() throws IOException {
    end();
    return new Written(digest, List.of(), 0, 0);
  }

  @Override
  public void close() throws IOException {
    if (out != null) {
      out.close();
    }
  }
}
