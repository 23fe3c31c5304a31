package io.zoneshift.spelling;

import static io.zoneshift.conversion.ParameterRole.AZIMUTH;
import static io.zoneshift.conversion.ParameterRole.LATITUDE;
import static io.zoneshift.conversion.ParameterRole.PARALLEL;
import static io.zoneshift.conversion.ParameterRole.SCALE;
import static io.zoneshift.conversion.ParameterRole.SKEW;

import io.zoneshift.conversion.ParameterRole;
import io.zoneshift.conversion.ProjectionDefinition;
import io.zoneshift.conversion.ProjectionMethod;
import io.zoneshift.geodesy.Ellipsoid;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives a projection the names that Esri or GDAL has for its method and parameters. {@link
 * NamedMethods} reads them.
 */
final class Wkt1Method {
  private static final String ORIGIN = "Latitude_Of_Origin";
  private static final String MERIDIAN = "Central_Meridian";
  private static final String CENTRE_LATITUDE = "Latitude_Of_Center";
  private static final String CENTRE_LONGITUDE = "Longitude_Of_Center";
  private static final String FIRST = "Standard_Parallel_1";
  private static final String SECOND = "Standard_Parallel_2";
  private static final String PSEUDO = "Pseudo_Standard_Parallel_1";
  private static final String FACTOR = "Scale_Factor";
  private static final String BEARING = "Azimuth";
  private static final String CONIC = "Lambert_Conformal_Conic";

  private final ProjectionDefinition given;
  private final Map<String, Double> parameters = new LinkedHashMap<>();
  private String name = "";

  private Wkt1Method(ProjectionDefinition given) {
    this.given = given;
  }

  String name() {
    return name;
  }

  /** In their order, with angles in degrees. */
  Map<String, Double> parameters() {
    return parameters;
  }

  /**
   * Null if Esri lacks the method.
   *
   * @param gaussKrueger whether the system's name calls transverse Mercator so
   */
  static @Nullable Wkt1Method esri(
      ProjectionDefinition given, Ellipsoid shape, boolean gaussKrueger) {
    return new Wkt1Method(given).withFalseOrigin().inEsri(shape, gaussKrueger);
  }

  /** Null if GDAL has no name for the method. */
  static @Nullable Wkt1Method gdal(ProjectionDefinition given) {
    Wkt1Method named = new Wkt1Method(given).inGdal();
    return named == null ? null : named.withFalseOrigin();
  }

