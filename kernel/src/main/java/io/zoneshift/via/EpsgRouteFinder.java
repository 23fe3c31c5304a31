package io.zoneshift.via;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.EpsgDatums;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.shift.Shift;
import io.zoneshift.text.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Applies an operation that was named by its EPSG code, in whichever direction fits. */
record EpsgRouteFinder(Operation operation, List<Leg> legs) implements RouteFinder {
  static EpsgRouteFinder withCode(int code, DefinitionFiles files) {
    Operation operation = Operations.withCode(code);
    return new EpsgRouteFinder(operation, operation.legs(files));
  }

  /**
   * If it does not join the two datums, it may join one with WGS 84, which the other's own shift
   * reaches.
   */
  @Override
  public Route route(ReferenceSystem source, ReferenceSystem target, boolean inverted) {
    Datum from = source.datum();
    Datum to = target.datum();
    if (joins(from, to, inverted)) {
      return between(from, to, inverted);
    }
    Datum hub = EpsgDatums.withCode(Datum.WGS84);
    Optional<Leg> first =
        Route.legToWgs84(from).filter(leg -> from.toWgs84() != null && joins(hub, to, inverted));
    Optional<Leg> last =
        Route.legToWgs84(to).filter(leg -> to.toWgs84() != null && joins(from, hub, inverted));
    if (first.isPresent() && last.isPresent()) {
      throw new DefinitionException(
          "It could stand for the shift that either definition carries. Leave via out to use both"
              + " of those, or remove one.");
    }
    if (first.isPresent()) {
      return between(hub, to, inverted).with(source, first.get(), true);
    }
    if (last.isPresent()) {
      return between(from, hub, inverted).with(target, last.get().inverse(), false);
    }
    throw new DefinitionException(
        inverted && joins(from, to, false)
            ? "It runs from %s to %s as it is. Leave out inverse:."
                .formatted(source.spelling(), target.spelling())
            : "It is %s, but %s is on %s and %s on %s. Leave via out to see what they need."
                .formatted(
                    operation.name(),
                    source.spelling(),
                    from.name(),
                    target.spelling(),
                    to.name()));
  }

  private boolean joins(Datum from, Datum to, boolean inverted) {
    return !(from.isNamed() && from.code() == to.code() && from.name().equals(to.name()))
        && (Operations.fit(operation, to, from) > 0
            || (!inverted && Operations.fit(operation, from, to) > 0));
  }

  private Route between(Datum from, Datum to, boolean inverted) {
    boolean reversed =
        inverted || Operations.fit(operation, to, from) > Operations.fit(operation, from, to);
    String description =
        "%s%s, %s%s; %s"
            .formatted(
                reversed ? "the inverse of " : "",
                operation.spelling(),
                operation.name(),
                operation.deprecated() ? " (deprecated)" : "",
                accuracy());
    return new Route(
        reversed ? Leg.inverse(legs) : legs,
        description,
        Double.isFinite(operation.accuracy())
            ? Numbers.plain(operation.accuracy()) + " m (" + operation.spelling() + ")"
            : "unknown (" + operation.spelling() + " states none)",
        operation.area(),
        null,
        false,
        null);
  }

  @Override
  public String accuracy() {
    return operation.quality();
  }

  @Override
  public Stream<Shift> shifts() {
    return legs.stream().map(Leg::shift);
  }
}
