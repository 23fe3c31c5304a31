package io.zoneshift.jobs.format.excel;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the rows that tasks have staged, in the input's order, and defines their bytes. */
final class StagedRows implements Closeable {

  private static final CellType[] KINDS = CellType.values();

  private final DataInputStream in;
  private final int width;
  private long left;

  /** An accepted row, with its place in the input. */
  record StagedRow(long place, List<@Nullable SheetValue> values) {
    void write(DataOutputStream out) throws IOException {
      out.writeLong(place);
      for (SheetValue value : values) {
        out.writeByte(value == null ? -1 : Arrays.asList(KINDS).indexOf(value.kind()));
        if (value != null) {
          byte[] text = value.text().getBytes(UTF_8);
          out.writeInt(text.length);
          out.write(text);
        }
      }
    }
  }

  StagedRows(InputStream parts, long rows, int width) {
    in = new DataInputStream(new BufferedInputStream(parts));
    this.width = width;
    left = rows;
  }

  /** Null after the last. */
  @Nullable StagedRow next() throws IOException {
    if (left == 0) {
      return null;
    }
    left--;
    long place = in.readLong();
    List<@Nullable SheetValue> values = new ArrayList<>(width);
    while (values.size() < width) {
      int kind = in.readByte();
      values.add(
          kind < 0
              ? null
              : new SheetValue(KINDS[kind], new String(in.readNBytes(in.readInt()), UTF_8)));
    }
    return new StagedRow(place, values);
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
