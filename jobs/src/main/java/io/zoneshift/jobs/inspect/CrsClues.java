package io.zoneshift.jobs.inspect;

import io.zoneshift.chain.Chain;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.EpsgTable;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.Zone;
import io.zoneshift.exact.Chains;
import io.zoneshift.geodesy.Area;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.spelling.SlashSpelling;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Tells from some points which zones and systems they could be in, and how many look swapped.
 * Coordinates alone never tell a datum.
 */
record CrsClues(List<double[]> points) {
  // Most points, since some may be bad.
  private static final double MAJORITY = 0.6;
  private static final int TRIED_POINTS = 200;
  private static final double NEAR_METRES = 50_000;

  boolean areAngles() {
    return share(point -> Math.abs(point[0]) <= 360 && Math.abs(point[1]) <= 360) >= MAJORITY;
  }

  CrsClues swapped() {
    return new CrsClues(points.stream().map(point -> new double[] {point[1], point[0]}).toList());
  }

  /** How many points carry each prefix. */
  Map<Long, Long> zones() {
    return points.stream()
        .filter(point -> point[0] >= Zone.PREFIX_STEP)
        .collect(
            Collectors.groupingBy(
                point -> (long) (point[0] / Zone.PREFIX_STEP),
                TreeMap::new,
                Collectors.counting()));
  }

  /**
   * Spellings in whose own area most points lie: of the usual datums, and else EPSG's codes with
   * their prefix.
   */
  List<String> fitting() {
    List<String> systems = areAngles() ? List.of("lonlat") : List.of("gk6", "gk3");
    List<String> usual =
        SlashSpelling.datumNames().stream()
            .flatMap(
                datum ->
                    systems.stream()
                        .filter(system -> areAngles() || hasZones(datum, system))
                        .map(system -> datum + "/" + system))
            .filter(
                spelling ->
                    liesIn(
                        CrsParser.parse(spelling),
                        CrsParser.parse(spelling.replace("lonlat", "gk6")).area()))
            .toList();
    Map<Long, Long> zones = zones();
    return !usual.isEmpty() || zones.isEmpty()
        ? usual
        : EpsgTable.codes()
            .mapToObj(EpsgTable::crs)
            .filter(
                crs ->
                    crs instanceof ProjectedCrs plane
                        && plane.zone().isPrefixed()
                        && zones.containsKey((long) plane.zone().number())
                        && !crs.name().endsWith("(deprecated)")
                        && liesIn(crs, crs.area()))
            .map(ReferenceSystem::spelling)
            .toList();
  }

  private static boolean hasZones(String datum, String system) {
    return !datum.equals("wgs84")
        && !datum.equals("etrs89")
        && !(datum.equals("dhdn") && system.equals("gk6"));
  }

  private boolean liesIn(ReferenceSystem crs, Area area) {
    Chain toDegrees = Chains.toDegrees(crs, false);
    Predicate<double[]> inside =
        point -> {
          double[] place = Arrays.copyOf(point, 3);
          return toDegrees.apply(place) == StatusCode.OK
              && area.reaches(place[0], place[1], NEAR_METRES);
        };
    return new CrsClues(points.subList(0, Math.min(points.size(), TRIED_POINTS))).share(inside)
        >= MAJORITY;
  }

  /** How many points a CRS accepts. */
  long acceptedBy(ReferenceSystem crs) {
    return points.stream().filter(accepts(crs)).count();
  }

  /** How many points a CRS accepts only the other way round. */
  long swappedFor(ReferenceSystem crs) {
    Predicate<double[]> accepts = accepts(crs);
    return points.stream()
        .filter(point -> !accepts.test(point) && accepts.test(new double[] {point[1], point[0]}))
        .count();
  }

  /** How many points lie far from most, but near them when swapped. */
  long swappedAmongOthers() {
    double[] middle =
        IntStream.range(0, 2)
            .mapToDouble(
                axis ->
                    points.stream()
                        .mapToDouble(point -> point[axis])
                        .sorted()
                        .toArray()[points.size() / 2])
            .toArray();
    return points.stream()
        .filter(
            point ->
                3 * StrictMath.hypot(point[1] - middle[0], point[0] - middle[1])
                    < StrictMath.hypot(point[0] - middle[0], point[1] - middle[1]))
        .count();
  }

  private static Predicate<double[]> accepts(ReferenceSystem crs) {
    Chain toDegrees = Chains.toDegrees(crs, true);
    return point -> toDegrees.apply(Arrays.copyOf(point, 3)) == StatusCode.OK;
  }

  private double share(Predicate<double[]> test) {
    return (double) points.stream().filter(test).count() / Math.max(1, points.size());
  }
}
