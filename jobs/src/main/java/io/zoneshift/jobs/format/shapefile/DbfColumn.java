package io.zoneshift.jobs.format.shapefile;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.format.ByteSearch;
import io.zoneshift.text.Numbers;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.CharsetDecoder;
import java.time.LocalDate;
import java.time.Month;
import java.time.Year;
import java.util.Arrays;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.IntegerType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Turns the cells of one field of one file into values of its column's type. For one thread. */
final class DbfColumn {
  private static final int DATE_DIGITS = 8;

  private final Shapefile shapefile;
  private final DbfField field;
  private final DataType type;
  private final CharsetDecoder decoder;

  DbfColumn(Shapefile shapefile, DbfField field, DataType type) {
    this.shapefile = shapefile;
    this.field = field;
    this.type = type;
    decoder = shapefile.encoding().charset().newDecoder();
  }

  /** Takes the record of that number, which begins at a place in some bytes. */
  @Nullable Object valueIn(byte[] bytes, int recordAt, int record) {
    int end = field.endIn(bytes, recordAt);
    int start = field.startIn(bytes, recordAt, end);
    if (field.isNull(bytes, start, end)) {
      return null;
    }
    if (type instanceof StringType) {
      return text(bytes, start, end, record);
    }
    if (type instanceof BooleanType) {
      return "TtYy".indexOf(bytes[start]) >= 0;
    }
    if (type instanceof DateType) {
      return (int) requireNonNull(dateOf(bytes, start, end)).toEpochDay();
    }
    double plain = Numbers.parsePlain(bytes, start, end, '.');
    if (type instanceof DoubleType) {
      return Double.isNaN(plain) ? Numbers.parse(ascii(bytes, start, end)) : plain;
    }
    if (type instanceof DecimalType decimal) {
      BigDecimal number = new BigDecimal(ascii(bytes, start, end)).setScale(decimal.scale());
      return Decimal.apply(number, decimal.precision(), decimal.scale());
    }
    long whole =
        Math.abs(plain) < 1e15
            ? (long) plain
            : new BigDecimal(ascii(bytes, start, end)).longValueExact();
    return type instanceof IntegerType ? (Object) (int) whole : (Object) whole;
  }

  private static String ascii(byte[] bytes, int start, int end) {
    return new String(bytes, start, end - start, US_ASCII);
  }

  private UTF8String text(byte[] bytes, int start, int end, int record) {
    if (ByteSearch.isAscii(bytes, start, end)) {
      return UTF8String.fromBytes(Arrays.copyOfRange(bytes, start, end));
    }
    try {
      return UTF8String.fromString(
          decoder.decode(ByteBuffer.wrap(bytes, start, end - start)).toString());
    } catch (CharacterCodingException e) {
      int whole = wholeEnd(decoder, bytes, start, end);
      if (whole < end && end - start == field.width() && shapefile.dropsCutCharacters()) {
        return text(bytes, start, whole, record);
      }
      throw shapefile.undecodable("record %d has text in '%s'".formatted(record + 1, field.name()));
    }
  }

  /** Where a last character begins that lacks its end, if all before it decodes; else the end. */
  static int wholeEnd(CharsetDecoder decoder, byte[] bytes, int start, int end) {
    // One of the last two bytes of a cut character is beyond ASCII, even in GB18030.
    if (ByteSearch.isAscii(bytes, Math.max(start, end - 2), end)) {
      return end;
    }
    ByteBuffer text = ByteBuffer.wrap(bytes, start, end - start);
    return decoder.reset().decode(text, CharBuffer.allocate(end - start), false).isUnderflow()
        ? text.position()
        : end;
  }

  /** Null unless the bytes are a day as YYYYMMDD. */
  static @Nullable LocalDate dateOf(byte[] bytes, int start, int end) {
    int digits = 0;
    for (int at = start; at < end; at++) {
      if (bytes[at] < '0' || bytes[at] > '9') {
        return null;
      }
      digits = 10 * digits + bytes[at] - '0';
    }
    int month = digits / 100 % 100;
    int day = digits % 100;
    if (end - start != DATE_DIGITS || month < 1 || month > 12 || day < 1) {
      return null;
    }
    return day > Month.of(month).length(Year.isLeap(digits / 10_000))
        ? null
        : LocalDate.of(digits / 10_000, month, day);
  }
}
