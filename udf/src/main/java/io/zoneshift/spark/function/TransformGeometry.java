package io.zoneshift.spark.function;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.Status;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.geometry.Feature;
import io.zoneshift.geometry.Features;
import io.zoneshift.plan.Diagnosis;
import io.zoneshift.plan.Plan;
import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.text.Numbers;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** {@code zs_transform_geometry} if strict, and {@code zs_try_transform_geometry}. */
record TransformGeometry(Plans plans, boolean text, boolean strict) implements Evaluator {
  private static final ThreadLocal<Features> FEATURES = ThreadLocal.withInitial(Features::new);

  static TransformGeometry bind(Arguments arguments, boolean strict) {
    arguments.requireCount(
        3, arguments.count() > 0 && arguments.isMap(arguments.count() - 1) ? 4 : 3);
    boolean text = arguments.passBytes(0);
    return new TransformGeometry(
        Signature.plans(arguments, 1, 2, Signature.options(arguments), Plans.Need.NOTHING),
        text,
        strict);
  }

  @Override
  public DataType type() {
    return text ? DataTypes.StringType : DataTypes.BinaryType;
  }

  @Override
  public boolean evaluate(Frame frame) {
    byte[] geometry = frame.bytes(0);
    Plan plan = plans.of(frame);
    if (geometry == null || (plan == null && !strict)) {
      return false;
    }
    if (plan == null) {
      throw new BadPointException("A geometry is missing_coordinate: its CRS is NULL.");
    }
    Feature feature = FEATURES.get().convert(plan, geometry, text);
    if (feature.status() <= StatusCode.OK) {
      frame.result = text ? new String(feature.write(false), UTF_8) : feature.write(false);
      return true;
    }
    if (strict) {
      double[] vertex = feature.sourcePoint();
      boolean malformed = feature.status() == StatusCode.MALFORMED_GEOMETRY;
      String shown =
          malformed
              ? "A geometry"
              : "The vertex (%s, %s)".formatted(Numbers.plain(vertex[0]), Numbers.plain(vertex[1]));
      throw new BadPointException(
          "%s is %s: %s To go on past bad geometries use zs_try_transform_geometry."
              .formatted(
                  shown,
                  Status.ofCode(feature.status()).label(),
                  malformed
                      ? feature.fault()
                      : Diagnosis.forSql(plan.request()).of(vertex, feature.status())));
    }
    return false;
  }
}
