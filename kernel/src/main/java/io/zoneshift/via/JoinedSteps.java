package io.zoneshift.via;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.shift.TinShift;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Scores how well the datums of some steps join between a source and a target, with each step in
 * one direction. Positions and heights are followed apart, as most steps change only one of them.
 */
final class JoinedSteps {
  private final List<ViaStep> steps;
  private final List<Link> links;
  private final Side source;
  private final Side target;
  private final List<Gap> gaps = new ArrayList<>();
  private long score = 1;

  /**
   * Two sides that should meet and don't. The source counts as link -1, and the target as one past
   * the last.
   */
  private record Gap(int before, Side end, int after, Side start, boolean ofHeights) {}

  JoinedSteps(Side source, List<ViaStep> steps, List<Link> links, Side target) {
    this.source = source;
    this.steps = steps;
    this.links = links;
    this.target = target;
    followPositions();
    followHeights();
  }

  /** The directions with the fewest gaps, and among those the best fitting. */
  static JoinedSteps best(Side source, List<ViaStep> steps, Side target) {
    List<List<Link>> choices = List.of(List.of());
    for (ViaStep step : steps) {
      choices =
          choices.stream()
              .flatMap(
                  start ->
                      step.links()
                          .map(link -> Stream.concat(start.stream(), Stream.of(link)).toList()))
              .toList();
    }
    return choices.stream()
        .map(links -> new JoinedSteps(source, steps, links, target))
        .reduce((best, next) -> next.beats(best) ? next : best)
        .orElseThrow();
  }

  boolean beats(JoinedSteps other) {
    return gaps.size() == other.gaps.size() ? score > other.score : gaps.size() < other.gaps.size();
  }

  boolean isWhole() {
    return gaps.isEmpty();
  }

  boolean partsPositions() {
    return gaps.stream().anyMatch(gap -> !gap.ofHeights);
  }

  /** Whether a local plane is among what does not join. */
  boolean partsLocalPlane() {
    return gaps.stream()
        .anyMatch(gap -> !gap.ofHeights && (gap.end.isLocal() || gap.start.isLocal()));
  }

  boolean partsHeights() {
    return gaps.stream().anyMatch(Gap::ofHeights);
  }

  List<ViaStep> steps() {
    return steps;
  }

  List<Link> links() {
    return links;
  }

  private Side startOf(int index) {
    return index == links.size() ? target : links.get(index).from();
  }

  private void followPositions() {
    Side here = source;
    int last = -1;
    for (int i = 0; i <= links.size(); i++) {
      Side start = startOf(i);
      int fit = i < links.size() && links.get(i).isPlaceless() ? 2 : here.fit(start);
      if (fit == 0) {
        gaps.add(new Gap(last, here, i, start, false));
      }
      score *= Math.max(1, fit);
      if (i < links.size() && (links.get(i).movesPosition() || here.datum() == null)) {
        here = links.get(i).to();
        last = i;
      }
    }
  }

  private void followHeights() {
    Side here = source;
    int last = -1;
    for (int i = 0; i <= links.size(); i++) {
      Side start = startOf(i);
      HeightReference wanted = start.heights();
      // A 2D target makes no claim, so heights that no step changed may pass into it.
      boolean passes = i == links.size() && last < 0 && HeightReference.UNSTATED.equals(wanted);
      if (wanted != null && !passes && !requireNonNull(here.heights()).joins(wanted)) {
        gaps.add(new Gap(last, here, i, start, true));
      }
      if (wanted != null && i < links.size()) {
        here = links.get(i).to();
        last = i;
      }
    }
  }

