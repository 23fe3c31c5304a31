package io.zoneshift.plan;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.CartesianCrs;
import io.zoneshift.crs.EpsgTable;
import io.zoneshift.crs.GeographicCrs;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.Zone;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.exact.Chains;
import io.zoneshift.geodesy.NearMeridian;
import io.zoneshift.geodesy.TransverseMercator;
import io.zoneshift.spelling.SlashSpelling;
import io.zoneshift.text.Numbers;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;

/** Says why a point is refused, and what to type. Slow: meant for a few points. */
public final class Diagnosis {
  private final Request request;
  private final String flagPrefix;

  private Diagnosis(Request request, String flagPrefix) {
    this.request = request;
    this.flagPrefix = flagPrefix;
  }

  /** Advises flags, such as {@code --from}. */
  public static Diagnosis forCommand(Request request) {
    return new Diagnosis(request, "--");
  }

  /** Advises arguments and options, such as {@code from}. */
  public static Diagnosis forSql(Request request) {
    return new Diagnosis(request, "");
  }

  /** The cause of a {@link StatusCode} other than ok, for a point of two or three coordinates. */
  public String of(double[] given, byte status) {
    double[] point = Arrays.copyOf(given, 3);
    return switch (status) {
      case StatusCode.MISSING_COORDINATE -> "a coordinate is missing while another is given.";
      case StatusCode.NOT_A_NUMBER -> "a coordinate is not a finite number.";
      case StatusCode.CROSSES_ANTIMERIDIAN ->
          "the geometry crosses the antimeridian of "
              + flagPrefix
              + "to "
              + request.target().spelling()
              + ", or goes round a pole, and would be torn. Cut it there, or choose a target that"
              + " is continuous there.";
      default ->
          fitsItsOwnZone(point)
              ? "it lies too far from the zone of the first vertex, in which a whole geometry is written. Cut the geometry, or choose a target that is not in zones."
              : misplaced(point, status) + otherPrefix(point) + swapped(point);
    };
  }

  /** Such a point is refused only as a vertex that had to stay in its geometry's zone. */
  private boolean fitsItsOwnZone(double[] point) {
    Plan plan = Plan.of(request);
    return plan.choosesZones() && plan.transform().apply(point.clone()) == StatusCode.OK;
  }

  private String misplaced(double[] point, byte status) {
    if (status == StatusCode.OUTSIDE_GRID) {
      return "the datum shift's grid or fitted area does not cover it.";
    }
    Plan plan = Plan.of(request);
    Optional<AreaCheck> area = plan.areaCheck();
    if (area.isPresent() && plan.exact().apply(point.clone()) == StatusCode.OK) {
      return area.get().cause(point, request.source().isConcealed(), flagPrefix);
    }
    if (status == StatusCode.OUTSIDE_AREA && request.source().datum().isLocal()) {
      return "the fit takes it far outside the area of a later step, or of %sto %s. If that is right use %1$sallow-outside."
          .formatted(flagPrefix, request.target().spelling());
    }
    Optional<String> farStep =
        status == StatusCode.OUTSIDE_AREA ? stepFarFrom(point) : Optional.empty();
    if (farStep.isPresent()) {
      return "it lies over %s km outside the area of the datum shift (%s). Leave out %svia to see the shifts for other areas; to use this one anyway add %sallow-outside."
          .formatted(
              Numbers.plain(ChainBuilder.SHIFT_REACH / 1000),
              farStep.get(),
              flagPrefix,
              flagPrefix);
    }
    if (request.source().isConcealed() || request.target().isConcealed()) {
      // A point beside its place on the Earth would give the parameters away.
      return "it does not fit "
          + from(request.source())
          + " or "
          + flagPrefix
          + "to "
          + request.target().spelling()
          + ".";
    }
    return switch (status) {
      case StatusCode.WRONG_ZONE -> wrongZone(point);
      case StatusCode.OUTSIDE_AREA -> outsideArea(point);
      default -> outsideDomain(point);
    };
  }

  /** The step of the datum shift whose area lies far from a point that the source takes. */
  private Optional<String> stepFarFrom(double[] point) {
    double[] place = point.clone();
    return Chains.toDegrees(request.source(), true).apply(place) == StatusCode.OK
        ? request.route().stepFarFrom(place[0], place[1])
        : Optional.empty();
  }

  /**
   * Names a code that differs from the source in its zone's prefix, if the point lies in that
   * code's area.
   */
  private String otherPrefix(double[] point) {
    if (!(request.source() instanceof ProjectedCrs source
            && source.projection() instanceof TransverseMercator mercator)
        || source.isConcealed()
        || (source.zone().isPrefixed() && SlashSpelling.systemOf(source).isPresent())
        || Chains.toDegrees(source, true).apply(point.clone()) == StatusCode.OK) {
      return "";
    }
    boolean prefixed = point[0] >= Zone.PREFIX_STEP;
    return EpsgTable.currentOn(source.datum())
        .filter(
            crs ->
                crs instanceof ProjectedCrs plane
                    && plane.zone().number() > 0
                    && plane.zone().isPrefixed() == prefixed
                    && plane.projection() instanceof TransverseMercator other
                    && (prefixed
                        ? other.centralScale() == mercator.centralScale()
                        : other.equals(mercator))
                    && holds(plane, point))
        // A twin that lists north first is the rarer one.
        .min(Comparator.comparing(crs -> crs.name().contains("(N-")))
        .map(
            crs ->
                " It fits %s (%s), whose eastings %s."
                    .formatted(
                        from(crs), crs.name(), prefixed ? "begin with the zone" : "have no prefix"))
        .orElse("");
  }

