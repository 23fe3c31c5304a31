package io.zoneshift.via;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.EpsgDatums;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.VerticalCrs;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.shift.HeightUnit;
import io.zoneshift.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Finds the one way in which the steps of a {@code via} lead from a source to a target, or says why
 * there is none.
 */
record RouteFinder(ReferenceSystem source, ReferenceSystem target, boolean ellipsoidalHeights) {
  RouteFinder {
    if (ellipsoidalHeights
        && source.datum().heights() != null
        && target.datum().heights() != null) {
      throw new DefinitionException(
          "height=ellipsoidal speaks of a 2D system, but both %s and %s have levelled heights. Leave it out."
              .formatted(source.spelling(), target.spelling()));
    }
  }

  /** Beside a 3D system, a 2D one has ellipsoidal heights too. */
  Side sideOf(ReferenceSystem crs) {
    return Side.exactly(crs)
        .with(
            HeightReference.of(
                crs,
                ellipsoidalHeights || source.isThreeDimensional() || target.isThreeDimensional()));
  }

  JoinedSteps join(List<ViaStep> steps) {
    return JoinedSteps.best(sideOf(source), steps, sideOf(target));
  }

  /**
   * Where the steps alone leave a gap, a shift that the source or the target carries may close it.
   */
  Route route(List<ViaStep> steps) {
    boolean idle = steps.stream().flatMap(ViaStep::links).allMatch(link -> link.legs().isEmpty());
    JoinedSteps given = idle && join(List.of()).isWhole() ? join(List.of()) : join(steps);
    requireDirections(given);
    if (given.isWhole()) {
      return routeOf(given);
    }
    Optional<JoinedSteps> first = carrying(steps, true, false);
    Optional<JoinedSteps> last = carrying(steps, false, true);
    if (first.isPresent() && last.isPresent()) {
      throw new DefinitionException(
          "It could stand for the shift that either definition carries. Leave via out to use both of those, or remove one.");
    }
    return routeOf(
        first
            .or(() -> last)
            .or(() -> carrying(steps, true, true))
            .orElseThrow(() -> refusal(given)));
  }

  private Optional<JoinedSteps> carrying(List<ViaStep> steps, boolean first, boolean last) {
    if ((first && source.datum().toWgs84() == null) || (last && target.datum().toWgs84() == null)) {
      return Optional.empty();
    }
    List<ViaStep> all = new ArrayList<>(steps);
    if (first) {
      all.add(0, carried(source, "source", ViaStep.Way.FORWARD));
    }
    if (last) {
      all.add(carried(target, "target", ViaStep.Way.INVERSE));
    }
    return Optional.of(join(all)).filter(JoinedSteps::isWhole);
  }

  private static ViaStep carried(ReferenceSystem crs, String side, ViaStep.Way way) {
    List<Leg> legs = List.of(Leg.toWgs84(crs.datum()).orElseThrow());
    String title = "the shift to WGS 84 that the " + side + " carries";
    Link link =
        new Link(
            Side.exactly(crs),
            Side.on(EpsgDatums.withCode(Datum.WGS84), Side.Claim.EXACT),
            legs,
            Link.Effect.ofMoving(legs),
            Link.Facts.unstated(title, "the " + side + "'s own shift states none"),
            null,
            false);
    return new ViaStep(title, List.of(link), way, crs.isConcealed() ? crs.spelling() : null);
  }

