package io.zoneshift.via;

import static java.util.Objects.requireNonNull;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.geodesy.Area;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Writes the error for two unlike datums with no shift named, and lists in it the shifts that EPSG
 * has for them.
 */
final class ShiftCandidates {
  static final String NAMING_HEIGHTS =
      "Name the heights of both systems: levelled ones after a plus, as in EPSG:25832+7837 or EPSG:25832+local/NAME, and ellipsoidal ones by a 3D system or --height ellipsoidal.";

  static final String FITTING_LOCAL =
      "A local plane has no known projection, so only a fit leads from or to it: run 'zoneshift fit' on common points, and give its file as --via @FILE.json, or in SQL with map('via', '@FILE.json').";

  // Hundreds of datums share some ellipsoids, and two steps can be paired in hundreds of ways.
  private static final int MOST_LISTED = 10;

  private final RouteFinder finder;
  private final Side source;
  private final Side target;
  private final JoinedSteps bare;
  private final List<Offer> singles;

  /** One operation, or two in a row. */
  private record Offer(List<Operation> operations) {
    double accuracy() {
      double sum =
          operations.stream().mapToDouble(operation -> operation.accuracy().metres()).sum();
      return Double.isNaN(sum) ? Double.POSITIVE_INFINITY : sum;
    }

    boolean overlaps(Area area) {
      return operations.stream().allMatch(operation -> operation.area().overlaps(area));
    }

    long covered(List<double[]> places) {
      List<Area> areas = operations.stream().map(Operation::area).toList();
      return places.stream()
          .filter(place -> areas.stream().allMatch(area -> area.reaches(place[0], place[1], 0)))
          .count();
    }
  }

  ShiftCandidates(RouteFinder finder) {
    this.finder = finder;
    source = finder.sideOf(finder.source());
    target = finder.sideOf(finder.target());
    bare = joining();
    singles =
        current()
            .filter(operation -> operation.outlines().anyMatch(link -> joining(link).isWhole()))
            .map(operation -> new Offer(List.of(operation)))
            .toList();
  }

  private static Stream<Operation> current() {
    return Operations.all().filter(operation -> operation.isServed() && !operation.deprecated());
  }

  RouteFinder finder() {
    return finder;
  }

  boolean offersChoice() {
    return singles.size() > 1 || !pairs().isEmpty();
  }

  private boolean areListed() {
    return finder.source().datum().isListed() && finder.target().datum().isListed();
  }

  private JoinedSteps joining(Link... links) {
    return new JoinedSteps(source, List.of(), List.of(links), target);
  }

  /**
   * Two operations that meet on a third datum, or that serve the position and the height in turn.
   */
  private List<Offer> pairs() {
    List<Operation> near =
        current()
            .filter(
                operation ->
                    areListed()
                        && isNear(new Offer(List.of(operation)))
                        && operation.outlines().noneMatch(this::isCopy))
            .toList();
    List<Offer> pairs = new ArrayList<>();
    List<Operation> lasts =
        near.stream()
            .filter(operation -> operation.outlines().anyMatch(link -> meets(link.to(), target)))
            .toList();
    for (Operation first : near) {
      for (Link start : first.outlines().filter(link -> meets(link.from(), source)).toList()) {
        lasts.stream()
            .filter(
                last ->
                    !last.equals(first)
                        && last.area().overlaps(first.area())
                        && last.outlines().anyMatch(end -> joining(start, end).isWhole()))
            .forEach(last -> pairs.add(new Offer(List.of(first, last))));
      }
    }
    return pairs.stream().distinct().toList();
  }

  private boolean isNear(Offer offer) {
    return offer.overlaps(finder.source().area()) && offer.overlaps(finder.target().area());
  }

  /**
   * Each country's realisation of an ensemble has a copy of the ensemble's shift to WGS 84, and
   * those would fill the list.
   */
  private boolean isCopy(Link link) {
    Datum from = link.from().datum();
    Datum to = link.to().datum();
    return from != null
        && to != null
        && to.code() == Datum.WGS84
        && (from.realises(finder.source().datum()) || from.realises(finder.target().datum()));
  }

  private static boolean meets(Side own, Side system) {
    HeightReference heights = own.heights();
    return own.fit(system) > 0
        && (heights == null || heights.joins(requireNonNull(system.heights())));
  }

