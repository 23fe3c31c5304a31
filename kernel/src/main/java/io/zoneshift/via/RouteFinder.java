package io.zoneshift.via;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.shift.Shift;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** Finds the route between two systems for one form of {@code via}. It is an immutable value. */
sealed interface RouteFinder extends Serializable
    permits RouteFinder.NoShift, RouteFinder.GivenShift, EpsgRouteFinder, FitRouteFinder {
  /**
   * The route for two systems.
   *
   * @param inverted whether {@code inverse:} was written
   */
  Route route(ReferenceSystem source, ReferenceSystem target, boolean inverted);

  /** For people. */
  default String accuracy() {
    return "accuracy unknown";
  }

  /** Its shifts, in any direction. */
  default Stream<Shift> shifts() {
    return Stream.empty();
  }

  /** Keeps longitude and latitude, as {@code none} asks. */
  record NoShift() implements RouteFinder {
    @Override
    public Route route(ReferenceSystem source, ReferenceSystem target, boolean inverted) {
      return source.datum().agreesWith(target.datum())
          ? Route.unshifted(source.datum(), target.datum())
          : Route.of(
              List.of(),
              "none, by via=none; accuracy unknown, as longitude and latitude are kept across two"
                  + " datums",
              "unknown (via=none keeps longitude and latitude across two datums)");
    }
  }

  /** Applies a shift that was spelled out after a prefix, such as {@code helmert:}. */
  record GivenShift(String prefix, Shift shift) implements RouteFinder {
    @Override
    public Route route(ReferenceSystem source, ReferenceSystem target, boolean inverted) {
      Ellipsoid from = source.datum().ellipsoid();
      Ellipsoid to = target.datum().ellipsoid();
      if (shift.runsAgainst(inverted ? to : from, inverted ? from : to)) {
        throw new DefinitionException(
            "By the ellipsoids in its header, the grid runs from %s to %s. %s inverse: before %s:."
                .formatted(
                    (inverted ? source : target).spelling(),
                    (inverted ? target : source).spelling(),
                    inverted ? "Leave out" : "Write",
                    prefix));
      }
      return Route.of(
          List.of(new Leg(inverted ? shift.inverse() : shift, from, to)),
          "as given by via; " + accuracy(),
          "unknown (the shift given as via states none)");
    }

    @Override
    public Stream<Shift> shifts() {
      return Stream.of(shift);
    }
  }
}
