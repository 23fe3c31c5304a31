package io.zoneshift.jobs.format.shapefile;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.layer.Origin;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A field of a new .dbf, which prints the values of an output's column and grows to fit them. For
 * one thread.
 */
final class NewDbfField {
  static final int TOTALS_BYTES = 3 * Integer.BYTES + Long.BYTES;
  static final int MOST_WIDTH = 254;

  // Readers take a field of up to 9 digits for an int, and one of up to 18 for a long.
  private static final int INT_WIDTH = 9;
  private static final int LONG_WIDTH = 18;
  private static final int DATE_WIDTH = 8;
  // A double that is longer without an exponent is given one.
  private static final int MOST_PLAIN = 40;

  private final StructField column;
  private final char type;
  private final Function<Object, String> printer;
  // The longest text, or for a number the most signs before its point.
  private int whole;
  private int decimals;
  private int longestWithExponent;
  private long trimmedCells;

  /** Refuses a type that a .dbf lacks. */
  NewDbfField(StructField column) {
    this.column = column;
    DataType own = column.dataType();
    type = letterOf(column);
    printer = CellText.of(own);
    whole =
        switch (type) {
          case DbfField.DATE -> DATE_WIDTH;
          case DbfField.NUMBER ->
              own instanceof LongType ? LONG_WIDTH : isFloating() ? 1 : INT_WIDTH;
          default -> 1;
        };
    decimals = own instanceof DecimalType decimal ? decimal.scale() : isFloating() ? 1 : 0;
  }

  private static char letterOf(StructField column) {
    DataType type = column.dataType();
    if (type instanceof StringType || type instanceof NullType) {
      return DbfField.TEXT;
    }
    if (type instanceof NumericType) {
      return DbfField.NUMBER;
    }
    if (type instanceof BooleanType || type instanceof DateType) {
      return type instanceof DateType ? DbfField.DATE : DbfField.LOGICAL;
    }
    throw JobException.usage(
        "A Shapefile holds text, numbers, dates and booleans, and the column '%s' is %s. Write it as text with --types %1$s=string, or write a GeoPackage or GeoParquet."
            .formatted(column.name(), type.sql()));
  }

  private boolean isFloating() {
    return column.dataType() instanceof DoubleType || column.dataType() instanceof FloatType;
  }

  /** A cell without its padding. */
  byte[] print(@Nullable Object value, long origin) {
    if (value == null) {
      return new byte[0];
    }
    return switch (type) {
      case DbfField.TEXT -> text(((UTF8String) value).getBytes(), origin);
      case DbfField.LOGICAL -> new byte[] {(byte) ((Boolean) value ? 'T' : 'F')};
      case DbfField.DATE -> date(LocalDate.ofEpochDay((Integer) value), origin);
      default -> number(value, origin);
    };
  }

  private byte[] text(byte[] text, long origin) {
    if (text.length > MOST_WIDTH) {
      throw unfit(origin, text.length + " bytes of text", "at most " + MOST_WIDTH);
    }
    for (byte sign : text) {
      if (sign == 0) {
        throw unfit(origin, "a NUL character", "none");
      }
    }
    trimmedCells += text.length == 0 || text[text.length - 1] == ' ' ? 1 : 0;
    whole = Math.max(whole, text.length);
    return text;
  }

  private byte[] date(LocalDate day, long origin) {
    if (day.getYear() < 0 || day.getYear() > 9999) {
      throw unfit(origin, "the date " + day, "only years of four digits");
    }
    return day.format(DateTimeFormatter.BASIC_ISO_DATE).getBytes(US_ASCII);
  }

  private byte[] number(Object value, long origin) {
    if (isFloating() && !Double.isFinite(((Number) value).doubleValue())) {
      throw unfit(origin, "the value " + value, "only finite numbers");
    }
    String text = printer.apply(value);
    if (isFloating() && text.length() > MOST_PLAIN) {
      text = value.toString();
      longestWithExponent = Math.max(longestWithExponent, text.length());
    } else {
      int point = text.indexOf('.');
      whole = Math.max(whole, point < 0 ? text.length() : point);
      decimals = Math.max(decimals, point < 0 ? 0 : text.length() - point - 1);
    }
    return text.getBytes(US_ASCII);
  }

  private JobException unfit(long origin, String found, String held) {
    return JobException.refused(
        "The column '%s' has %s%s, and a Shapefile holds %s. Change that cell, or write a GeoPackage or GeoParquet."
            .formatted(
                column.name(), found, origin == 0 ? "" : " in row " + Origin.place(origin), held));
  }

  void storeTotals(DataOutput out) throws IOException {
    out.writeInt(whole);
    out.writeInt(decimals);
    out.writeInt(longestWithExponent);
    out.writeLong(trimmedCells);
  }

  void addTotals(DataInput in) throws IOException {
    whole = Math.max(whole, in.readInt());
    decimals = Math.max(decimals, in.readInt());
    longestWithExponent = Math.max(longestWithExponent, in.readInt());
    trimmedCells += in.readLong();
  }

  /** Wide enough for all that was printed. */
  DbfField fitted(int offset) {
    int width = Math.max(longestWithExponent, whole + (decimals == 0 ? 0 : 1 + decimals));
    return new DbfField(column.name(), type, offset, width, decimals);
  }

  /** Says what the padding makes of some cells. */
  Optional<String> note() {
    return trimmedCells == 0
        ? Optional.empty()
        : Optional.of(
            "A Shapefile pads its text with blanks, so it keeps none at the end of a cell, and an empty one is NULL: %s of '%s'."
                .formatted(Words.counted(trimmedCells, "cell"), column.name()));
  }
}
