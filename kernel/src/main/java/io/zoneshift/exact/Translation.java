package io.zoneshift.exact;

import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.ZonedCrs;
import java.util.Optional;

/**
 * What is left when a source's steps and a target's cancel: a move of the false origin, or nothing.
 * It rounds once at most, so a system converted to itself keeps its bits.
 */
public record Translation(double east, double north) {
  private static final Translation NONE = new Translation(0, 0);

  public static Optional<Translation> between(ReferenceSystem source, ReferenceSystem target) {
    if (source instanceof ProjectedCrs from
        && target instanceof ProjectedCrs to
        && from.projection().equals(to.projection())
        && from.axes().atNaturalOrigin().equals(to.axes().atNaturalOrigin())) {
      return Optional.of(
          new Translation(
              to.axes().falseEasting() - from.axes().falseEasting(),
              to.axes().falseNorthing() - from.axes().falseNorthing()));
    }
    boolean sameZones =
        source instanceof ZonedCrs from
            && target instanceof ZonedCrs to
            && from.system() == to.system()
            && from.datum().ellipsoid().equals(to.datum().ellipsoid());
    return sameZones ? Optional.of(NONE) : Optional.empty();
  }
}
