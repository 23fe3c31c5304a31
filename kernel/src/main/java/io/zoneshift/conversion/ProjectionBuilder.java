package io.zoneshift.conversion;

import static io.zoneshift.conversion.ParameterRole.AZIMUTH;
import static io.zoneshift.conversion.ParameterRole.LATITUDE;
import static io.zoneshift.conversion.ParameterRole.PARALLEL;
import static io.zoneshift.conversion.ParameterRole.SCALE;
import static io.zoneshift.conversion.ParameterRole.SECOND_PARALLEL;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Albers;
import io.zoneshift.geodesy.AzimuthalEquidistant;
import io.zoneshift.geodesy.Degrees;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.EquidistantCylindrical;
import io.zoneshift.geodesy.Krovak;
import io.zoneshift.geodesy.LambertConic;
import io.zoneshift.geodesy.Mercator;
import io.zoneshift.geodesy.NamedEllipsoids;
import io.zoneshift.geodesy.ObliqueMercator;
import io.zoneshift.geodesy.PolarStereographic;
import io.zoneshift.geodesy.Projection;
import io.zoneshift.geodesy.Stereographic;
import io.zoneshift.geodesy.TransverseMercator;

/**
 * Holds what a method's constructor is given. Its methods are the constructors that several
 * variants share, or that refuse values for which a projection means nothing.
 *
 * @param meridian in degrees from Greenwich
 */
record ProjectionBuilder(ProjectionDefinition definition, Ellipsoid ellipsoid, double meridian) {
  // Belgium's grid of 1972 is turned about the apex by 29.2985 arc seconds.
  private static final double BELGIAN_TURN = 29.2985 / 3600;
  private static final double LEAST_ANGLE = 1e-6;
  private static final Ellipsoid BESSEL = NamedEllipsoids.get("bessel");

  Projection bySis() {
    return new SisProjection(definition, ellipsoid, meridian, false);
  }

  Projection transverseMercator() {
    return new TransverseMercator(ellipsoid, meridian, get(LATITUDE), get(SCALE));
  }

  Projection azimuthalEquidistant() {
    return new AzimuthalEquidistant(ellipsoid, meridian, get(LATITUDE));
  }

  Projection equidistantCylindrical() {
    return new EquidistantCylindrical(ellipsoid, meridian, get(LATITUDE), parallelOffPole());
  }

  Projection albers() {
    require(
        Math.abs(get(PARALLEL) + get(SECOND_PARALLEL)) > LEAST_ANGLE,
        "standard parallels that are not centred on the equator, which would be a cylinder");
    return new Albers(ellipsoid, meridian, get(LATITUDE), get(PARALLEL), get(SECOND_PARALLEL));
  }

  Projection sphericalOrthographic() {
    return new ProjectionDefinition(ProjectionMethod.ORTHOGRAPHIC, definition.values())
        .on(ellipsoid, meridian - get(ParameterRole.MERIDIAN));
  }

  /** With the parameters that give its two standard parallels. */
  Projection lambert(ParameterRole first, ParameterRole second) {
    return lambert(get(first), get(second), definition.values().getOrDefault(SCALE, 1.0), 0);
  }

  Projection belgianLambert() {
    return lambert(get(PARALLEL), get(SECOND_PARALLEL), 1, BELGIAN_TURN);
  }

  private Projection lambert(double first, double second, double scale, double turn) {
    require(isOffPole(first) && isOffPole(second), "standard parallels that are no poles");
    require(
        Math.abs(first + second) > LEAST_ANGLE,
        "standard parallels that are not centred on the equator, which would be Mercator");
    double origin = get(LATITUDE);
    require(origin * (first + second) > 0 || isOffPole(origin), "an origin off the far pole");
    double turned = meridian + turn / LambertConic.coneConstant(ellipsoid, first, second);
    require(turn == 0 || !isOffPole(origin), "its false origin at the pole");
    return new LambertConic(ellipsoid, turned, origin, first, second, scale);
  }

  Projection polarByScale() {
    require(isAboutPole(), "its origin at a pole");
    return new PolarStereographic(ellipsoid, meridian, get(LATITUDE), get(SCALE), get(LATITUDE));
  }

  Projection polarByParallel(double origin) {
    require(get(PARALLEL) != 0, "a standard parallel north or south of the equator");
    return new PolarStereographic(ellipsoid, meridian, get(PARALLEL), 1, origin);
  }

  Projection mercator() {
    require(get(LATITUDE) == 0, "its origin on the equator");
    return Mercator.of(ellipsoid, meridian, get(SCALE));
  }

  Projection webMercator() {
    require(get(LATITUDE) == 0, "its origin on the equator");
    return Mercator.web(ellipsoid, meridian);
  }

  /** PROJ has these three built in, and ignores what a definition says; other programs do not. */
  Projection krovak() {
    require(isOffPole(get(LATITUDE)), "a centre that is no pole");
    require(
        ellipsoid.isCloseTo(BESSEL),
        "the ellipsoid Bessel 1841, as programs read any other differently");
    // Older files round it to 30°17′17.303″, which taken literally is 3 mm on the ground.
    require(
        Math.abs(get(AZIMUTH) - Krovak.TILT) < LEAST_ANGLE,
        "the azimuth (+alpha) of its cone's axis at 30°17′17.303″, as programs read any other"
            + " differently");
    require(
        get(PARALLEL) == Krovak.PARALLEL,
        "its pseudo standard parallel (+lat_ts) at 78.5°, as programs read any other differently");
    return new Krovak(ellipsoid, meridian, get(LATITUDE), get(SCALE));
  }

  Projection hotine(boolean fromCentre) {
    require(isOffPole(get(LATITUDE)), "a centre that is no pole");
    // PROJ has its own formula for Switzerland's case, and takes the centre as the origin. In any
    // other its rounding reaches centimetres.
    require(
        Math.abs(Degrees.cos(get(AZIMUTH))) > 2e-6 || (fromCentre && definition.isSwiss()),
        "variant B and a skew (+gamma) of 90° at an azimuth of 90° east or west, as programs differ"
            + " there otherwise");
    return new ObliqueMercator(
        ellipsoid,
        meridian,
        get(LATITUDE),
        get(AZIMUTH),
        get(ParameterRole.SKEW),
        get(SCALE),
        fromCentre);
  }

  Projection stereographic() {
    return isAboutPole()
        ? polarByScale()
        : new Stereographic(ellipsoid, meridian, get(LATITUDE), get(SCALE));
  }

  Projection doubleStereographic() {
    return isAboutPole()
        ? polarByScale()
        : new SisProjection(definition, ellipsoid, meridian, true);
  }

  /** About a pole all stereographic methods are one. */
  private boolean isAboutPole() {
    return Math.abs(get(LATITUDE)) == 90;
  }

  double parallelOffPole() {
    require(isOffPole(get(PARALLEL)), "a standard parallel that is no pole");
    return get(PARALLEL);
  }

  private static boolean isOffPole(double lat) {
    return Math.abs(lat) < 90 - LEAST_ANGLE;
  }

  double get(ParameterRole role) {
    return definition.get(role);
  }

  void require(boolean condition, String need) {
    if (!condition) {
      throw new DefinitionException(definition.method().epsgName() + " needs " + need + ".");
    }
  }
}
