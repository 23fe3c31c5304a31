package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.format.WkbCodes;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.message.JobException;
import java.nio.ByteBuffer;
import org.apache.parquet.column.ColumnWriteStore;
import org.apache.parquet.column.ColumnWriter;
import org.apache.parquet.hadoop.CodecFactory;
import org.apache.parquet.schema.Type;

/** Encodes ISO WKB in a field that {@link GeoArrow#storedAs} describes. */
final class GeoArrowWriter extends NewField {
  private final GeoArrow encoding;
  private final ColumnWriteStore store;
  private final ColumnWriter[] leaves;

  GeoArrowWriter(Type stored, GeoArrow encoding, ChunkStyle style, CodecFactory codecs) {
    super(stored, style.codec(), codecs);
    this.encoding = encoding;
    store = style.properties(false).newColumnWriteStore(schema, pages, pages);
    leaves = schema.getColumns().stream().map(store::getColumnWriter).toArray(ColumnWriter[]::new);
  }

  @Override
  void add(Cells cells, int count) {
    for (int row = 0; row < count; row++) {
      if (cells.get(row) instanceof byte[] geometry) {
        ByteBuffer wkb = ByteBuffer.wrap(geometry);
        header(wkb, encoding.code());
        node(wkb, 0, 0);
      } else {
        absent(0, 0);
      }
      store.endRecord();
    }
  }

  /** Only a correction can bring another type than the input's. */
  private void header(ByteBuffer wkb, int code) {
    if (WkbCodes.read(wkb) != code) {
      throw JobException.refused(
          "The column '%s' is encoded as GeoArrow's %s with the axes %s, and can hold no other geometry. Give its corrections that type."
              .formatted(schema.getFieldName(0), encoding.encoding(), encoding.axes()));
    }
  }

  private void node(ByteBuffer wkb, int level, int repetition) {
    if (level == encoding.depth()) {
      for (ColumnWriter leaf : leaves) {
        leaf.write(wkb.getDouble(), repetition, level + 1);
      }
      return;
    }
    int count = wkb.getInt();
    if (count == 0) {
      absent(repetition, level + 1);
    }
    for (int member = 0; member < count; member++) {
      if (encoding.holdsParts(level)) {
        header(wkb, encoding.partCode());
      }
      node(wkb, level + 1, member == 0 ? repetition : level + 1);
    }
  }

  private void absent(int repetition, int definition) {
    for (ColumnWriter leaf : leaves) {
      leaf.writeNull(repetition, definition);
    }
  }

  @Override
  long bytes() {
    return store.getBufferedSize();
  }

  @Override
  void finish() {
    store.close();
  }
}
