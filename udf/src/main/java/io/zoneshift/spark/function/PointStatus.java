package io.zoneshift.spark.function;

import io.zoneshift.Status;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** Evaluates {@code zs_status}, which tells whether a point can be converted. */
record PointStatus(PointConverter points) implements Evaluator {
  @Override
  public DataType type() {
    return DataTypes.StringType;
  }

  @Override
  public boolean evaluate(Frame frame) {
    byte status = points.convert(frame);
    if (status == StatusCode.NO_COORDINATES) {
      return false;
    }
    frame.result = Status.ofCode(status).label();
    return true;
  }
}
