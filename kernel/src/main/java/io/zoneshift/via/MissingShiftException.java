package io.zoneshift.via;

import io.zoneshift.chain.Chain;
import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.CartesianCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import java.util.Arrays;
import java.util.List;

/** Two systems are on unlike datums, and no shift was named. The message lists EPSG's. */
public final class MissingShiftException extends DefinitionException {
  private final transient ShiftCandidates candidates;

  MissingShiftException(ShiftCandidates candidates) {
    this(candidates, List.of());
  }

  private MissingShiftException(ShiftCandidates candidates, List<double[]> places) {
    super(candidates.refusal(places));
    this.candidates = candidates;
  }

  /** The system whose coordinates {@link #forPoints} takes. */
  public ReferenceSystem source() {
    return candidates.finder().source();
  }

  /** Whether the place of the data could change the message. */
  public boolean offersChoice() {
    return candidates.offersChoice();
  }

  /** The same with the shifts for some points of the source first. Bad points count for nothing. */
  public MissingShiftException forPoints(List<double[]> points) {
    ChainBuilder steps = new ChainBuilder(true, source() instanceof CartesianCrs);
    source().addChecks(steps);
    source().addStepsToDegrees(steps);
    Chain toDegrees = steps.build();
    return forPlaces(
        points.stream()
            .map(point -> Arrays.copyOf(point, 3))
            .filter(place -> toDegrees.apply(place) == StatusCode.OK)
            .toList());
  }

  /** The same for longitudes and latitudes in degrees. */
  public MissingShiftException forPlaces(List<double[]> places) {
    return places.isEmpty() ? this : new MissingShiftException(candidates, places);
  }
}
