package io.zoneshift.spark.function;

import static java.util.Objects.requireNonNull;

import io.zoneshift.Status;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.geometry.Feature;
import io.zoneshift.geometry.Features;
import io.zoneshift.plan.Diagnosis;
import io.zoneshift.plan.Plan;
import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.text.Numbers;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Converts the geometry of a frame.
 *
 * @param text whether it comes as a string
 */
record GeometryConverter(Plans plans, boolean text) implements Serializable {
  private static final ThreadLocal<Features> FEATURES = ThreadLocal.withInitial(Features::new);

  /** For a geometry, one or two CRSs, and perhaps options. */
  static GeometryConverter bind(Arguments arguments, int systems, Plans.Need need) {
    arguments.requireCountBeforeOptions(1 + systems);
    boolean text = arguments.passBytes(0);
    return new GeometryConverter(
        CrsArguments.plans(arguments, 1, systems, CrsArguments.options(arguments), need), text);
  }

  /** Null if the geometry or its CRS is NULL. The thread's next call uses the feature again. */
  @Nullable Feature convert(Frame frame) {
    byte[] geometry = frame.bytes(0);
    Plan plan = plans.of(frame);
    return geometry == null || plan == null ? null : FEATURES.get().convert(plan, geometry, text);
  }

  /** Null if the geometry is NULL. A bad one is an error that shows it. */
  @Nullable Feature convertOrThrow(Frame frame) {
    Feature feature = convert(frame);
    if (feature == null && frame.bytes(0) != null) {
      throw new BadPointException("A geometry is missing_coordinate: its CRS is NULL.");
    }
    if (feature == null || feature.status() <= StatusCode.OK) {
      return feature;
    }
    double[] vertex = feature.sourcePoint();
    boolean malformed = feature.status() == StatusCode.MALFORMED_GEOMETRY;
    String shown =
        malformed
            ? "A geometry"
            : "The vertex (%s, %s)".formatted(Numbers.plain(vertex[0]), Numbers.plain(vertex[1]));
    throw new BadPointException(
        "%s is %s: %s To go on past bad geometries use zs_try_transform_geometry and zs_geometry_status."
            .formatted(
                shown,
                Status.ofCode(feature.status()).label(),
                malformed
                    ? feature.fault()
                    : Diagnosis.forSql(requireNonNull(plans.of(frame)).request())
                        .of(vertex, feature.status())));
  }
}
