package io.zoneshift.conversion;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The projection methods that Zoneshift serves, by EPSG's codes and names. */
public enum ProjectionMethod {
  TRANSVERSE_MERCATOR(9807, "Transverse Mercator", Form.SCALED),
  TRANSVERSE_MERCATOR_SOUTH(9808, "Transverse Mercator (South Orientated)", Form.SCALED),
  LAMBERT_1SP(9801, "Lambert Conic Conformal (1SP)", Form.SCALED),
  LAMBERT_1SP_B(1102, "Lambert Conic Conformal (1SP variant B)", Form.TANGENT_CONE),
  LAMBERT_WEST(9826, "Lambert Conic Conformal (West Orientated)", Form.SCALED),
  LAMBERT_2SP(9802, "Lambert Conic Conformal (2SP)", Form.SECANT_CONE),
  LAMBERT_BELGIUM(9803, "Lambert Conic Conformal (2SP Belgium)", Form.SECANT_CONE),
  LAMBERT_MICHIGAN(1051, "Lambert Conic Conformal (2SP Michigan)", Form.SCALED_SECANT_CONE),
  POLAR_A(9810, "Polar Stereographic (variant A)", Form.SCALED),
  POLAR_B(9829, "Polar Stereographic (variant B)", Form.POLAR),
  POLAR_C(9830, "Polar Stereographic (variant C)", Form.POLAR_OFF_POLE),
  MERCATOR_A(9804, "Mercator (variant A)", Form.SCALED),
  MERCATOR_B(9805, "Mercator (variant B)", Form.CYLINDER),
  MERCATOR_SPHERICAL(9841, "Mercator (1SP) (Spherical)", Form.SCALED),
  WEB_MERCATOR(1024, "Popular Visualisation Pseudo Mercator", Form.UNSCALED),
  KROVAK(9819, "Krovak", Form.KROVAK),
  KROVAK_NORTH(1041, "Krovak (North Orientated)", Form.KROVAK),
  ALBERS(9822, "Albers Equal Area", Form.SECANT_CONE),
  AZIMUTHAL_EQUAL_AREA(9820, "Lambert Azimuthal Equal Area", Form.UNSCALED),
  AZIMUTHAL_EQUAL_AREA_SPHERICAL(1027, "Lambert Azimuthal Equal Area (Spherical)", Form.UNSCALED),
  CYLINDRICAL_EQUAL_AREA(9835, "Lambert Cylindrical Equal Area", Form.CYLINDER),
  CYLINDRICAL_EQUAL_AREA_SPHERICAL(
      9834, "Lambert Cylindrical Equal Area (Spherical)", Form.CYLINDER),
  OBLIQUE_STEREOGRAPHIC(9809, "Oblique Stereographic", Form.SCALED),
  CASSINI(9806, "Cassini-Soldner", Form.UNSCALED),
  CASSINI_HYPERBOLIC(9833, "Hyperbolic Cassini-Soldner", Form.UNSCALED),
  HOTINE_A(9812, "Hotine Oblique Mercator (variant A)", Form.OBLIQUE),
  HOTINE_B(9815, "Hotine Oblique Mercator (variant B)", Form.OBLIQUE_FROM_CENTRE),
  POLYCONIC(9818, "American Polyconic", Form.UNSCALED),
  EQUIDISTANT_CYLINDRICAL(1028, "Equidistant Cylindrical", Form.RAISED_CYLINDER),
  EQUIDISTANT_CYLINDRICAL_SPHERICAL(
      1029, "Equidistant Cylindrical (Spherical)", Form.RAISED_CYLINDER),
  /** Snyder's, which EPSG lacks and so has no code for. */
  STEREOGRAPHIC(0, "Stereographic", Form.SCALED),
  AZIMUTHAL_EQUIDISTANT(1125, "Azimuthal Equidistant", Form.UNSCALED),
  ORTHOGRAPHIC(9840, "Orthographic", Form.UNSCALED),
  /** Esri's, which EPSG lacks too. */
  ORTHOGRAPHIC_SPHERICAL(0, "Orthographic (Spherical)", Form.UNSCALED),
  MODIFIED_AZIMUTHAL_EQUIDISTANT(9832, "Modified Azimuthal Equidistant", Form.UNSCALED);

  private final int code;
  private final String epsgName;
  private final Form form;

  ProjectionMethod(int code, String epsgName, Form form) {
    this.code = code;
    this.epsgName = epsgName;
    this.form = form;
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

  public List<Parameter> parameters() {
    return form.parameters();
  }

  /**
   * Whether programs differ in the sphere that they take for an ellipsoid. For the equal-area
   * cylinder they all take the authalic one.
   */
  boolean needsSphere() {
    return epsgName.endsWith("(Spherical)") && this != CYLINDRICAL_EQUAL_AREA_SPHERICAL;
  }

  /** Whether its false easting is a false westing. */
  public boolean countsWest() {
    return countsSouth() || this == LAMBERT_WEST;
  }

  /** Whether its false northing is a false southing. North-orientated Krovak negates both later. */
  public boolean countsSouth() {
    return this == TRANSVERSE_MERCATOR_SOUTH || form == Form.KROVAK;
  }
}
