package io.zoneshift.via;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.Translation;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.grid.GridFile;
import io.zoneshift.shift.Shift;
import java.util.List;
import java.util.Optional;

/**
 * Applies to degrees a shift that works in two systems' own coordinates, as a triangulation does.
 */
public record ShiftInSystems(ReferenceSystem source, Shift shift, ReferenceSystem target)
    implements Shift {
  @Override
  public ShiftInSystems inverse() {
    return new ShiftInSystems(target, shift.inverse(), source);
  }

  @Override
  public void addSteps(ChainBuilder chain, Ellipsoid from, Ellipsoid to) {
    source.addStepsFromDegrees(chain);
    shift.addSteps(chain, from, to);
    target.addStepsToDegrees(chain);
  }

  /** Whether these are its own coordinates, so that nothing need be projected. */
  boolean isBetween(ReferenceSystem from, ReferenceSystem to) {
    Optional<Translation> none = Optional.of(new Translation(0, 0));
    return from.translationTo(source).equals(none) && target.translationTo(to).equals(none);
  }

  @Override
  public List<GridFile> files() {
    return shift.files();
  }
}
