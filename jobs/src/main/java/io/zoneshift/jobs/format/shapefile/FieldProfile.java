package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.Lossless.DOUBLE_DIGITS;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.zoneshift.jobs.format.Lossless;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/**
 * Gathers what the cells of a field hold, so that its column gets a type that loses none of them.
 */
final class FieldProfile implements Serializable {

  private static final int LONG_DIGITS = 18;
  private static final int INT_WIDTH = 9;
  private static final int DECIMAL_DIGITS = 38;
  private static final int MOST_EXPONENT = 400;
  private static final double[] TENS =
      DoubleStream.iterate(1, power -> 10 * power).limit(DOUBLE_DIGITS + 1).toArray();

  private int wholeDigits;
  private int scale;
  private boolean exceedsLong;
  private boolean exceedsDouble;
  private @Nullable String stray;

  /** Takes a cell that is neither NULL nor text, without its padding. */
  void add(DbfField field, byte[] bytes, int start, int end) {
    boolean ofType =
        field.isNumeric()
            ? addPlain(bytes, start, end) || addAny(new String(bytes, start, end - start, US_ASCII))
            : field.type() == DbfField.DATE
                ? DbfColumn.dateOf(bytes, start, end) != null
                : end - start == 1 && "TtYyFfNn".indexOf(bytes[start]) >= 0;
    if (!ofType && stray == null) {
      stray = new String(bytes, start, end - start, ISO_8859_1).replaceAll("\\P{Print}", "?");
    }
  }

  /** The quick way, for the usual numbers. False if it can't tell. */
  private boolean addPlain(byte[] bytes, int start, int end) {
    int first = bytes[start] == '-' ? start + 1 : start;
    int at = first;
    long whole = 0;
    for (; at < end && isDigit(bytes[at]); at++) {
      whole = 10 * whole + bytes[at] - '0';
    }
    int digits = at - first;
    if (digits == 0 || digits > DOUBLE_DIGITS || (at < end && bytes[at++] != '.')) {
      return false;
    }
    int last = end;
    while (last > at && bytes[last - 1] == '0') {
      last--;
    }
    int decimals = last - at;
    long fraction = 0;
    for (; at < last && isDigit(bytes[at]); at++) {
      fraction = 10 * fraction + bytes[at] - '0';
    }
    if (at < last || decimals > DOUBLE_DIGITS) {
      return false;
    }
    if (digits + decimals > DOUBLE_DIGITS) {
      // Programs print a double to more digits than it has, and then these are its own.
      double value = (double) whole + (double) fraction / TENS[decimals];
      if (Math.abs((value - (double) whole) * TENS[decimals] - (double) fraction) > 0.625) {
        return false;
      }
    }
    wholeDigits = Math.max(wholeDigits, digits);
    scale = Math.max(scale, decimals);
    return true;
  }

  private static boolean isDigit(byte sign) {
    return sign >= '0' && sign <= '9';
  }

  /** False if it is no number. */
  private boolean addAny(String text) {
    BigDecimal number;
    try {
      number = new BigDecimal(text);
    } catch (NumberFormatException e) {
      return false;
    }
    if (Math.abs((long) number.scale()) > MOST_EXPONENT) {
      return false;
    }
    number = number.stripTrailingZeros();
    int digits = number.precision() - number.scale();
    wholeDigits = Math.max(wholeDigits, digits);
    scale = Math.max(scale, number.scale());
    exceedsLong |= digits > LONG_DIGITS && number.toBigInteger().bitLength() >= Long.SIZE;
    exceedsDouble = exceedsDouble || !Lossless.isDouble(number);
    return true;
  }

  /** Takes in another's cells. */
  FieldProfile merge(FieldProfile other) {
    wholeDigits = Math.max(wholeDigits, other.wholeDigits);
    scale = Math.max(scale, other.scale);
    exceedsLong |= other.exceedsLong;
    exceedsDouble |= other.exceedsDouble;
    stray = stray == null ? other.stray : stray;
    return this;
  }

  /** A cell that is none of the field's type. */
  Optional<String> stray() {
    return Optional.ofNullable(stray);
  }

  /** For the same field in each of some files. */
  DataType typeOf(List<DbfField> fields) {
    DbfField first = fields.get(0);
    if (stray != null || first.type() == DbfField.TEXT) {
      return DataTypes.StringType;
    }
    if (!first.isNumeric()) {
      return first.type() == DbfField.DATE ? DataTypes.DateType : DataTypes.BooleanType;
    }
    boolean whole = scale == 0 && fields.stream().allMatch(field -> field.decimals() == 0);
    if (whole && !exceedsLong) {
      return wholeDigits <= INT_WIDTH && fields.stream().allMatch(own -> own.width() <= INT_WIDTH)
          ? DataTypes.IntegerType
          : DataTypes.LongType;
    }
    boolean fitsDecimal = wholeDigits + scale <= DECIMAL_DIGITS;
    if (fitsDecimal && (whole || exceedsDouble)) {
      return DataTypes.createDecimalType(DECIMAL_DIGITS, scale);
    }
    return exceedsDouble ? DataTypes.StringType : DataTypes.DoubleType;
  }
}
