package io.zoneshift.exact;

import io.zoneshift.chain.Chain;
import io.zoneshift.crs.CartesianCrs;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.via.Route;
import java.util.List;
import java.util.Optional;

/**
 * Puts together the chains that share a route and options.
 *
 * @param checked whether to check areas of use and the prefixes of fixed zones
 * @param withHeight whether points have a third coordinate that is converted
 */
public record Chains(Route route, boolean checked, boolean withHeight) {
  /** How far outside its area of use a CRS still takes a point, in metres. */
  public static final double AREA_REACH = 1_000_000;

  /**
   * The same for a datum shift. A projection stays exact outside its area, but a shift is only a
   * fit to the ground within it. This much takes in coastal waters and work across a border.
   */
  public static final double SHIFT_REACH = 50_000;

  /** The chain between two systems on the route's two datums. */
  public Chain between(ReferenceSystem source, ReferenceSystem target) {
    Steps steps = new Steps(checked, withHeight);
    Optional<Translation> translation = translation(source, target);
    if (translation.isPresent()) {
      steps.translate(source, route, target, translation.get());
    } else {
      steps.read(source);
      steps.shift(route);
      steps.write(target);
    }
    return steps.chain();
  }

  /** A chain that keeps longitude and latitude; it takes a height if either system has one. */
  public static Chain between(ReferenceSystem source, ReferenceSystem target, boolean checked) {
    boolean withHeight = source.isThreeDimensional() || target.isThreeDimensional();
    return new Chains(Route.NONE, checked, withHeight).between(source, target);
  }

  /** The same with no checks. */
  public Chains unchecked() {
    return new Chains(route, false, withHeight);
  }

  /** What is left of the chain between two systems, if their projections cancel. */
  public Optional<Translation> translation(ReferenceSystem source, ReferenceSystem target) {
    return route.isEmpty() ? Translation.between(source, target) : Optional.empty();
  }

  /**
   * Whether the chain is a conformal map from plane to plane, which a complex series can follow.
   */
  public boolean isConformal(ReferenceSystem source, ReferenceSystem target) {
    return route.isEmpty()
        && source.datum().ellipsoid().coincidesWith(target.datum().ellipsoid())
        && handedness(source) * handedness(target) == 1;
  }

  /** 1 for a conformal plane, -1 for a mirrored one, and 0 for any other system. */
  private static int handedness(ReferenceSystem crs) {
    if (crs instanceof ProjectedCrs plane && plane.projection().isConformal()) {
      return plane.axes().eastSign() * plane.axes().northSign();
    }
    return crs instanceof ZonedCrs ? 1 : 0;
  }

  /**
   * The chain from a system to degrees of longitude from Greenwich and of latitude; from a
   * Cartesian one, to the height as well.
   */
  public static Chain toDegrees(ReferenceSystem source, boolean checked) {
    Steps steps = new Steps(checked, source instanceof CartesianCrs);
    steps.read(source);
    return steps.chain();
  }

  /** From plane to plane with no false origins, whose size would cost the last digits. */
  public static Chain betweenNaturalOrigins(ProjectedCrs source, ProjectedCrs target) {
    return new Chain(
        List.of(
            new Unproject(source.projection(), source.axes().atNaturalOrigin()),
            new Project(target.projection(), target.axes().atNaturalOrigin())),
        false);
  }
}
