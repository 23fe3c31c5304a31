package io.zoneshift.jobs.format.excel;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.storage.Storage;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Reads the rows that tasks have staged, in the input's order, and defines their bytes. */
final class StagedRows implements Closeable {
  /** Stands in the place of a row's number at the end of a part. */
  static final long END = -1;

  private static final CellType[] KINDS = CellType.values();

  private final Storage storage;
  private final Iterator<Path> parts;
  private final int width;
  private @Nullable DataInputStream in;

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

  StagedRows(Storage storage, List<Path> parts, int width) {
    this.storage = storage;
    this.parts = parts.iterator();
    this.width = width;
  }

  /** Null after the last. */
  @Nullable StagedRow next() throws IOException {
    while (in != null || parts.hasNext()) {
      if (in == null) {
        in = new DataInputStream(new BufferedInputStream(storage.open(parts.next())));
      }
      long place = in.readLong();
      if (place != END) {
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
      close();
    }
    return null;
  }

  @Override
  public void close() throws IOException {
    if (in != null) {
      in.close();
      in = null;
    }
  }
}
