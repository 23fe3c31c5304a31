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
      String place = "record %d has text in '%s'".formatted(record + 1, field.name());
      throw end - start == field.width() && lacksOnlyItsEnd(bytes, start, end)
          ? shapefile
              .components()
              .refusal(
                  Components.DBF,
                  "%s that fills its %d bytes and is cut inside a character of %s. Shorten that cell, or export the layer again with a wider field."
                      .formatted(place, field.width(), shapefile.encoding().name()))
          : shapefile.undecodable(place);
    }
  }

  /** The encoding must be named, or borne out by a whole character beyond ASCII. */
  private boolean lacksOnlyItsEnd(byte[] bytes, int start, int end) {
    CharBuffer text = CharBuffer.allocate(end - start);
    return decoder
            .reset()
            .decode(ByteBuffer.wrap(bytes, start, end - start), text, false)
            .isUnderflow()
        && (shapefile.encoding().cpg() != null
            || text.flip().chars().anyMatch(sign -> sign > Byte.MAX_VALUE));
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
