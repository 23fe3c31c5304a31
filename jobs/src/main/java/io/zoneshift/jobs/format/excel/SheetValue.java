package io.zoneshift.jobs.format.excel;

import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.text.Numbers;
import java.io.Serializable;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.jspecify.annotations.Nullable;

/**
 * The value of a cell, however it was stored.
 *
 * @param text a number has a point and no exponent, and a date is in ISO's form
 */
record SheetValue(CellType kind, String text) implements Serializable {
  /** A spreadsheet drops any further digits of a number. */
  static final int MOST_DIGITS = 15;

  /** Gives Spark's internal values of a type as cells. What no other kind holds exactly is text. */
  static Function<Object, SheetValue> from(DataType type) {
    Function<Object, String> text = CellText.of(type);
    return value -> {
      Optional<LocalDateTime> time =
          type instanceof DateType
              ? Optional.of(LocalDate.ofEpochDay((Integer) value).atStartOfDay())
              : type instanceof TimestampType || type instanceof TimestampNTZType
                  ? Optional.of(SheetDates.ofMicroseconds((Long) value))
                  : Optional.empty();
      if (time.filter(SheetDates::fits).isPresent()) {
        return SheetDates.valueOf(time.get());
      }
      String own = text.apply(value);
      boolean number =
          (value instanceof Double || value instanceof Float)
              ? Double.isFinite(((Number) value).doubleValue())
              : (type instanceof NumericType && isHeld(new BigDecimal(own)));
      return new SheetValue(
          number ? CellType.NUMBER : value instanceof Boolean ? CellType.BOOLEAN : CellType.TEXT,
          own);
    };
  }

  private static boolean isHeld(BigDecimal number) {
    return number.stripTrailingZeros().precision() <= MOST_DIGITS
        && number.precision() - number.scale() <= MOST_DIGITS;
  }

  /** The same as a number, if it is one with either decimal mark. */
  SheetValue asNumber() {
    double number = Numbers.parse(text.replace(',', '.'));
    return Double.isFinite(number) ? new SheetValue(CellType.NUMBER, Numbers.plain(number)) : this;
  }

  /** Stirs a value into a row's hash. A number counts the same as its text. */
  static long mix(long hash, @Nullable SheetValue value) {
    return Digest.mix(hash, value == null ? 0 : value.asNumber().text().hashCode());
  }

  /** Takes a cell's value and formula, and leaves its place and style. */
  static XmlNode emptied(XmlNode cell) {
    cell.attributes.keySet().retainAll(Set.of("r", "s"));
    cell.children.clear();
    return cell;
  }

  /** Makes it a cell's whole content. Text is stored as a string, which is never a formula. */
  void store(XmlNode cell, boolean from1904) {
    emptied(cell);
    switch (kind) {
      case NUMBER, PADDED -> cell.add("v").text = text;
      case DATE, DATE_TIME ->
          cell.add("v").text = SheetDates.serialOf(SheetDates.timeOf(this), from1904);
      case BOOLEAN -> cell.with("t", "b").add("v").text = Boolean.parseBoolean(text) ? "1" : "0";
      case TEXT, UNCOMPUTED ->
          cell.with("t", "inlineStr").add("is").add("t").with("xml:space", "preserve").text =
              CellStrings.escaped(text);
    }
  }
}
