package io.zoneshift.conversion;

import static io.zoneshift.conversion.ParameterRole.LATITUDE;
import static io.zoneshift.conversion.ParameterRole.PARALLEL;
import static io.zoneshift.conversion.ParameterRole.SECOND_PARALLEL;

import io.zoneshift.geodesy.Mercator;
import io.zoneshift.geodesy.Projection;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Lists the projection methods that Zoneshift serves. An entry has EPSG's code and name, the
 * parameters, the constructor, and the names in PROJ strings and in GDAL's and Esri's WKT. {@code
 * kernel/epsg/generate.py} reads the codes from this file.
 */
@SuppressWarnings("ImmutableEnumChecker") // The lists are unmodifiable, and the functions pure.
public enum ProjectionMethod {
  TRANSVERSE_MERCATOR(
      9807,
      "Transverse Mercator",
      Parameter.SCALED,
      ProjectionBuilder::transverseMercator,
      "+proj=tmerc",
      "+proj=utm",
      "Gauss_Kruger"),
  TRANSVERSE_MERCATOR_SOUTH(
      9808,
      "Transverse Mercator (South Orientated)",
      Parameter.SCALED,
      ProjectionBuilder::transverseMercator),
  LAMBERT_1SP(
      9801,
      "Lambert Conic Conformal (1SP)",
      Parameter.SCALED,
      given -> given.lambert(LATITUDE, LATITUDE),
      "+proj=lcc",
      "Lambert_Conformal_Conic_1SP"),
  LAMBERT_1SP_B(
      1102,
      "Lambert Conic Conformal (1SP variant B)",
      Parameter.TANGENT_CONE,
      given -> given.lambert(PARALLEL, PARALLEL)),
  LAMBERT_WEST(
      9826,
      "Lambert Conic Conformal (West Orientated)",
      Parameter.SCALED,
      given -> given.lambert(LATITUDE, LATITUDE)),
  LAMBERT_2SP(
      9802,
      "Lambert Conic Conformal (2SP)",
      Parameter.SECANT_CONE,
      given -> given.lambert(PARALLEL, SECOND_PARALLEL),
      "Lambert_Conformal_Conic_2SP"),
  LAMBERT_BELGIUM(
      9803,
      "Lambert Conic Conformal (2SP Belgium)",
      Parameter.SECANT_CONE,
      ProjectionBuilder::belgianLambert,
      "Lambert_Conformal_Conic_2SP_Belgium"),
  LAMBERT_MICHIGAN(
      1051,
      "Lambert Conic Conformal (2SP Michigan)",
      Parameter.SCALED_SECANT_CONE,
      given -> given.lambert(PARALLEL, SECOND_PARALLEL)),
  POLAR_A(
      9810,
      "Polar Stereographic (variant A)",
      Parameter.SCALED,
      ProjectionBuilder::polarByScale,
      "+proj=stere",
      "+proj=ups"),
  POLAR_B(
      9829,
      "Polar Stereographic (variant B)",
      Parameter.POLAR,
      given -> given.polarByParallel(Math.copySign(90, given.get(PARALLEL))),
      "Stereographic_North_Pole",
      "Stereographic_South_Pole"),
  POLAR_C(
      9830,
      "Polar Stereographic (variant C)",
      Parameter.POLAR_OFF_POLE,
      given -> given.polarByParallel(given.get(PARALLEL))),
  MERCATOR_A(
      9804,
      "Mercator (variant A)",
      Parameter.SCALED,
      ProjectionBuilder::mercator,
      "+proj=merc",
      "Mercator_1SP"),
  MERCATOR_B(
      9805,
      "Mercator (variant B)",
      Parameter.CYLINDER,
      given -> Mercator.trueAt(given.ellipsoid(), given.meridian(), given.parallelOffPole()),
      "Mercator_2SP"),
  MERCATOR_SPHERICAL(
      9841, "Mercator (1SP) (Spherical)", Parameter.SCALED, ProjectionBuilder::mercator),
  WEB_MERCATOR(
      1024,
      "Popular Visualisation Pseudo Mercator",
      Parameter.UNSCALED,
      ProjectionBuilder::webMercator,
      "+proj=webmerc",
      "Mercator_Auxiliary_Sphere"),
  KROVAK(9819, "Krovak", Parameter.KROVAK, ProjectionBuilder::krovak, "+proj=krovak"),
  KROVAK_NORTH(1041, "Krovak (North Orientated)", Parameter.KROVAK, ProjectionBuilder::krovak),
  ALBERS(
      9822,
      "Albers Equal Area",
      Parameter.SECANT_CONE,
      ProjectionBuilder::albers,
      "+proj=aea",
      "Albers",
      "Albers_Conic_Equal_Area"),
  AZIMUTHAL_EQUAL_AREA(
      9820,
      "Lambert Azimuthal Equal Area",
      Parameter.UNSCALED,
      ProjectionBuilder::bySis,
      "+proj=laea"),
  AZIMUTHAL_EQUAL_AREA_SPHERICAL(
      1027,
      "Lambert Azimuthal Equal Area (Spherical)",
      Parameter.UNSCALED,
      ProjectionBuilder::bySis),
  CYLINDRICAL_EQUAL_AREA(
      9835,
      "Lambert Cylindrical Equal Area",
      Parameter.CYLINDER,
      ProjectionBuilder::bySis,
      "+proj=cea",
      "Cylindrical_Equal_Area"),
  CYLINDRICAL_EQUAL_AREA_SPHERICAL(
      9834,
      "Lambert Cylindrical Equal Area (Spherical)",
      Parameter.CYLINDER,
      ProjectionBuilder::bySis),
  OBLIQUE_STEREOGRAPHIC(
      9809,
      "Oblique Stereographic",
      Parameter.SCALED,
      ProjectionBuilder::doubleStereographic,
      "+proj=sterea",
      "Double_Stereographic"),
  CASSINI(
      9806,
      "Cassini-Soldner",
      Parameter.UNSCALED,
      ProjectionBuilder::bySis,
      "+proj=cass",
      "Cassini"),
  CASSINI_HYPERBOLIC(
      9833, "Hyperbolic Cassini-Soldner", Parameter.UNSCALED, ProjectionBuilder::bySis),
  HOTINE_A(
      9812,
      "Hotine Oblique Mercator (variant A)",
      Parameter.OBLIQUE,
      given -> given.hotine(false),
      "+proj=omerc",
      "Hotine_Oblique_Mercator",
      "Hotine_Oblique_Mercator_Azimuth_Natural_Origin",
      "Rectified_Skew_Orthomorphic_Natural_Origin"),
  HOTINE_B(
      9815,
      "Hotine Oblique Mercator (variant B)",
      Parameter.OBLIQUE_FROM_CENTRE,
      given -> given.hotine(true),
      "+proj=somerc",
      "Hotine_Oblique_Mercator_Azimuth_Center",
      "Rectified_Skew_Orthomorphic_Center"),
  POLYCONIC(
      9818,
      "American Polyconic",
      Parameter.UNSCALED,
      ProjectionBuilder::bySis,
      "+proj=poly",
      "Polyconic"),
  EQUIDISTANT_CYLINDRICAL(
      1028,
      "Equidistant Cylindrical",
      Parameter.RAISED_CYLINDER,
      ProjectionBuilder::equidistantCylindrical,
      "+proj=eqc",
      "Equidistant_Cylindrical_Ellipsoidal"),
  EQUIDISTANT_CYLINDRICAL_SPHERICAL(
      1029,
      "Equidistant Cylindrical (Spherical)",
      Parameter.RAISED_CYLINDER,
      ProjectionBuilder::equidistantCylindrical),
  /** Snyder's, which EPSG lacks and so has no code for. */
  STEREOGRAPHIC(0, "Stereographic", Parameter.SCALED, ProjectionBuilder::stereographic),
  AZIMUTHAL_EQUIDISTANT(
      1125,
      "Azimuthal Equidistant",
      Parameter.UNSCALED,
      ProjectionBuilder::azimuthalEquidistant,
      "+proj=aeqd"),
  ORTHOGRAPHIC(
      9840, "Orthographic", Parameter.UNSCALED, ProjectionBuilder::bySis, "+proj=ortho", "Local"),
  /** Esri's, which EPSG lacks too. */
  ORTHOGRAPHIC_SPHERICAL(
      0, "Orthographic (Spherical)", Parameter.UNSCALED, ProjectionBuilder::sphericalOrthographic),
  /** A series for the azimuthal equidistant method, meant for small islands. */
  MODIFIED_AZIMUTHAL_EQUIDISTANT(
      9832,
      "Modified Azimuthal Equidistant",
      Parameter.UNSCALED,
      ProjectionBuilder::azimuthalEquidistant);

