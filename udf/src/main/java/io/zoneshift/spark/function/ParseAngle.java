package io.zoneshift.spark.function;

import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.text.Angle;
import io.zoneshift.text.AngleFormat;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;

/** Evaluates {@code zs_parse_angle} if it is strict, and else {@code zs_try_parse_angle}. */
record ParseAngle(@Nullable AngleFormat format, boolean strict) implements Evaluator {
  @Override
  public DataType type() {
    return DataTypes.DoubleType;
  }

  @Override
  public boolean evaluate(Frame frame) {
    String text = frame.text();
    if (text == null || text.isBlank()) {
      return false;
    }
    Angle angle = format == null ? Angle.parse(text) : Angle.parse(text, format);
    if (strict && angle.fault() != null) {
      throw new BadPointException(
          "'%s' is not an angle: %s. Write it as 48.7483, as 48°44'54\" N, or as 48.4454 with the format 'packed'. To go on past such text use zs_try_parse_angle."
              .formatted(text, angle.fault()));
    }
    frame.numbers[0] = angle.degrees();
    return angle.fault() == null;
  }
}
