package io.zoneshift.jobs.position;

import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.message.JobException;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.*;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoUnit;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Reads text as values of a type, in Spark's internal form. Unlike Spark's cast it drops no digit
 * and guesses no date.
 *
 * @param notation of numbers
 * @param canonical whether a value must be written as its type writes it, so that no two keys
 *     become one
 */
public record TypedText(DataType type, Notation notation, boolean canonical)
    implements Serializable {
  private static final DateTimeFormatter WITH_POINTS =
      DateTimeFormatter.ofPattern("d.M.uuuu", Locale.ROOT).withResolverStyle(ResolverStyle.STRICT);
  private static final int LONGEST_NUMBER = 400;

  public TypedText(DataType type, Notation notation) {
    this(type, notation, false);
  }

  /** Whether it reads a type. */
  public static boolean reads(DataType type) {
    return type.typeName()
        .matches(
            "string|binary|boolean|byte|short|integer|long|float|double|decimal.*|date|timestamp(_ntz)?");
  }

  /** The type that {@code --types} names in Spark SQL. */
  public static DataType typeNamed(String name) {
    DataType type;
    try {
      type = DataType.fromDDL(name);
    } catch (Exception unparsed) {
      type = DataTypes.NullType;
    }
    JobException.requireUsage(
        reads(type),
        "--types: '"
            + name
            + "' is none of boolean, tinyint, smallint, int, bigint, float, double, decimal(P,S), date, timestamp, timestamp_ntz, binary and string.");
    return type;
  }

  /** Empty if the text is no such value. */
  public Optional<Object> parse(String cell) {
    try {
      return Optional.of(
              type instanceof StringType ? UTF8String.fromString(cell) : value(cell.strip()))
          .filter(value -> !canonical || CellText.of(type).apply(value).equals(cell.strip()));
    } catch (IllegalArgumentException | ArithmeticException | DateTimeException e) {
      return Optional.empty();
    }
  }

  private Object value(String text) {
    if (type instanceof DecimalType decimal) {
      BigDecimal exact = number(text).setScale(decimal.scale(), RoundingMode.UNNECESSARY);
      require(exact.precision() <= decimal.precision());
      return Decimal.apply(exact, decimal.precision(), decimal.scale());
    }
    return switch (type.typeName()) {
      case "binary" -> HexFormat.of().parseHex(text);
      case "boolean" -> {
        require(text.matches("(?i)true|false|t|f|yes|no|y|n|1|0"));
        yield text.matches("(?i)[ty1].*");
      }
      case "byte" -> Byte.valueOf(number(text).byteValueExact());
      case "short" -> Short.valueOf(number(text).shortValueExact());
      case "integer" -> Integer.valueOf(number(text).intValueExact());
      case "long" -> Long.valueOf(number(text).longValueExact());
      case "float" -> finite(number(text).floatValue());
      case "double" -> finite(number(text).doubleValue());
      case "date" ->
          Integer.valueOf(
              Math.toIntExact(
                  (text.contains(".") ? LocalDate.parse(text, WITH_POINTS) : LocalDate.parse(text))
                      .toEpochDay()));
      case "timestamp", "timestamp_ntz" -> Long.valueOf(microseconds(text.replace(' ', 'T')));
      default -> throw new IllegalArgumentException();
    };
  }

  private BigDecimal number(String text) {
    require(text.length() <= LONGEST_NUMBER);
    BigDecimal number = new BigDecimal(notation.plain(text));
    // A huge exponent would take minutes to spell out.
    require(Math.abs(number.scale()) <= LONGEST_NUMBER);
    return number;
  }

  private static Object finite(Number value) {
    require(Double.isFinite(value.doubleValue()));
    return value;
  }

  /** A time with no offset is in UTC. */
  private long microseconds(String text) {
    boolean hasOffset = text.matches(".*T.*[-+Z].*");
    require(!hasOffset || type.equals(DataTypes.TimestampType));
    Instant time =
        hasOffset
            ? OffsetDateTime.parse(text).toInstant()
            : LocalDateTime.parse(text).toInstant(ZoneOffset.UTC);
    require(time.truncatedTo(ChronoUnit.MICROS).equals(time));
    return Math.addExact(
        Math.multiplyExact(time.getEpochSecond(), 1_000_000),
        (long) time.get(java.time.temporal.ChronoField.MICRO_OF_SECOND));
  }

  private static void require(boolean sound) {
    if (!sound) {
      throw new IllegalArgumentException();
    }
  }
}
