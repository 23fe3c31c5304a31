package io.zoneshift.spark.function;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.geometry.Feature;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/**
 * Evaluates {@code zs_transform_geometry} if it is strict, and else {@code
 * zs_try_transform_geometry}.
 */
record TransformGeometry(GeometryConverter geometries, boolean strict) implements Evaluator {
  @Override
  public DataType type() {
    return geometries.text() ? DataTypes.StringType : DataTypes.BinaryType;
  }

  @Override
  public boolean evaluate(Frame frame) {
    Feature feature = strict ? geometries.convertOrThrow(frame) : geometries.convert(frame);
    if (feature == null || feature.status() > StatusCode.OK) {
      return false;
    }
    frame.result =
        geometries.text() ? new String(feature.write(false), UTF_8) : feature.write(false);
    return true;
  }
}
