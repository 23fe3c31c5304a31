package io.zoneshift.crs;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.geodesy.Area;
import io.zoneshift.geodesy.Projection;
import io.zoneshift.geodesy.TransverseMercator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Puts each point in its own Gauss-Krüger zone, which is read from its prefix or chosen by its
 * longitude.
 */
public record ZonedCrs(String spelling, Datum datum, Area area, ZoneSystem system)
    implements ReferenceSystem {

  @Override
  public String name() {
    return system.width() + "-degree Gauss-Krüger, each point in its own zone";
  }

  @Override
  public Metric metric() {
    return new Metric(false, 1);
  }

  /** One of the zones, with its number before the easting. */
  public ProjectedCrs zone(int number) {
    return plane(spellingWith("/" + number), number * Zone.PREFIX_STEP, Zone.prefixed(number));
  }

  /** All the zones, from the first. */
  public Stream<ProjectedCrs> zones() {
    return IntStream.rangeClosed(1, system.count()).mapToObj(this::zone);
  }

  public ProjectedCrs zoneWithoutPrefix(int number) {
    return plane(spellingWith("/" + number + "/noprefix"), 0, Zone.refusingPrefixes(number));
  }

  /** A zone stands before any heights, as in {@code sk42/gk6/7+5705}. */
  private String spellingWith(String zone) {
    int end =
        datum.heights() != null && spelling.contains("+")
            ? spelling.lastIndexOf('+')
            : spelling.length();
    return spelling.substring(0, end) + zone + spelling.substring(end);
  }

  private ProjectedCrs plane(String planeSpelling, double prefix, Zone zone) {
    Plane plane =
        Plane.transverseMercator(
            system.centralMeridian(zone.number()) - datum.primeMeridian(),
            1,
            prefix + Zone.CENTRAL_EASTING,
            0);
    return new ProjectedCrs(
        planeSpelling,
        system.width() + "-degree Gauss-Krüger zone " + zone.number(),
        datum,
        area,
        new TransverseMercator(datum.ellipsoid(), system.centralMeridian(zone.number()), 0, 1),
        plane.axes(),
        zone,
        plane);
  }

  @Override
  public ZonedCrs as(String newSpelling, Datum newDatum, Area newArea) {
    return new ZonedCrs(newSpelling, newDatum, newArea, system);
  }

  @Override
  public void addStepsToDegrees(ChainBuilder chain) {
    chain.add(new ZoneSwitch(this, true));
  }

  @Override
  public void addStepsFromDegrees(ChainBuilder chain) {
    chain.add(new ZoneSwitch(this, false));
  }

  @Override
  public Optional<Translation> translationTo(ReferenceSystem target) {
    return target instanceof ZonedCrs to
            && system == to.system
            && datum.ellipsoid().equals(to.datum.ellipsoid())
        ? Optional.of(new Translation(0, 0))
        : Optional.empty();
  }

  @Override
  public int handedness() {
    return 1;
  }

  @Override
  public List<ProjectedCrs> planes() {
    return zones().toList();
  }

  /**
   * Hands each point to the step of its own zone. It is not smooth, so tiles are fitted between
   * fixed zones.
   */
  private static final class ZoneSwitch implements Step {
    private final ZoneSystem system;
    private final boolean toDegrees;
    private final Step[] steps;

    ZoneSwitch(ZonedCrs crs, boolean toDegrees) {
      this.toDegrees = toDegrees;
      system = crs.system();
      BiFunction<Projection, Axes, Step> step =
          toDegrees ? ProjectedCrs.Unproject::new : ProjectedCrs.Project::new;
      steps =
          crs.zones().map(zone -> step.apply(zone.projection(), zone.axes())).toArray(Step[]::new);
    }

    @Override
    public byte apply(double[] point) {
      int zone = toDegrees ? system.zoneOfPrefix(point[0]) : system.zoneOf(point[0]);
      return zone == 0 ? StatusCode.WRONG_ZONE : steps[zone - 1].apply(point);
    }

    @Override
    public String describe() {
      String zone = "Gauss-Krüger in the " + system.width() + "-degree zone of the ";
      return toDegrees
          ? "inverse " + zone + "easting's prefix"
          : zone + "longitude, with its prefix";
    }
  }
}
