package io.zoneshift.jobs.format.geopackage;

import io.zoneshift.jobs.format.Lossless;
import io.zoneshift.jobs.layer.CellText;
import java.io.Serializable;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * A column of the table that is written.
 *
 * @param output its index among the output's columns
 * @param former the input's column that it continues; null if it is new
 * @param read how that column was read
 */
record StoredColumn(
    String name,
    String declaration,
    DataType type,
    int output,
    boolean converted,
    TableShape.@Nullable Declaration former,
    CellKind read)
    implements Serializable {
  private static final int DIGITS_OF_LONG = 18;

  private static final DateTimeFormatter TIME =
      new DateTimeFormatterBuilder()
          .appendPattern("uuuu-MM-dd'T'HH:mm:ss")
          .appendFraction(ChronoField.MICRO_OF_SECOND, 3, 6, true)
          .toFormatter(Locale.ROOT);

  /** The kind that keeps every value of a type; empty if only its text does. */
  static Optional<CellKind> kindFor(DataType type) {
    if (type instanceof DecimalType decimal) {
      return decimal.scale() == 0 && decimal.precision() <= DIGITS_OF_LONG
          ? Optional.of(CellKind.LONG)
          : Optional.of(CellKind.DOUBLE)
              .filter(kind -> decimal.precision() <= Lossless.DOUBLE_DIGITS);
    }
    return CellKind.holding(
        type.equals(DataTypes.TimestampNTZType) ? DataTypes.TimestampType : type);
  }

  /** Whether SQLite can take it from the input's table, unless a flag changes its cells. */
  boolean isCopy() {
    return former != null && !converted;
  }

  /** Turns Spark's value into SQLite's: a Long, a Double, a UTF8String or bytes. */
  UnaryOperator<Object> storing() {
    if (converted && !(type instanceof BinaryType)) {
      // SQLite keeps no sign of zero.
      return value ->
          (value instanceof Decimal decimal ? decimal.toDouble() : (Double) value) + 0.0;
    }
    CellKind kind = kindFor(type).orElse(CellKind.MIXED);
    return switch (kind) {
      case BOOLEAN -> value -> (Boolean) value ? 1L : 0L;
      case BYTE, SHORT, INT, LONG ->
          value ->
              value instanceof Decimal decimal ? decimal.toLong() : ((Number) value).longValue();
      case FLOAT, DOUBLE ->
          value ->
              value instanceof Decimal decimal
                  ? decimal.toDouble()
                  : ((Number) value).doubleValue();
      case DATE -> value -> UTF8String.fromString(LocalDate.ofEpochDay((Integer) value).toString());
      case INSTANT -> value -> UTF8String.fromString(timeOf((Long) value));
      case MIXED -> {
        Function<Object, String> text = CellText.of(type);
        yield value -> UTF8String.fromString(text.apply(value));
      }
      case TEXT, BYTES, GEOMETRY -> value -> value;
    };
  }

  private String timeOf(long micros) {
    return TIME.format(
            LocalDateTime.ofInstant(Instant.EPOCH.plus(micros, ChronoUnit.MICROS), ZoneOffset.UTC))
        + (type.equals(DataTypes.TimestampType) ? "Z" : "");
  }
}
