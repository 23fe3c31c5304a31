package io.zoneshift.jobs.format.geojson;

import com.fasterxml.jackson.databind.JsonNode;
import io.zoneshift.jobs.format.Lossless;
import java.util.Comparator;
import java.util.EnumSet;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The narrowest type that holds every value of a property, in widening order. */
enum ValueKind {
  NOTHING,
  BOOLEAN,
  WHOLE,
  /** A whole number that a double would round. */
  LONG,
  NUMBER,
  TEXT;

  // A double holds every whole number up to this.
  private static final long EXACT_WHOLE = 1L << 53;

  static ValueKind of(JsonNode value) {
    if (value.isIntegralNumber() && value.canConvertToLong()) {
      return -EXACT_WHOLE <= value.asLong() && value.asLong() <= EXACT_WHOLE ? WHOLE : LONG;
    }
    if (value.isFloatingPointNumber()) {
      return value.isDouble() || Lossless.isDouble(value.decimalValue().stripTrailingZeros())
          ? NUMBER
          : TEXT;
    }
    return value.isNull() ? NOTHING : value.isBoolean() ? BOOLEAN : TEXT;
  }

  ValueKind with(ValueKind other) {
    EnumSet<ValueKind> both = EnumSet.of(this, other);
    both.remove(NOTHING);
    return (both.contains(BOOLEAN) && both.size() > 1) || both.equals(EnumSet.of(LONG, NUMBER))
        ? TEXT
        : both.stream().max(Comparator.naturalOrder()).orElse(NOTHING);
  }

  DataType type() {
    return switch (this) {
      case BOOLEAN -> DataTypes.BooleanType;
      case WHOLE, LONG -> DataTypes.LongType;
      case NUMBER -> DataTypes.DoubleType;
      case NOTHING, TEXT -> DataTypes.StringType;
    };
  }

  @Nullable Object value(JsonNode value) {
    if (value.isNull() || value.isMissingNode()) {
      return null;
    }
    return switch (this) {
      case BOOLEAN -> value.asBoolean();
      case WHOLE, LONG -> value.asLong();
      case NUMBER -> value.asDouble(Double.NaN);
      case NOTHING, TEXT ->
          UTF8String.fromString(value.isValueNode() ? value.asText() : value.toString());
    };
  }
}
