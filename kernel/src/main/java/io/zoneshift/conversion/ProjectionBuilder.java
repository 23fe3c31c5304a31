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
import io.zoneshift.geodesy.ObliqueMercator;
import io.zoneshift.geodesy.PolarStereographic;
import io.zoneshift.geodesy.Projection;
import io.zoneshift.geodesy.Stereographic;
import io.zoneshift.geodesy.TransverseMercator;

/**
 * Chooses the class for a method, and refuses values for which the method means nothing.
 *
 * @param meridian in degrees from Greenwich
 */
record ProjectionBuilder(ProjectionDefinition conversion, Ellipsoid ellipsoid, double meridian) {
  // Belgium's grid of 1972 is turned about the apex by 29.2985 arc seconds.
  private static final double BELGIAN_TURN = 29.2985 / 3600;
  private static final double LEAST_ANGLE = 1e-6;
  private static final Ellipsoid BESSEL = Ellipsoid.ofInverseFlattening(6377397.155, 299.1528128);

  Projection build() {
    require(!conversion.method().needsSphere() || ellipsoid.flattening() == 0, "a sphere");
    return switch (conversion.method()) {
      case TRANSVERSE_MERCATOR, TRANSVERSE_MERCATOR_SOUTH ->
          new TransverseMercator(ellipsoid, meridian, get(LATITUDE), get(SCALE));
      case LAMBERT_1SP, LAMBERT_WEST -> lambert(get(LATITUDE), get(LATITUDE), get(SCALE), 0);
      case LAMBERT_1SP_B -> lambert(get(PARALLEL), get(PARALLEL), get(SCALE), 0);
      case LAMBERT_2SP -> lambert(get(PARALLEL), get(SECOND_PARALLEL), 1, 0);
      case LAMBERT_BELGIUM -> lambert(get(PARALLEL), get(SECOND_PARALLEL), 1, BELGIAN_TURN);
      case LAMBERT_MICHIGAN -> lambert(get(PARALLEL), get(SECOND_PARALLEL), get(SCALE), 0);
      case POLAR_A -> {
        require(Math.abs(get(LATITUDE)) == 90, "its origin at a pole");
        yield polar(get(LATITUDE), get(SCALE), get(LATITUDE));
      }
      case POLAR_B -> polar(get(PARALLEL), 1, Math.copySign(90, get(PARALLEL)));
      case POLAR_C -> polar(get(PARALLEL), 1, get(PARALLEL));
      case MERCATOR_A, MERCATOR_SPHERICAL, WEB_MERCATOR -> mercator();
      case MERCATOR_B -> {
        require(isOffPole(get(PARALLEL)), "a standard parallel that is no pole");
        yield Mercator.trueAt(ellipsoid, meridian, get(PARALLEL));
      }
      case KROVAK, KROVAK_NORTH -> krovak();
      case HOTINE_A, HOTINE_B -> hotine();
      case STEREOGRAPHIC, OBLIQUE_STEREOGRAPHIC -> stereographic();
      // The modified method is a series for this one, meant for small islands.
      case AZIMUTHAL_EQUIDISTANT, MODIFIED_AZIMUTHAL_EQUIDISTANT ->
          new AzimuthalEquidistant(ellipsoid, meridian, get(LATITUDE));
      case EQUIDISTANT_CYLINDRICAL, EQUIDISTANT_CYLINDRICAL_SPHERICAL -> {
        require(isOffPole(get(PARALLEL)), "a standard parallel that is no pole");
        yield new EquidistantCylindrical(ellipsoid, meridian, get(LATITUDE), get(PARALLEL));
      }
      case ALBERS -> {
        require(
            Math.abs(get(PARALLEL) + get(SECOND_PARALLEL)) > LEAST_ANGLE,
            "standard parallels that are not centred on the equator, which would be a cylinder");
        yield new Albers(ellipsoid, meridian, get(LATITUDE), get(PARALLEL), get(SECOND_PARALLEL));
      }
      case ORTHOGRAPHIC_SPHERICAL ->
          new ProjectionDefinition(ProjectionMethod.ORTHOGRAPHIC, conversion.values())
              .on(ellipsoid, meridian - get(ParameterRole.MERIDIAN));
      case AZIMUTHAL_EQUAL_AREA,
          AZIMUTHAL_EQUAL_AREA_SPHERICAL,
          CYLINDRICAL_EQUAL_AREA,
          CYLINDRICAL_EQUAL_AREA_SPHERICAL,
          CASSINI,
          CASSINI_HYPERBOLIC,
          POLYCONIC,
          ORTHOGRAPHIC ->
          new SisProjection(conversion, ellipsoid, meridian, false);
    };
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

  private Projection polar(double parallel, double scale, double origin) {
    require(parallel != 0, "a standard parallel north or south of the equator");
    return new PolarStereographic(ellipsoid, meridian, parallel, scale, origin);
  }

  private Projection mercator() {
    require(get(LATITUDE) == 0, "its origin on the equator");
    return conversion.method() == ProjectionMethod.WEB_MERCATOR
        ? Mercator.web(ellipsoid, meridian)
        : Mercator.of(ellipsoid, meridian, get(SCALE));
  }

  /** PROJ has these three built in, and ignores what a definition says; other programs do not. */
  private Projection krovak() {
    require(isOffPole(get(LATITUDE)), "a centre that is no pole");
    require(
        ellipsoid.isWithin(1e-3, BESSEL),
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

  private Projection hotine() {
    boolean fromCentre = conversion.method() == ProjectionMethod.HOTINE_B;
    require(isOffPole(get(LATITUDE)), "a centre that is no pole");
    // PROJ has its own formula for Switzerland's case, and takes the centre as the origin. In any
    // other its rounding reaches centimetres.
    require(
        Math.abs(Degrees.cos(get(AZIMUTH))) > 2e-6 || (fromCentre && conversion.isSwiss()),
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

  /** About a pole the two methods are one. */
  private Projection stereographic() {
    if (Math.abs(get(LATITUDE)) == 90) {
      return polar(get(LATITUDE), get(SCALE), get(LATITUDE));
    }
    return conversion.method() == ProjectionMethod.STEREOGRAPHIC
        ? new Stereographic(ellipsoid, meridian, get(LATITUDE), get(SCALE))
        : new SisProjection(conversion, ellipsoid, meridian, true);
  }

  private static boolean isOffPole(double lat) {
    return Math.abs(lat) < 90 - LEAST_ANGLE;
  }

  private double get(ParameterRole role) {
    return conversion.get(role);
  }

  private void require(boolean condition, String need) {
    if (!condition) {
      throw new DefinitionException(conversion.method().epsgName() + " needs " + need + ".");
    }
  }
}
