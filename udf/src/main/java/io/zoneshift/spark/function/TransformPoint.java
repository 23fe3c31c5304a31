package io.zoneshift.spark.function;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Evaluates {@code zs_transform} if it is strict, and else {@code zs_try_transform}. */
public record TransformPoint(PointConverter points, boolean strict) implements Evaluator {
  @Override
  public DataType type() {
    StructType type = Structs.ofDoubles(points.plans().targetFields());
    return points.hasHeight() && type.size() == 2
        ? type.add("height", DataTypes.DoubleType, true)
        : type;
  }

  @Override
  public boolean evaluate(Frame frame) {
    return strict ? points.convertOrThrow(frame) : points.convert(frame) == StatusCode.OK;
  }
}
