package io.zoneshift.spark.function;

import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.text.AngleFormat;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** Evaluates {@code zs_format_angle}, which writes degrees as text. */
record FormatAngle(AngleFormat format, int decimals) implements Evaluator {
  @Override
  public DataType type() {
    return DataTypes.StringType;
  }

  @Override
  public boolean evaluate(Frame frame) {
    if (frame.nulls != 0) {
      return false;
    }
    frame.result =
        format.write(BadPointException.requireFinite("angle", frame.numbers[0]), decimals);
    return true;
  }
}
