package io.zoneshift.via;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.crs.Datum;
import io.zoneshift.crs.EpsgDatums;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Area;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a source's datum to a target's, by shifts in order.
 *
 * @param description the shift and its accuracy, for people
 * @param accuracy what is stated of it on the ground; null within one datum
 * @param area where the shift is meant to be used
 * @param fit where a fitted shift holds
 * @param horizontal whether it is known to say nothing of heights, whatever its legs
 * @param secret what to show in place of the parameters, if they came from a file
 */
public record Route(
    List<Leg> legs,
    String description,
    @Nullable String accuracy,
    Area area,
    @Nullable FittedArea fit,
    boolean horizontal,
    @Nullable String secret) {
  /** Within one datum. */
  public static final Route NONE = of(List.of(), "none needed, so no loss of accuracy", null);

  private static final Ellipsoid WGS84 = Ellipsoid.ofInverseFlattening(6378137, 298.257223563);

  public Route {
    // After a real shift in space, an idle one still says on which ellipsoid the point comes out.
    boolean inSpace =
        legs.stream().allMatch(leg -> leg.shift().actsInSpace())
            && !legs.stream().allMatch(Leg::isIdle);
    legs =
        legs.stream()
            .filter(leg -> !leg.isIdle() || (inSpace && !leg.from().equals(leg.to())))
            .toList();
  }

  static Route of(List<Leg> legs, String description, @Nullable String accuracy) {
    return new Route(legs, description, accuracy, Area.UNRESTRICTED, null, false, null);
  }

  /**
   * By the via, if there is one; else none within a datum; else by the shifts that both sides
   * carry.
   *
   * @throws DefinitionException if that leaves a guess, or the via does not fit
   */
  public static Route between(ReferenceSystem source, ReferenceSystem target, @Nullable Via via) {
    if (via != null) {
      return via.route(source, target);
    }
    if (source.datum().agreesWith(target.datum())) {
      return unshifted(source.datum(), target.datum());
    }
    Optional<Leg> out = legToWgs84(source.datum());
    Optional<Leg> back = legToWgs84(target.datum()).map(Leg::inverse);
    if (out.isEmpty() || back.isEmpty()) {
      throw new DefinitionException(Candidates.refusal(source, target));
    }
    Route route =
        of(
            List.of(out.get(), back.get()),
            "through WGS 84, by the shifts that the definitions carry; accuracy unknown",
            "unknown (the shifts that the definitions carry state none)");
    return Stream.of(source, target)
        .filter(crs -> crs.isConcealed() && crs.datum().toWgs84() != null)
        .findFirst()
        .map(crs -> route.hiddenAs(crs.spelling()))
        .orElse(route);
  }

  /** Between datums that agree. */
  static Route unshifted(Datum from, Datum to) {
    if (from.isSharedWith(to)) {
      return NONE;
    }
    Datum ensemble = from.realises(to) ? to : from;
    String accuracy = Numbers.plain(EpsgDatums.ensembleAccuracy(ensemble)) + " m";
    return of(
        List.of(),
        "none needed within the " + ensemble.name() + "; accuracy " + accuracy,
        accuracy + " (the " + ensemble.name() + ")");
  }

  static Optional<Leg> legToWgs84(Datum datum) {
    return datum.wayToWgs84().map(shift -> new Leg(shift, datum.ellipsoid(), WGS84));
  }

  /** This, with the shift that one of the two systems carries as its first leg or its last. */
  Route with(ReferenceSystem carrier, Leg leg, boolean first) {
    List<Leg> all = new ArrayList<>(legs);
    all.add(first ? 0 : all.size(), leg);
    String side = first ? "source" : "target";
    return new Route(
        all,
        description
            + "; "
            + (first ? "after" : "then")
            + " the shift that the "
            + side
            + " carries, of unknown accuracy",
        accuracy + ", besides the unknown error of the " + side + "'s own shift",
        area,
        fit,
        horizontal,
        carrier.isConcealed() ? carrier.spelling() : secret);
  }

  Route hiddenAs(String shown) {
    return new Route(legs, description, accuracy, area, fit, horizontal, shown);
  }

  Route described(String text) {
    return new Route(legs, text, accuracy, area, fit, horizontal, secret);
  }

  /** Adds the steps from degrees on the source's datum to degrees on the target's. */
  public void addSteps(ChainBuilder chain) {
    chain.concealAs(secret);
    chain.checkShiftArea(area);
    if (fit != null && !fit.afterShift()) {
      chain.addShown(fit);
    }
    legs.forEach(leg -> leg.shift().addSteps(chain, leg.from(), leg.to()));
    if (fit != null && fit.afterShift()) {
      chain.addShown(fit);
    }
  }

  /** Whether longitude and latitude pass unchanged. */
  public boolean isEmpty() {
    return legs.isEmpty() && fit == null;
  }

  /** Whether a polynomial can follow it: a grid has a kink at every cell. */
  public boolean isSmooth() {
    return legs.stream().allMatch(leg -> leg.shift().isSmooth());
  }

  /** Whether it knows what becomes of an ellipsoidal height. */
  public boolean carriesHeights() {
    return !horizontal && legs.stream().allMatch(leg -> leg.shift().carriesHeights());
  }

  @Override
  public String toString() {
    return description;
  }
}
