package io.zoneshift.jobs.layer;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import org.apache.commons.codec.digest.MurmurHash3;
import org.apache.commons.lang3.StringUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The columns that identify a row. Keys are compared as text, without the blanks around it. */
public record RowKey(List<Integer> columns, List<DataType> types) implements Serializable {
  public static final RowKey NONE = new RowKey(List.of(), List.of());

  // No register has this character in a key, whereas many have commas.
  private static final String DIVIDER = "\u001F";

  public static RowKey of(Layer layer, List<Integer> columns) {
    return new RowKey(columns, columns.stream().map(layer::typeOf).toList());
  }

  /** The key of some parts; null if one is empty. */
  public static @Nullable String join(List<@Nullable String> parts) {
    StringJoiner key = new StringJoiner(DIVIDER);
    for (String part : parts) {
      if (part == null || part.isBlank()) {
        return null;
      }
      key.add(StringUtils.strip(part, " "));
    }
    return parts.isEmpty() ? null : key.toString();
  }

  public static List<String> partsOf(String key) {
    return List.of(key.split(DIVIDER, -1));
  }

  public static long hash(String key) {
    return MurmurHash3.hash128x64(key.getBytes(UTF_8))[0];
  }

  /** For people. */
  public static String show(String key) {
    return StringUtils.abbreviate(key.replace(DIVIDER, ",").replaceAll("\\p{Cntrl}", " "), 100);
  }

  public boolean isGiven() {
    return !columns.isEmpty();
  }

  /** The key of each row of a batch; null where it has none. */
  public IntFunction<@Nullable String> in(Batch batch) {
    IntFunction<List<@Nullable String>> texts = CellText.rows(batch.columns(columns), types);
    return row -> join(texts.apply(row));
  }

  /** Whether a part of a row's key is empty. */
  public boolean isMissing(Batch batch, int row) {
    for (int column : columns) {
      Object part = batch.columns().get(column).get(row);
      if (part == null || (part instanceof UTF8String text && isBlank(text))) {
        return true;
      }
    }
    return false;
  }

  private static boolean isBlank(UTF8String text) {
    return text.numBytes() == 0 || (text.getPrefix() >> 56 <= ' ' && text.toString().isBlank());
  }

  /** A part of it in a layer's frame. */
  public static Column part(Layer layer, int column) {
    return layer.typeOf(column) instanceof StringType
        ? functions.trim(Frames.column(column))
        : Frames.column(column);
  }
}
