package io.zoneshift.spark.function;

import static java.util.Objects.requireNonNull;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.geometry.Feature;
import io.zoneshift.plan.Plan;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.surveying.Reductions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Evaluates {@code zs_area}. The geometry is first converted to its own CRS, which checks it as any
 * conversion would.
 */
record GeometryArea(GeometryConverter geometries) implements Evaluator {
  @Override
  public DataType type() {
    return new StructType()
        .add("plane_m2", DataTypes.DoubleType, true)
        .add("ellipsoid_m2", DataTypes.DoubleType, false);
  }

  @Override
  public boolean evaluate(Frame frame) {
    Feature feature = geometries.convertOrThrow(frame);
    if (feature == null) {
      return false;
    }
    Plan plan = requireNonNull(geometries.plans().of(frame));
    ReferenceSystem crs = plan.request().source();
    Reductions geodesics = Reductions.on(crs.datum().ellipsoid());
    frame.numbers[0] = feature.areaBefore() * crs.metric().unit() * crs.metric().unit();
    frame.numbers[1] =
        feature
            .areaBy(ring -> geodesics.area(ring.map(vertex -> inDegrees(plan, vertex))))
            .orElseThrow(
                () ->
                    new BadPointException(
                        "A CurvePolygon has no area here. Replace its arcs by short lines first."));
    double[] box = feature.box();
    boolean onOnePlane =
        crs instanceof ZonedCrs zoned
            ? box[0] > box[2]
                || zoned.system().zoneOfPrefix(box[0]) == zoned.system().zoneOfPrefix(box[2])
            : !crs.metric().angular();
    frame.nulls = onOnePlane ? 0 : 1;
    return true;
  }

  /** It can't fail, as the vertex has passed the same steps and checks in its conversion. */
  private static double[] inDegrees(Plan plan, double[] vertex) {
    plan.toDegrees().apply(vertex);
    return vertex;
  }
}
