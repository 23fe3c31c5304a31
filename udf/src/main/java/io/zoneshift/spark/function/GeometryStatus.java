package io.zoneshift.spark.function;

import io.zoneshift.Status;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.geometry.Feature;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** Evaluates {@code zs_geometry_status}, which tells whether a geometry can be converted. */
record GeometryStatus(GeometryConverter geometries) implements Evaluator {
  @Override
  public DataType type() {
    return DataTypes.StringType;
  }

  @Override
  public boolean evaluate(Frame frame) {
    Feature feature = geometries.convert(frame);
    byte status = feature == null ? StatusCode.MISSING_COORDINATE : feature.status();
    frame.result =
        Status.ofCode(status == StatusCode.NO_COORDINATES ? StatusCode.OK : status).label();
    return frame.bytes(0) != null;
  }
}