  private static boolean holds(ProjectedCrs plane, double[] point) {
    double[] place = point.clone();
    return Chains.toDegrees(plane, true).apply(place) == StatusCode.OK
        && plane.area().reaches(place[0], place[1], Zone.AREA_MARGIN);
  }

  private String wrongZone(double[] point) {
    double east = point[0];
    ReferenceSystem source = request.source();
    String easting = "easting " + Numbers.plain(east);
    if (source instanceof ZonedCrs zoned && zoned.system().zoneOfPrefix(east) == 0) {
      return "%s carries no zone from 1 to %d, which %s needs. If it has no prefix, name its zone: %s/ZONE/noprefix."
          .formatted(easting, zoned.system().count(), from(source), from(source));
    }
    if (source instanceof ProjectedCrs plane && !plane.zone().admits(east)) {
      return easting + notOfZone(plane, east);
    }
    double[] image = point.clone();
    request
        .chains(request.needsHeight())
        .unchecked()
        .between(source, request.target())
        .apply(image);
    ProjectedCrs target = (ProjectedCrs) request.target();
    return "its easting in %s would be %s, which reads as another zone's. %sTo write it anyway use %sallow-outside."
        .formatted(
            target.spelling(),
            Numbers.fixed(image[0], 3),
            SlashSpelling.systemOf(target)
                .map(
                    zoned ->
                        "To put each point in its own zone use "
                            + flagPrefix
                            + "to "
                            + zoned.spelling()
                            + ". ")
                .orElse(""),
            flagPrefix);
  }

  private String notOfZone(ProjectedCrs plane, double east) {
    Optional<ZonedCrs> system = SlashSpelling.systemOf(plane);
    int zone = plane.zone().number();
    if (!plane.zone().isPrefixed()) {
      return " carries a prefix, but "
          + from(plane)
          + " has none."
          + system.map(zoned -> " If so use " + from(zoned) + ".").orElse("");
    }
    long carried = (long) (east / Zone.PREFIX_STEP);
    String found = carried < 1 ? " carries no zone" : " carries zone " + carried;
    String advice =
        system
            .map(zoned -> zoneAdvice(zoned, zone, carried))
            .orElse(" If it only lies far from the meridian use " + flagPrefix + "allow-outside.");
    return found + ", but " + from(plane) + " is zone " + zone + "." + advice;
  }

  private String zoneAdvice(ZonedCrs zoned, int declared, long carried) {
    if (carried < 1) {
      return " If the eastings have no prefix use " + from(zoned.zone(declared)) + "/noprefix.";
    }
    if (carried > zoned.system().count()) {
      return "";
    }
    ProjectedCrs likely = zoned.zone((int) carried);
    return " If the points are in zone %d use %sfrom %s; if they mix zones use %s; if they only lie far from the meridian use %sallow-outside."
        .formatted(
            carried,
            flagPrefix,
            EpsgTable.spellingOf(likely).orElse(likely.spelling()),
            from(zoned),
            flagPrefix);
  }

  private String outsideArea(double[] point) {
    double[] place = point.clone();
    Chains.toDegrees(request.source(), false).apply(place);
    ReferenceSystem crs =
        request.source().area().reaches(place[0], place[1], ChainBuilder.AREA_REACH)
            ? request.target()
            : request.source();
    return "it lies at longitude %s, latitude %s, %s km from the area of use of %s. If that is right use %sallow-outside."
        .formatted(
            Numbers.fixed(place[0], 3),
            Numbers.fixed(place[1], 3),
            Numbers.fixed(crs.area().distanceTo(place[0], place[1]) / 1000, 0),
            crs.spelling(),
            flagPrefix);
  }

  private String outsideDomain(double[] point) {
    boolean readable =
        Chains.toDegrees(request.source(), false).apply(point.clone()) == StatusCode.OK;
    ReferenceSystem crs = readable ? request.target() : request.source();
    if (crs.datum().isLocal()) {
      return "it is too large for a coordinate of " + crs.spelling() + ".";
    }
    if (crs instanceof CartesianCrs || (readable && crs instanceof GeographicCrs)) {
      return "it is over 10 million km away, or so near the Earth's centre that it has no one"
          + " latitude.";
    }
    if (crs instanceof GeographicCrs) {
      return "latitudes end at 90 degrees and longitudes at 360 in " + crs.spelling() + ".";
    }
    if (crs instanceof ProjectedCrs plane && plane.projection() instanceof NearMeridian) {
      return "so far from the meridian, PROJ's approximate series can be over 1 mm from the true"
          + " projection. If that is meant, remove +approx or +algo from "
          + crs.spelling()
          + ".";
    }
    return crs instanceof ProjectedCrs plane && !(plane.projection() instanceof TransverseMercator)
        ? "the projection of " + crs.spelling() + " does not reach there."
        : "it is beyond a pole or over 7,000 km from the meridian of " + crs.spelling() + ".";
  }

  private String swapped(double[] point) {
    boolean fitsSwapped =
        Plan.of(request).transform().apply(new double[] {point[1], point[0], point[2]})
            == StatusCode.OK;
    return fitsSwapped
        ? " The coordinates would fit the other way round: "
            + request.source().fields().get(0)
            + " comes first."
        : "";
  }

  private String from(ReferenceSystem crs) {
    return flagPrefix + "from " + crs.spelling();
  }
}
