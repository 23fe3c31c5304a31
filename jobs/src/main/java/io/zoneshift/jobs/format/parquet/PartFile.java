package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.storage.Draft;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.schema.MessageType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** One file of a {@link ParquetSink}, whose rows are encoded value by value. */
final class PartFile implements Closeable {
  private final ParquetSink sink;
  private final List<StructField> fields;
  private final List<Integer> stored;
  private final MessageType schema;
  private final ParquetOutput out;
  private final GeoExtents extents;
  private final List<NewField> group = new ArrayList<>();
  private long groupRows;

  PartFile(ParquetSink sink, Draft draft, @Nullable GeoMetadata geo) throws IOException {
    this.sink = sink;
    fields = sink.stored();
    List<String> names = List.of(sink.schema().fieldNames());
    stored = fields.stream().map(field -> sink.schema().fieldIndex(field.name())).toList();
    schema = new MessageType("spark_schema", fields.stream().map(sink::typeOf).toList());
    extents = new GeoExtents(geo, names, sink.isJoined());
    out = new ParquetOutput(draft, schema, extents);
  }

  void add(Batch rows) throws IOException {
    for (int i = 0; i < fields.size(); i++) {
      StructField field = fields.get(i);
      if (groupRows == 0) {
        ChunkStyle style = new ChunkStyle(sink.codec(), Map.of());
        group.add(
            out.newField(schema.getType(i), field, style, sink.converted().contains(field.name())));
      }
      group.get(i).add(rows.columns().get(stored.get(i)), rows.size());
    }
    extents.add(rows);
    groupRows += rows.size();
  }

  /** About how much memory its row group holds. */
  long bytes() {
    return group.stream().mapToLong(NewField::bytes).sum();
  }

  void endGroup() throws IOException {
    if (groupRows > 0) {
      out.addGroup(groupRows, group);
    }
    group.clear();
    groupRows = 0;
  }

  void commit() throws IOException {
    endGroup();
    Map<String, String> keys = new LinkedHashMap<>();
    // By these Spark knows its own types, and the calendar of the dates.
    keys.put("org.apache.spark.version", org.apache.spark.package$.MODULE$.SPARK_VERSION_SHORT());
    keys.put(
        Footer.SPARK_SCHEMA, new StructType(sink.declared().toArray(StructField[]::new)).json());
    out.end(keys, org.apache.parquet.Version.FULL_VERSION);
    out.commit();
  }

  @Override
  public void close() throws IOException {
    out.close();
  }
}
