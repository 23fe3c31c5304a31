package io.zoneshift.exact;

import io.zoneshift.chain.Chain;
import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.crs.CartesianCrs;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.Translation;
import io.zoneshift.shift.Shift;
import io.zoneshift.via.Route;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Puts together the chains that share a route and options.
 *
 * @param checked whether to check areas of use and the prefixes of fixed zones
 * @param withHeight whether points have a third coordinate that is converted
 */
public record Chains(Route route, boolean checked, boolean withHeight) {
  /** The chain between two systems on the route's two datums. */
  public Chain between(ReferenceSystem source, ReferenceSystem target) {
    ChainBuilder chain = new ChainBuilder(checked, withHeight);
    Optional<Translation> translation = translation(source, target);
    Optional<Shift> direct = route.directlyBetween(source, target);
    if (direct.isPresent()) {
      // It refuses every point beyond its own triangles, so no area need be checked.
      chain.concealAs(secretOf(source));
      source.addChecks(chain);
      direct.get().addSteps(chain, source.datum().ellipsoid(), target.datum().ellipsoid());
      chain.concealAs(secretOf(target));
    } else if (translation.isPresent()) {
      // The route moves no position, but may have an area, or change the height.
      Chain judge =
          upToTarget(
                  new ChainBuilder(checked, withHeight && route.changesHeights()), source, target)
              .build();
      chain.concealAs(secretOf(source.isConcealed() ? source : target));
      chain.add(new TranslationStep(judge, translation.get()));
      chain.concealAs(secretOf(target));
    } else {
      upToTarget(chain, source, target).concealAs(secretOf(target));
      target.addStepsFromDegrees(chain);
    }
    target.addChecks(chain);
    return chain.build();
  }

  /** Adds the steps from the source's coordinates to degrees that the target can take. */
  private ChainBuilder upToTarget(
      ChainBuilder chain, ReferenceSystem source, ReferenceSystem target) {
    route.addSteps(read(chain, source));
    chain.checkArea(target.spelling(), target.area());
    return chain;
  }

  private static ChainBuilder read(ChainBuilder chain, ReferenceSystem source) {
    chain.concealAs(secretOf(source));
    source.addChecks(chain);
    source.addStepsToDegrees(chain);
    chain.checkArea(source.spelling(), source.area());
    return chain;
  }

  private static @Nullable String secretOf(ReferenceSystem crs) {
    return crs.isConcealed() ? crs.spelling() : null;
  }

  /** A chain that keeps longitude and latitude; it takes a height if either system has one. */
  public static Chain between(ReferenceSystem source, ReferenceSystem target, boolean checked) {
    boolean withHeight = source.isThreeDimensional() || target.isThreeDimensional();
    return new Chains(Route.NONE, checked, withHeight).between(source, target);
  }

  /** The route's own steps, from degrees to degrees. */
  public Chain shift() {
    ChainBuilder chain = new ChainBuilder(checked, withHeight);
    route.addSteps(chain);
    return chain.build();
  }

  /** The same with no checks. */
  public Chains unchecked() {
    return new Chains(route, false, withHeight);
  }

  /** What is left of the chain between two systems, if their projections cancel. */
  public Optional<Translation> translation(ReferenceSystem source, ReferenceSystem target) {
    return route.keepsPosition() ? source.translationTo(target) : Optional.empty();
  }

  /**
   * Whether the chain is a conformal map from plane to plane, which a complex series can follow.
   */
  public boolean isConformal(ReferenceSystem source, ReferenceSystem target) {
    return route.isEmpty()
        && source.datum().ellipsoid().coincidesWith(target.datum().ellipsoid())
        && source.handedness() * target.handedness() == 1;
  }

  /**
   * The chain from a system to degrees of longitude from Greenwich and of latitude; from a
   * Cartesian one, to the height as well.
   */
  public static Chain toDegrees(ReferenceSystem source, boolean checked) {
    return read(new ChainBuilder(checked, source instanceof CartesianCrs), source).build();
  }

  /** From plane to plane with no false origins, whose size would cost the last digits. */
  public static Chain betweenNaturalOrigins(ProjectedCrs source, ProjectedCrs target) {
    ChainBuilder chain = new ChainBuilder(false, false);
    source.atNaturalOrigin().addStepsToDegrees(chain);
    target.atNaturalOrigin().addStepsFromDegrees(chain);
    return chain.build();
  }
}
