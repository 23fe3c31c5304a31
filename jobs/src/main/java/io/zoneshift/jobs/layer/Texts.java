package io.zoneshift.jobs.layer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** A column of text that lies as UTF-8 in one array, which other columns may share. */
public final class Texts implements Cells {
  public final byte[] bytes;
  private final int[] bounds;
  private final int first;
  private final int stride;

  private Texts(byte[] bytes, int[] bounds, int first, int stride) {
    this.bytes = bytes;
    this.bounds = bounds;
    this.first = first;
    this.stride = stride;
  }

  /** Where a row's bytes begin; negative for NULL. */
  public int start(int row) {
    return bounds[first + row * stride];
  }

  public int end(int row) {
    return bounds[first + row * stride + 1];
  }

  @Override
  public @Nullable Object get(int row) {
    return start(row) < 0
        ? null
        : UTF8String.fromBytes(Arrays.copyOfRange(bytes, start(row), end(row)));
  }

  @Override
  public Texts select(int[] rows) {
    int[] chosen = new int[2 * rows.length];
    for (int i = 0; i < rows.length; i++) {
      chosen[2 * i] = start(rows[i]);
      chosen[2 * i + 1] = end(rows[i]);
    }
    return new Texts(bytes, chosen, 0, 2);
  }

  /** Gathers cells row by row. Its columns are valid until it is cleared. */
  public static final class Appender {
    private byte[] bytes;
    private int[] bounds;
    private int length;
    private int boundCount;

    /** With room for so many cells of so many bytes each, at first. */
    public Appender(int cells, int cellBytes) {
      bytes = new byte[cells * cellBytes];
      bounds = new int[2 * cells + 2];
    }

    public void clear() {
      length = 0;
      boundCount = 0;
    }

    /** How many bytes it holds. */
    public int length() {
      return length;
    }

    /** How many cells it holds. */
    public int size() {
      return boundCount / 2;
    }

    /** The array, with room for so many bytes after its length. */
    public byte[] room(int more) {
      if (more > bytes.length - length) {
        bytes = Arrays.copyOf(bytes, Math.max(length + more, 2 * bytes.length));
      }
      return bytes;
    }

    /** Takes a cell that has been put into the array, and so ends the bytes. */
    public void take(int start, int end) {
      if (boundCount == bounds.length) {
        bounds = Arrays.copyOf(bounds, 2 * boundCount);
      }
      bounds[boundCount++] = start;
      bounds[boundCount++] = end;
      length = Math.max(length, end);
    }

    public void addNull() {
      take(-1, -1);
    }

    public void add(@Nullable String text) {
      if (text == null) {
        addNull();
      } else {
        byte[] own = text.getBytes(UTF_8);
        System.arraycopy(own, 0, room(own.length), length, own.length);
        take(length, length + own.length);
      }
    }

    /** One column of rows that are so wide. */
    public Texts column(int index, int width) {
      return new Texts(bytes, bounds, 2 * index, 2 * width);
    }
  }
}