  /** Names the first two datums that do not join. */
  String describeGap() {
    Gap gap = gaps.get(0);
    Function<Side, String> datum =
        side -> gap.ofHeights ? requireNonNull(side.heights()).describe() : side.describe();
    String verb = gap.ofHeights ? " has " : " is on ";
    String end =
        gap.before < 0
            ? "The source " + spellingOf(source) + verb
            : steps.get(gap.before).name() + " ends on ";
    String start =
        gap.after == links.size()
            ? "the target " + spellingOf(target) + verb
            : steps.get(gap.after).name() + " starts from ";
    boolean unnamed =
        gap.ofHeights
            && Stream.of(gap.end, gap.start)
                .map(Side::heights)
                .anyMatch(HeightReference.UNSTATED::equals);
    return end
        + datum.apply(gap.end)
        + ", but "
        + start
        + datum.apply(gap.start)
        + ". These do not join."
        + (unnamed ? " " + ShiftCandidates.NAMING_HEIGHTS : "");
  }

  private static String spellingOf(Side side) {
    return requireNonNull(side.system()).spelling();
  }

  /** The links of a whole joining, with what each takes from its neighbours. */
  List<Route.Stage> stages() {
    List<Route.Stage> stages = new ArrayList<>();
    HeightReference heights = requireNonNull(source.heights());
    for (int i = 0; i < links.size(); i++) {
      Link link = links.get(i);
      boolean ellipsoidal = heights.equals(HeightReference.ELLIPSOIDAL);
      if (ellipsoidal
          && link.effect() == Link.Effect.POSITION
          && link.legs().stream().anyMatch(leg -> !leg.isIdle())) {
        throw new DefinitionException(
            steps.get(i).name()
                + " is horizontal, and can't tell what becomes of an ellipsoidal height. Use 2D systems without height=ellipsoidal, or a Helmert shift; or go to levelled heights first, by a geoid.");
      }
      int index = i;
      stages.add(
          new Route.Stage(
              link.with(link.legs().stream().map(leg -> placed(leg, index)).toList()),
              ellipsoidal,
              steps.get(i).secret()));
      heights = requireNonNullElse(link.to().heights(), heights);
    }
    return stages;
  }

  private Leg placed(Leg leg, int index) {
    Link link = links.get(index);
    if (leg.shift() instanceof TinShift) {
      ReferenceSystem from = systemAt(link.from(), index, -1);
      return Leg.of(
          new ShiftInSystems(
              from, leg.shift(), link.movesPosition() ? systemAt(link.to(), index, 1) : from));
    }
    return link.from().datum() == null && link.actsInSpace()
        ? new Leg(leg.shift(), ellipsoidBeside(index, -1), ellipsoidBeside(index, 1))
        : leg;
  }

  /** The sides that share a link's datum before it (-1) or after it (1), from the nearest. */
  private List<Side> beside(int index, int way) {
    List<Side> sides = new ArrayList<>();
    for (int i = index + way; i >= 0 && i < links.size(); i += way) {
      sides.add(way < 0 ? links.get(i).to() : links.get(i).from());
      if (links.get(i).movesPosition()) {
        return sides;
      }
    }
    sides.add(way < 0 ? source : target);
    return sides;
  }

  private ReferenceSystem systemAt(Side own, int index, int way) {
    return Stream.concat(Stream.of(own), beside(index, way).stream())
        .flatMap(side -> Stream.ofNullable(side.system()))
        .findFirst()
        .orElseThrow(
            () ->
                new DefinitionException(
                    steps.get(index).name()
                        + " does not say in which coordinates it works. Give it an input_crs and an output_crs."));
  }

  private Ellipsoid ellipsoidBeside(int index, int way) {
    Optional<Datum> known =
        beside(index, way).stream()
            .filter(side -> side.datum() != null)
            .max(Comparator.comparing(Side::claim))
            .map(Side::datum);
    if (known.isEmpty() && !links.get(index + way).actsInSpace()) {
      throw new DefinitionException(
          "The ellipsoid between %s and %s is not known. Convert in two runs, with a system between them."
              .formatted(
                  steps.get(Math.min(index, index + way)).name(),
                  steps.get(Math.max(index, index + way)).name()));
    }
    // Two shifts in space become one, so any ellipsoid serves between them.
    return known.orElse(requireNonNull(source.datum())).ellipsoid();
  }
}
