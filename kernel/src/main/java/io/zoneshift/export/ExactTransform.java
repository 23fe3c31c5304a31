package io.zoneshift.export;

import io.zoneshift.chain.Chain;
import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.exact.Chains;
import io.zoneshift.geodesy.Longitudes;
import io.zoneshift.plan.Request;
import io.zoneshift.text.Numbers;
import io.zoneshift.via.Leg;
import io.zoneshift.via.Route;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Gives the exact transform that is exported, whole and in parts. Each part changes a point in
 * place, and is false where it has no answer. None checks an area: an export has its own.
 *
 * <p>A <em>place</em> is a point between the source's steps and the first shift: degrees from
 * Greenwich, or the metres of a local plane.
 */
final class ExactTransform {
  private final Request request;
  private final Route route;

  ExactTransform(Request request) {
    this.request = request;
    route = request.route();
  }

  Request request() {
    return request;
  }

  Route route() {
    return route;
  }

  ReferenceSystem source() {
    return request.source();
  }

  ReferenceSystem target() {
    return request.target();
  }

  boolean startsInDegrees() {
    return !source().datum().isLocal();
  }

  /** From the source's coordinates to the target's. */
  Predicate<double[]> whole() {
    return of(chains().between(source(), target()));
  }

  /** The same with no shift, or else nothing at all, as no projection leads to a local plane. */
  Predicate<double[]> unshifted() {
    return startsInDegrees() && !target().datum().isLocal()
        ? of(new Chains(Route.NONE, false, false).between(source(), target()))
        : point -> true;
  }

  /** From a place to degrees on the target's datum. */
  Predicate<double[]> shift() {
    return of(chains().shift());
  }

  /** From a place to the source's coordinates. */
  Predicate<double[]> fromPlace() {
    return of(source()::addStepsFromDegrees);
  }

  Predicate<double[]> toPlace() {
    return of(source()::addStepsToDegrees);
  }

  /** To a place, from degrees on the datum that is reached after so many legs. */
  Predicate<double[]> backFrom(int legs) {
    List<Leg> moving =
        route.stages().stream()
            .flatMap(
                stage ->
                    stage.link().legs().stream()
                        .map(leg -> stage.link().movesPosition() ? List.of(leg) : List.<Leg>of()))
            .limit(legs)
            .flatMap(List::stream)
            .toList();
    ChainBuilder chain = new ChainBuilder(false, false);
    for (int i = moving.size() - 1; i >= 0; i--) {
      Leg leg = moving.get(i);
      leg.shift().inverse().addSteps(chain, leg.to(), leg.from());
    }
    return of(chain.build());
  }

  private Chains chains() {
    return new Chains(route, false, request.needsHeight());
  }

  /** The steps that a system or a shift supplies, with a height. */
  static Predicate<double[]> of(Consumer<ChainBuilder> steps) {
    ChainBuilder chain = new ChainBuilder(false, true);
    steps.accept(chain);
    return of(chain.build());
  }

  /** A lattice is a rectangle, and so has nodes beyond a fit's margin. */
  private static Predicate<double[]> of(Chain chain) {
    Chain open = chain.withoutBorders();
    return point -> open.apply(point) == StatusCode.OK;
  }

  String describePlace(double[] place) {
    return startsInDegrees()
        ? "longitude %s, latitude %s"
            .formatted(Numbers.fixed(Longitudes.normalize(place[0]), 5), Numbers.fixed(place[1], 5))
        : "%s m east, %s m north".formatted(Numbers.fixed(place[0], 0), Numbers.fixed(place[1], 0));
  }

  /** Refuses a system with a zone for each point, in a form that has one formula for all. */
  void requireFixedZones(String form) {
    requireFixedZone("--from", source(), form);
    requireFixedZone("--to", target(), form);
  }

  private static void requireFixedZone(String flag, ReferenceSystem crs, String form) {
    if (crs instanceof ZonedCrs) {
      throw new DefinitionException(
          "%s has each point in its own zone, which %s can't say. Name one zone, as in %s %s/7."
              .formatted(crs.spelling(), form, flag, crs.spelling().replaceFirst("\\+.*", "")));
    }
  }
}