  private @Nullable Wkt1Method inEsri(Ellipsoid shape, boolean gaussKrueger) {
    return switch (given.method()) {
      case TRANSVERSE_MERCATOR ->
          as(gaussKrueger ? "Gauss_Kruger" : "Transverse_Mercator", MERIDIAN, FACTOR, ORIGIN);
      case TRANSVERSE_MERCATOR_SOUTH ->
          given.get(SCALE) == 1
              ? as("Transverse_Mercator", MERIDIAN, FACTOR, ORIGIN).with(FACTOR, -1)
              : null;
      case LAMBERT_1SP ->
          as(CONIC, MERIDIAN, FIRST, FACTOR, ORIGIN).with(FIRST, given.get(LATITUDE));
      case LAMBERT_1SP_B ->
          as(CONIC, MERIDIAN, FIRST, SECOND, FACTOR, ORIGIN).with(SECOND, given.get(PARALLEL));
      case LAMBERT_2SP -> as(CONIC, MERIDIAN, FIRST, SECOND, ORIGIN);
      case LAMBERT_MICHIGAN -> as(CONIC, MERIDIAN, FIRST, SECOND, FACTOR, ORIGIN);
      case POLAR_A, STEREOGRAPHIC -> as("Stereographic", MERIDIAN, FACTOR, ORIGIN);
      case POLAR_B ->
          as(
              given.get(PARALLEL) < 0 ? "Stereographic_South_Pole" : "Stereographic_North_Pole",
              MERIDIAN,
              FIRST);
      case POLAR_C -> as("Polar_Stereographic_Variant_C", "Longitude_Of_Origin", FIRST);
      case MERCATOR_A, MERCATOR_SPHERICAL ->
          given.get(SCALE) > 1 ? null : as("Mercator", MERIDIAN).with(FIRST, trueParallel(shape));
      case MERCATOR_B -> as("Mercator", MERIDIAN, FIRST);
      case WEB_MERCATOR ->
          as("Mercator_Auxiliary_Sphere", MERIDIAN, FIRST).with(NamedParameter.SPHERE_TYPE, 0);
      case KROVAK_NORTH ->
          as("Krovak", PSEUDO, FACTOR, BEARING, CENTRE_LONGITUDE, CENTRE_LATITUDE)
              .with(NamedParameter.X_SCALE, -1)
              .with(NamedParameter.Y_SCALE, 1)
              .with(NamedParameter.ROTATION, 90);
      case ALBERS -> as("Albers", MERIDIAN, FIRST, SECOND, ORIGIN);
      case AZIMUTHAL_EQUAL_AREA, AZIMUTHAL_EQUAL_AREA_SPHERICAL ->
          as("Lambert_Azimuthal_Equal_Area", MERIDIAN, ORIGIN);
      case CYLINDRICAL_EQUAL_AREA, CYLINDRICAL_EQUAL_AREA_SPHERICAL ->
          isOwnSphere(shape) ? as("Cylindrical_Equal_Area", MERIDIAN, FIRST) : null;
      case OBLIQUE_STEREOGRAPHIC -> as("Double_Stereographic", MERIDIAN, FACTOR, ORIGIN);
      case CASSINI -> as("Cassini", MERIDIAN, FACTOR, ORIGIN);
      case HOTINE_A -> esriOblique("Natural_Origin");
      case HOTINE_B -> esriOblique("Center");
      case POLYCONIC -> as("Polyconic", MERIDIAN, ORIGIN);
      case EQUIDISTANT_CYLINDRICAL, EQUIDISTANT_CYLINDRICAL_SPHERICAL ->
          given.get(LATITUDE) != 0
              ? null
              : as(
                  "Equidistant_Cylindrical" + (shape.flattening() == 0 ? "" : "_Ellipsoidal"),
                  MERIDIAN,
                  FIRST);
      case AZIMUTHAL_EQUIDISTANT, MODIFIED_AZIMUTHAL_EQUIDISTANT ->
          as("Azimuthal_Equidistant", MERIDIAN, ORIGIN);
      case ORTHOGRAPHIC -> as("Local", FACTOR, BEARING, CENTRE_LONGITUDE, CENTRE_LATITUDE);
      case ORTHOGRAPHIC_SPHERICAL -> as("Orthographic", CENTRE_LONGITUDE, CENTRE_LATITUDE);
      // Esri's unturned Krovak has the southing first, and our coordinates the westing.
      case KROVAK, LAMBERT_WEST, LAMBERT_BELGIUM, CASSINI_HYPERBOLIC -> null;
    };
  }

  /** Whether the ellipsoid is the surface that is projected. */
  private boolean isOwnSphere(Ellipsoid shape) {
    return given.method() == ProjectionMethod.CYLINDRICAL_EQUAL_AREA || shape.flattening() == 0;
  }

  /** Esri's Mercator has no scale, but the parallel on which that is 1. */
  private double trueParallel(Ellipsoid shape) {
    double squared = given.get(SCALE) * given.get(SCALE);

    return Math.toDegrees(
        StrictMath.asin(Math.sqrt((1 - squared) / (1 - squared * shape.eccentricitySquared()))));
  }

  private Wkt1Method esriOblique(String origin) {
    boolean turned = given.get(SKEW) != given.get(AZIMUTH);
    as(
        (turned ? "Rectified_Skew_Orthomorphic_" : "Hotine_Oblique_Mercator_Azimuth_") + origin,
        FACTOR,
        BEARING,
        CENTRE_LONGITUDE,
        CENTRE_LATITUDE);
    return turned ? with(NamedParameter.ROTATION, given.get(SKEW)) : this;
  }

