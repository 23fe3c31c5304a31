package io.zoneshift.spark.catalyst;

import static java.util.Objects.requireNonNull;

import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.UnsafeRow;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.unsafe.Platform;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Holds the arguments and the result of one call, unboxed. Each task has its own frame for each
 * call in a query. Spark may keep a result across rows, so none points back into the frame.
 *
 * <p>A double, bigint or int result is {@code numbers[0]}; a struct of doubles is the first {@code
 * numbers} with their {@code nulls}. A string or any other type goes in {@link #result}.
 */
public final class Frame {
  static final int CAPACITY = 8;

  /** The numeric arguments, in order. */
  public final double[] numbers = new double[CAPACITY];

  /** Bit i is set if number i is NULL. */
  public int nulls;

  /** A string, or a value as a {@link Row} would hold it. */
  public @Nullable Object result;

  /** For generated code: the arguments that are arrays or bytes, in order. */
  public final @Nullable Object[] objects = new Object[3];

  /** For generated code: whether the arguments are still to be evaluated. */
  public boolean pending;

  /** For generated code: whether the result is not NULL. */
  public boolean present;

  private @Nullable Object converted;
  private @Nullable UTF8String rawText;
  private @Nullable String text;
  private @Nullable Object lastResult;
  private UTF8String lastEncoded = UTF8String.EMPTY_UTF8;

  /** The text argument, if the call has one and it is not NULL. */
  public @Nullable String text() {
    return text;
  }

  /** An argument that is an array of numbers, with NaN for each NULL in it. */
  public double @Nullable [] array(int index) {
    return objects[index] instanceof ArrayData array
        ? IntStream.range(0, array.numElements())
            .mapToDouble(i -> array.isNullAt(i) ? Double.NaN : array.getDouble(i))
            .toArray()
        : null;
  }

  /** An argument that is bytes, which must not be changed. */
  public byte @Nullable [] bytes(int index) {
    return (byte[]) objects[index];
  }

  /** For generated code: takes what the evaluator returned. */
  public void settle(boolean hasResult) {
    pending = false;
    present = hasResult;
    converted = null;
  }

  /** For generated code. Decodes only when the text differs from the last row's. */
  public void setText(@Nullable UTF8String value) {
    if (value == null) {
      rawText = null;
      text = null;
    } else if (!value.equals(rawText)) {
      rawText = value.clone();
      text = value.toString();
    }
  }

  /** For generated code. */
  public UTF8String encodedResult() {
    if (!requireNonNull(result).equals(lastResult)) {
      lastResult = result;
      lastEncoded = UTF8String.fromString((String) result);
    }
    return lastEncoded;
  }

  /** For generated code: a struct of doubles in Spark's own layout, a word of null bits first. */
  public InternalRow struct(int fields) {
    long[] words = new long[1 + fields];
    words[0] = nulls & ((1L << fields) - 1);
    for (int i = 0; i < fields; i++) {
      words[1 + i] = (nulls >> i & 1) == 0 ? Double.doubleToLongBits(numbers[i]) : 0;
    }
    UnsafeRow row = new UnsafeRow(fields);
    row.pointTo(words, Platform.LONG_ARRAY_OFFSET, words.length * Long.BYTES);
    return row;
  }

  /** For generated code. */
  public Object convertedResult() {
    if (converted == null) {
      converted = CatalystTypeConverters.convertToCatalyst(result);
    }
    return converted;
  }
}