  /**
   * Refuses a step that the user's word holds in one direction, and its own datums in the other.
   */
  private void requireDirections(JoinedSteps given) {
    if (given.steps().stream().allMatch(step -> step.way() == ViaStep.Way.EITHER)) {
      return;
    }
    JoinedSteps free =
        join(given.steps().stream().map(step -> step.running(ViaStep.Way.EITHER)).toList());
    for (int i = 0; free.isWhole() && free.beats(given) && i < given.steps().size(); i++) {
      Link link = given.links().get(i);
      boolean held = given.steps().get(i).way() != ViaStep.Way.EITHER;
      if (held
          && link.turned() != free.links().get(i).turned()
          && (!given.isWhole() || link.from().claim() == Side.Claim.HINT)) {
        throw new DefinitionException(
            (link.turned()
                    ? "%1$s runs from %2$s to %3$s as it is. Leave out inverse:."
                    : "%1$s runs from %3$s to %2$s. Write inverse: before it.")
                .formatted(given.steps().get(i).name(), source.spelling(), target.spelling()));
      }
    }
  }

  private DefinitionException refusal(JoinedSteps given) {
    if (given.steps().isEmpty()) {
      return new MissingShiftException(new ShiftCandidates(this));
    }
    List<ViaStep> reversed = new ArrayList<>(given.steps());
    Collections.reverse(reversed);
    return new DefinitionException(
        given.describeGap()
            + (join(reversed).isWhole()
                ? " The steps would join in the opposite order."
                : given.partsLocalPlane()
                    ? " " + ShiftCandidates.FITTING_LOCAL
                    : " Leave via out to see what the two systems need, or add the step that is missing: 'A then B'."));
  }

  private Route routeOf(JoinedSteps joining) {
    List<Link> moving = joining.links().stream().filter(Link::movesPosition).toList();
    Datum from = source.datum();
    Datum to = target.datum();
    boolean oneDatum = from.isNamed() && from.code() == to.code() && from.name().equals(to.name());
    if (oneDatum
        && moving.size() == 1
        && moving.get(0).from().claim() == Side.Claim.LISTED
        && moving.get(0).from().system() == null) {
      throw new DefinitionException(
          "It leads from %s to %s, but both %s and %s are on %s."
              .formatted(
                  moving.get(0).from().describe(),
                  moving.get(0).to().describe(),
                  source.spelling(),
                  target.spelling(),
                  from.name()));
    }
    List<Route.Stage> stages = new ArrayList<>(joining.stages());
    List<String> descriptions =
        new ArrayList<>(stages.stream().map(Route.Stage::describe).toList());
    List<Accuracy> accuracies =
        new ArrayList<>(joining.links().stream().map(link -> link.facts().accuracy()).toList());
    if (moving.isEmpty() && !from.isSharedWith(to)) {
      Datum ensemble = from.realises(to) ? to : from;
      Accuracy within =
          new Accuracy(EpsgDatums.ensembleAccuracy(ensemble), "the " + ensemble.name());
      descriptions.add(
          0,
          "none needed within the "
              + ensemble.name()
              + "; accuracy "
              + Numbers.plain(within.metres())
              + " m");
      accuracies.add(0, within);
    }
    addUnits(stages);
    return new Route(stages, descriptions, accuracies.isEmpty() ? null : Accuracy.sum(accuracies));
  }

  /**
   * Steps work in metres upward. Without any, a height goes straight from one unit to the other.
   */
  private void addUnits(List<Route.Stage> stages) {
    VerticalCrs from = source.datum().heights();
    VerticalCrs to = target.datum().heights();
    if (stages.stream().noneMatch(Route.Stage::changesHeights)) {
      if (from != null && to != null) {
        addUnit(stages, 0, from.metresPerUnit(), to.metresPerUnit());
      }
      return;
    }
    addUnit(stages, 0, HeightReference.levelled(from).metresPerUnit(), 1);
    addUnit(stages, stages.size(), 1, HeightReference.levelled(to).metresPerUnit());
  }

  private static void addUnit(List<Route.Stage> stages, int index, double from, double to) {
    // Writers round the size of a foot.
    if (Math.abs(from / to - 1) > 1e-9) {
      Side levelled = Side.OPEN.with(HeightReference.levelled(null));
      stages.add(
          index,
          new Route.Stage(
              Link.given(levelled, new HeightUnit(from, to), levelled, false), false, null));
    }
  }
}