  private static final String PROJ = "+proj=";

  private final int code;
  private final String epsgName;
  private final List<Parameter> parameters;
  private final Function<ProjectionBuilder, Projection> constructor;
  private final List<String> aliases;

  ProjectionMethod(
      int code,
      String epsgName,
      List<Parameter> parameters,
      Function<ProjectionBuilder, Projection> constructor,
      String... aliases) {
    this.code = code;
    this.epsgName = epsgName;
    this.parameters = parameters;
    this.constructor = constructor;
    this.aliases = List.of(aliases);
  }

  public static Optional<ProjectionMethod> withCode(int code) {
    return Stream.of(values()).filter(method -> method.code == code).findFirst();
  }

  public int code() {
    return code;
  }

  public String epsgName() {
    return epsgName;
  }

  /** Its values of {@code +proj}. Further keys of a PROJ string may choose another variant. */
  public Stream<String> projNames() {
    return aliases.stream()
        .filter(name -> name.startsWith(PROJ))
        .map(name -> name.substring(PROJ.length()));
  }

  /** Its names in WKT and PROJJSON. */
  public Stream<String> names() {
    return Stream.concat(
        Stream.of(epsgName, "EPSG:" + code),
        aliases.stream().filter(name -> !name.startsWith(PROJ)));
  }

  public boolean has(ParameterRole role) {
    return parameters().stream().anyMatch(parameter -> parameter.role() == role);
  }

  Projection build(ProjectionBuilder given) {
    given.require(!needsSphere() || given.ellipsoid().flattening() == 0, "a sphere");
    return constructor.apply(given);
  }

  public List<Parameter> parameters() {
    return parameters;
  }

  /**
   * Whether programs differ in the sphere that they take for an ellipsoid. For the equal-area
   * cylinder they all take the authalic one.
   */
  private boolean needsSphere() {
    return epsgName.endsWith("(Spherical)") && this != CYLINDRICAL_EQUAL_AREA_SPHERICAL;
  }

  /** Whether its false easting is a false westing. */
  public boolean countsWest() {
    return countsSouth() || this == LAMBERT_WEST;
  }

  /** Whether its false northing is a false southing. North-orientated Krovak negates both later. */
  public boolean countsSouth() {
    return this == TRANSVERSE_MERCATOR_SOUTH || this == KROVAK || this == KROVAK_NORTH;
  }
}