  /** The shifts that cover most of these longitudes and latitudes come first. */
  String refusal(List<double[]> places) {
    ReferenceSystem from = finder.source();
    ReferenceSystem to = finder.target();
    if (bare.partsLocalPlane()) {
      return "%s and %s are not on one plane or datum. %s"
          .formatted(from.spelling(), to.spelling(), FITTING_LOCAL);
    }
    List<String> lines = new ArrayList<>();
    if (bare.partsPositions()) {
      lines.add(
          "%s (%s) and %s (%s) are not on one datum. A datum shift is never guessed: name it with --via, or in SQL with map('via', '...')."
              .formatted(from.spelling(), from.datum().name(), to.spelling(), to.datum().name()));
    }
    if (bare.partsHeights()) {
      String found =
          "%s has %s, and %s has %s. A height is never relabelled."
              .formatted(
                  from.spelling(),
                  requireNonNull(source.heights()).describe(),
                  to.spelling(),
                  requireNonNull(target.heights()).describe());
      if (HeightReference.UNSTATED.equals(source.heights())) {
        lines.add(found + " " + NAMING_HEIGHTS);
        return String.join("\n", lines);
      }
      lines.add(
          found + " Name the step between them with --via, or in SQL with map('via', '...').");
    }
    addOffers(lines, places);
    if (bare.partsPositions()) {
      if ((from.datum().toWgs84() == null) != (to.datum().toWgs84() == null)) {
        lines.add(
            "Only one side carries a shift to WGS 84. Give %s its own too, such as +towgs84=0,0,0 if it agrees with WGS 84."
                .formatted((from.datum().toWgs84() == null ? from : to).spelling()));
      }
      lines.add(
          "Your own shift is --via helmert:TX,TY,TZ[,RX,RY,RZ,PPM:CONVENTION], --via grid:FILE, --via tin:FILE, or --via @FILE.json after 'zoneshift fit' on common points. --via none keeps longitude and latitude on purpose, which can be hundreds of metres from the same place.");
    }
    if (bare.partsHeights()) {
      lines.add(
          "Your own step for heights is --via geoid:FILE, --via grid:FILE, --via height:METRES, or --via @FILE.json after 'zoneshift fit --model height'. Join steps as in --via 'A then B'.");
    }
    return String.join("\n", lines);
  }

  private void addOffers(List<String> lines, List<double[]> places) {
    if (singles.isEmpty()) {
      lines.add("EPSG has no shift between them that Zoneshift serves.");
    } else if (areListed() || singles.size() <= MOST_LISTED) {
      lines.add(areListed() ? "EPSG has:" : "EPSG has these for such ellipsoids:");
    } else {
      lines.add(
          "EPSG has "
              + singles.size()
              + " shifts for such ellipsoids. Name the datums, as EPSG codes do, to see those that fit.");
      return;
    }
    boolean served =
        singles.stream()
            .anyMatch(offer -> isNear(offer) && (places.isEmpty() || offer.covered(places) > 0));
    List<Offer> pairs =
        served ? List.of() : ranked(pairs(), places).stream().limit(MOST_LISTED).toList();
    if (!pairs.isEmpty()) {
      lines.set(
          lines.size() - 1,
          singles.isEmpty()
              ? "EPSG has no shift between them, but two in a row join them:"
              : "EPSG has these, of which only two in a row may be for your area:");
    }
    for (Offer offer : ranked(Stream.concat(singles.stream(), pairs.stream()).toList(), places)) {
      lines.add(
          line(offer)
              + (!places.isEmpty() && offer.covered(places) == 0
                  ? "; not for the data's area"
                  : ""));
    }
  }

  private List<Offer> ranked(List<Offer> offers, List<double[]> places) {
    // In fifths, so that a few stray points don't outweigh accuracy.
    Map<Offer, Long> covered =
        offers.stream()
            .collect(
                Collectors.toMap(
                    offer -> offer,
                    offer -> Math.round(5.0 * offer.covered(places) / Math.max(1, places.size()))));
    return offers.stream()
        .sorted(
            Comparator.comparing((Offer offer) -> -requireNonNull(covered.get(offer)))
                .thenComparing(offer -> !isNear(offer))
                .thenComparing(
                    offer -> offer.operations.stream().anyMatch(Operation::holdsAtOneEpoch))
                .thenComparingDouble(Offer::accuracy))
        .toList();
  }

  private static String line(Offer offer) {
    List<Operation> steps = offer.operations;
    String via = steps.stream().map(Operation::spelling).collect(Collectors.joining(" then "));
    return "  --via %-10s  %s"
        .formatted(
            steps.size() > 1 ? "'" + via + "'" : via,
            steps.stream()
                .map(step -> step.name() + "; " + step.quality() + step.needs())
                .collect(Collectors.joining("; then ")));
  }
}
