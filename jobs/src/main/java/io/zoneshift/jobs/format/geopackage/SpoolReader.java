package io.zoneshift.jobs.format.geopackage;

import io.zoneshift.jobs.format.Lossless;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Storage;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** Gives the rows that {@link SpoolWriter}s wrote, in the input's order. For one thread. */
final class SpoolReader implements Closeable {

  private final GeoPackageSink sink;

  private final int[] spooled;
  private final DataInputStream in;
  private long left;
  private ByteBuffer block = ByteBuffer.allocate(0);

  SpoolReader(Storage storage, GeoPackageSink sink, Written written) {

    this.sink = sink;
    in = new DataInputStream(sink.spool().openAll(storage, written));
    left = written.bytes();
    spooled = sink.design().spooled(written.copiedRows() > 0);
  }

  /** Fills a row's spooled cells with a Long, a Double, a String or bytes; false at the end. */
  boolean next(@Nullable Object[] row) {
    if (!block.hasRemaining() && !Uncheck.get(this::readBlock)) {
      return false;
    }
    for (int column : spooled) {
      row[column] =
          switch (block.get()) {
            case SpoolWriter.INTEGER -> (Object) block.getLong();
            case SpoolWriter.REAL -> (Object) block.getDouble();
            case SpoolWriter.TEXT -> text(bytes(), column);
            case SpoolWriter.BLOB -> bytes();
            default -> null;
          };
    }
    return true;
  }

  private byte[] bytes() {
    byte[] bytes = new byte[block.getInt()];
    block.get(bytes);
    return bytes;
  }

  /** An input of another format, such as Parquet, may hold any bytes as text. */
  private String text(byte[] bytes, int column) {
    String text = Lossless.text(bytes);
    if (text == null) {
      throw JobException.refused(
          "The column '%s' holds text that is not UTF-8, as a GeoPackage's must be. Correct its encoding in the input."
              .formatted(sink.design().columns().get(column).name()));
    }
    return text;
  }

  private boolean readBlock() throws IOException {
    if (left == 0) {
      return false;
    }
    int length = in.readInt();
    block = length <= block.capacity() ? block : ByteBuffer.allocate(length + length / 4);
    in.readFully(block.clear().limit(length).array(), 0, length);
    left -= Integer.BYTES + length;
    return true;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