  private @Nullable Wkt1Method inGdal() {
    return switch (given.method()) {
      case TRANSVERSE_MERCATOR -> as("Transverse_Mercator", ORIGIN, MERIDIAN, FACTOR);
      case TRANSVERSE_MERCATOR_SOUTH ->
          as("Transverse_Mercator_South_Orientated", ORIGIN, MERIDIAN, FACTOR);
      case LAMBERT_1SP -> as(CONIC + "_1SP", ORIGIN, MERIDIAN, FACTOR);
      case LAMBERT_2SP -> as(CONIC + "_2SP", ORIGIN, MERIDIAN, FIRST, SECOND);
      case LAMBERT_BELGIUM -> as(CONIC + "_2SP_Belgium", ORIGIN, MERIDIAN, FIRST, SECOND);
      case POLAR_A -> as("Polar_Stereographic", ORIGIN, MERIDIAN, FACTOR);
      case POLAR_B -> as("Polar_Stereographic", ORIGIN, MERIDIAN).with(ORIGIN, given.get(PARALLEL));
      case MERCATOR_A, MERCATOR_SPHERICAL, WEB_MERCATOR -> as("Mercator_1SP", MERIDIAN, FACTOR);
      case MERCATOR_B -> as("Mercator_2SP", FIRST, MERIDIAN);
      case KROVAK, KROVAK_NORTH ->
          as("Krovak", CENTRE_LATITUDE, CENTRE_LONGITUDE, BEARING, PSEUDO, FACTOR);
      case ALBERS ->
          as("Albers_Conic_Equal_Area", CENTRE_LATITUDE, CENTRE_LONGITUDE, FIRST, SECOND);
      case AZIMUTHAL_EQUAL_AREA, AZIMUTHAL_EQUAL_AREA_SPHERICAL ->
          as("Lambert_Azimuthal_Equal_Area", CENTRE_LATITUDE, CENTRE_LONGITUDE);
      case CYLINDRICAL_EQUAL_AREA -> as("Cylindrical_Equal_Area", FIRST, MERIDIAN);
      case OBLIQUE_STEREOGRAPHIC -> as("Oblique_Stereographic", ORIGIN, MERIDIAN, FACTOR);
      case STEREOGRAPHIC -> as("Stereographic", ORIGIN, MERIDIAN, FACTOR);
      case CASSINI -> as("Cassini_Soldner", ORIGIN, MERIDIAN);
      case HOTINE_A -> gdalOblique("Hotine_Oblique_Mercator");
      case HOTINE_B -> gdalOblique("Hotine_Oblique_Mercator_Azimuth_Center");
      case POLYCONIC -> as("Polyconic", ORIGIN, MERIDIAN);
      case EQUIDISTANT_CYLINDRICAL, EQUIDISTANT_CYLINDRICAL_SPHERICAL ->
          given.get(LATITUDE) == 0
              ? as("Equirectangular", FIRST, MERIDIAN)
              : as("Equirectangular", FIRST, MERIDIAN, ORIGIN);
      case AZIMUTHAL_EQUIDISTANT, MODIFIED_AZIMUTHAL_EQUIDISTANT ->
          as("Azimuthal_Equidistant", CENTRE_LATITUDE, CENTRE_LONGITUDE);
      case ORTHOGRAPHIC, ORTHOGRAPHIC_SPHERICAL -> as("Orthographic", ORIGIN, MERIDIAN);
      case LAMBERT_1SP_B,
          LAMBERT_WEST,
          LAMBERT_MICHIGAN,
          POLAR_C,
          CYLINDRICAL_EQUAL_AREA_SPHERICAL,
          CASSINI_HYPERBOLIC ->
          null;
    };
  }

  private Wkt1Method gdalOblique(String method) {
    return as(method, CENTRE_LATITUDE, CENTRE_LONGITUDE, BEARING, "Rectified_Grid_Angle", FACTOR);
  }

  private Wkt1Method withFalseOrigin() {
    return as(name, "False_Easting", "False_Northing");
  }

  /** A parameter that the method lacks gets the value that does nothing. */
  private Wkt1Method as(String method, String... names) {
    name = method;
    for (String parameter : names) {
      ParameterRole role = Objects.requireNonNull(NamedParameter.of(parameter).role());
      with(parameter, given.values().getOrDefault(role, role == SCALE ? 1.0 : 0.0));
    }
    return this;
  }

  private Wkt1Method with(String parameter, double value) {
    parameters.put(parameter, value);
    return this;
  }
}
