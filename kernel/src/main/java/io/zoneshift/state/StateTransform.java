package io.zoneshift.state;

import io.zoneshift.crs.GeocentricCrs;
import io.zoneshift.crs.GeographicCrs;
import io.zoneshift.crs.Planes;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.TopocentricCrs;
import io.zoneshift.exact.Chains;
import io.zoneshift.geodesy.Bearings;
import io.zoneshift.geodesy.Degrees;
import io.zoneshift.geodesy.LocalLevel;
import io.zoneshift.geodesy.Projection;
import io.zoneshift.plan.Plan;
import io.zoneshift.shift.Helmert;
import io.zoneshift.shift.Shift;
import java.util.stream.IntStream;

/**
 * Turns velocities and attitudes from a source's axes at one point to a target's at its image.
 * Immutable.
 */
public final class StateTransform {
  private static final double STEP_DEGREES = 1e-5;

  private final LocalFrames source;
  private final LocalFrames target;
  private final Rotation shift;

  /**
   * A system's axes at a point, as rotations to geocentric ones.
   *
   * @param vectors from the axes of a velocity
   * @param frame from the axes that an attitude's turns start from
   */
  private record LocalFrames(
      Rotation vectors, Rotation frame, AttitudeConvention convention, boolean local) {}

  /** For a good point and its image, of three coordinates each. */
  public StateTransform(Plan plan, AttitudeConvention convention, double[] point, double[] image) {
    source = side(plan.request().source(), convention, point);
    target = side(plan.request().target(), convention, image);
    shift =
        plan.route().legs().stream()
            .map(leg -> turnOf(leg.shift()))
            .reduce(Rotation.NONE, (before, next) -> next.after(before));
  }

  /** A velocity keeps its length: no scale of a plane or a datum applies to it. */
  public double[] velocity(double[] velocity) {
    return target.vectors.inverse().apply(shift.apply(source.vectors.apply(velocity)));
  }

  /** In degrees. */
  public double[] attitude(double[] angles) {
    double[] turned =
        target.convention.angles(
            target
                .frame
                .inverse()
                .after(shift)
                .after(source.frame)
                .after(source.convention.rotation(angles)));
    turned[0] = target.local ? Bearings.positive(turned[0]) : turned[0];
    return turned;
  }

  private static LocalFrames side(
      ReferenceSystem crs, AttitudeConvention convention, double[] point) {
    crs.datum().requireOnEarth("a velocity or an attitude");
    if (crs instanceof GeocentricCrs) {
      return new LocalFrames(Rotation.NONE, Rotation.NONE, AttitudeConvention.USUAL, false);
    }
    if (crs instanceof TopocentricCrs frame) {
      Rotation level = level(frame.lon(), frame.lat());
      return new LocalFrames(
          level.after(Rotation.ofColumns(frame.order()::swap)),
          level.after(convention.toLevel()),
          convention,
          true);
    }
    double[] place = point.clone();
    Chains.toDegrees(crs, false).apply(place);
    double convergence =
        crs instanceof GeographicCrs
            ? 0
            : convergence(Planes.at(crs, point[0]).projection(), place[0], place[1]);
    Rotation level = level(place[0], place[1]).after(Rotation.about(2, -convergence));
    return new LocalFrames(level, level.after(convention.toLevel()), convention, true);
  }

  private static Rotation level(double lon, double lat) {
    return Rotation.ofColumns(new LocalLevel(lon, lat)::toGeocentric);
  }

  /** Where a plane is not conformal, the one that turns the meridian's image to true north. */
  private static double convergence(Projection projection, double lon, double lat) {
    if (projection.isConformal()) {
      return projection.distortion(lon, lat).convergence();
    }
    double[] south = {lon, Math.max(-90, lat - STEP_DEGREES)};
    double[] north = {lon, Math.min(90, lat + STEP_DEGREES)};
    return projection.forward(south) && projection.forward(north)
        ? Degrees.atan2(south[0] - north[0], north[1] - south[1])
        : Double.NaN;
  }

  /** Only a Helmert shift says how the two datums' axes are turned against each other. */
  private static Rotation turnOf(Shift shift) {
    if (!(shift instanceof Helmert helmert)) {
      return Rotation.NONE;
    }
    Rotation turn =
        IntStream.range(0, 3)
            .mapToObj(
                axis ->
                    Rotation.about(
                        axis, helmert.parameters().get(3 + axis) / Bearings.SECONDS_PER_DEGREE))
            .reduce(Rotation.NONE, Rotation::after);
    return helmert.inverted() ? turn.inverse() : turn;
  }
}
