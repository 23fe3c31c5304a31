package io.zoneshift.via;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.shift.Shift;
import io.zoneshift.text.Numbers;
import java.util.List;
import java.util.stream.Stream;

/** An operation named by its EPSG code, in whichever direction fits. */
record Listed(Operation operation, List<Leg> legs) implements Way {
  static Listed withCode(int code, DefinitionFiles files) {
    Operation operation = Operations.withCode(code);
    return new Listed(operation, operation.legs(files));
  }

  @Override
  public Route route(ReferenceSystem source, ReferenceSystem target, boolean inverted) {
    Datum from = source.datum();
    Datum to = target.datum();
    int forward = Operations.fit(operation, from, to);
    int backward = Operations.fit(operation, to, from);
    boolean reversed = inverted || backward > forward;
    if ((reversed ? backward : forward) == 0 || (from.isNamed() && from.isSharedWith(to))) {
      throw new DefinitionException(
          inverted && forward > 0 && backward == 0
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
