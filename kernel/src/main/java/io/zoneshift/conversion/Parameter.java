package io.zoneshift.conversion;

import java.util.List;
import java.util.stream.Stream;

/** Lists the parameters of projection methods, by EPSG's codes and names. */
public enum Parameter {
  ORIGIN_LATITUDE(8801, ParameterRole.LATITUDE, "Latitude of natural origin"),
  ORIGIN_LONGITUDE(8802, ParameterRole.MERIDIAN, "Longitude of natural origin"),
  ORIGIN_SCALE(8805, ParameterRole.SCALE, "Scale factor at natural origin"),
  FALSE_EASTING(8806, ParameterRole.EASTING, "False easting"),
  FALSE_NORTHING(8807, ParameterRole.NORTHING, "False northing"),
  CENTRE_LATITUDE(8811, ParameterRole.LATITUDE, "Latitude of projection centre"),
  CENTRE_LONGITUDE(8812, ParameterRole.MERIDIAN, "Longitude of projection centre"),
  AZIMUTH(8813, ParameterRole.AZIMUTH, "Azimuth at projection centre"),
  SKEW_ANGLE(8814, ParameterRole.SKEW, "Angle from Rectified to Skew Grid"),
  CENTRE_SCALE(8815, ParameterRole.SCALE, "Scale factor at projection centre"),
  CENTRE_EASTING(8816, ParameterRole.EASTING, "Easting at projection centre"),
  CENTRE_NORTHING(8817, ParameterRole.NORTHING, "Northing at projection centre"),
  PSEUDO_PARALLEL(8818, ParameterRole.PARALLEL, "Latitude of pseudo standard parallel"),
  PSEUDO_PARALLEL_SCALE(8819, ParameterRole.SCALE, "Scale factor on pseudo standard parallel"),
  FALSE_ORIGIN_LATITUDE(8821, ParameterRole.LATITUDE, "Latitude of false origin"),
  FALSE_ORIGIN_LONGITUDE(8822, ParameterRole.MERIDIAN, "Longitude of false origin"),
  FIRST_PARALLEL(8823, ParameterRole.PARALLEL, "Latitude of 1st standard parallel"),
  SECOND_PARALLEL(8824, ParameterRole.SECOND_PARALLEL, "Latitude of 2nd standard parallel"),
  FALSE_ORIGIN_EASTING(8826, ParameterRole.EASTING, "Easting at false origin"),
  FALSE_ORIGIN_NORTHING(8827, ParameterRole.NORTHING, "Northing at false origin"),
  STANDARD_PARALLEL(8832, ParameterRole.PARALLEL, "Latitude of standard parallel"),
  LONGITUDE_OF_ORIGIN(8833, ParameterRole.MERIDIAN, "Longitude of origin"),
  /** EPSG's natural origin of a cone that has a false origin too. */
  TANGENT_PARALLEL(8801, ParameterRole.PARALLEL, "Latitude of natural origin"),
  AXIS_COLATITUDE(1036, ParameterRole.AZIMUTH, "Co-latitude of cone axis"),
  ELLIPSOID_SCALE(1038, ParameterRole.SCALE, "Ellipsoid scaling factor");

  // The lists of parameters that methods share.
  static final List<Parameter> SCALED = natural(ORIGIN_LATITUDE, ORIGIN_LONGITUDE, ORIGIN_SCALE);
  static final List<Parameter> UNSCALED = natural(ORIGIN_LATITUDE, ORIGIN_LONGITUDE);
  static final List<Parameter> CYLINDER = natural(FIRST_PARALLEL, ORIGIN_LONGITUDE);

  /** With the latitude of origin that PROJ adds to EPSG's parameters. */
  static final List<Parameter> RAISED_CYLINDER =
      natural(FIRST_PARALLEL, ORIGIN_LATITUDE, ORIGIN_LONGITUDE);

  static final List<Parameter> TANGENT_CONE = conic(TANGENT_PARALLEL, ORIGIN_SCALE);
  static final List<Parameter> SECANT_CONE = conic(FIRST_PARALLEL, SECOND_PARALLEL);
  static final List<Parameter> SCALED_SECANT_CONE =
      conic(FIRST_PARALLEL, SECOND_PARALLEL, ELLIPSOID_SCALE);
  static final List<Parameter> OBLIQUE =
      natural(CENTRE_LATITUDE, CENTRE_LONGITUDE, AZIMUTH, SKEW_ANGLE, CENTRE_SCALE);
  static final List<Parameter> OBLIQUE_FROM_CENTRE =
      List.of(
          CENTRE_LATITUDE,
          CENTRE_LONGITUDE,
          AZIMUTH,
          SKEW_ANGLE,
          CENTRE_SCALE,
          CENTRE_EASTING,
          CENTRE_NORTHING);
  static final List<Parameter> POLAR = natural(STANDARD_PARALLEL, LONGITUDE_OF_ORIGIN);
  static final List<Parameter> POLAR_OFF_POLE =
      List.of(STANDARD_PARALLEL, LONGITUDE_OF_ORIGIN, FALSE_ORIGIN_EASTING, FALSE_ORIGIN_NORTHING);
  static final List<Parameter> KROVAK =
      natural(
          CENTRE_LATITUDE,
          LONGITUDE_OF_ORIGIN,
          AXIS_COLATITUDE,
          PSEUDO_PARALLEL,
          PSEUDO_PARALLEL_SCALE);

  private final int code;
  private final ParameterRole role;
  private final String epsgName;

  Parameter(int code, ParameterRole role, String epsgName) {
    this.code = code;
    this.role = role;
    this.epsgName = epsgName;
  }

  public int code() {
    return code;
  }

  public ParameterRole role() {
    return role;
  }

  public String epsgName() {
    return epsgName;
  }

  private static List<Parameter> natural(Parameter... own) {
    return joined(own, FALSE_EASTING, FALSE_NORTHING);
  }

  private static List<Parameter> conic(Parameter... own) {
    return joined(
        own,
        FALSE_ORIGIN_LATITUDE,
        FALSE_ORIGIN_LONGITUDE,
        FALSE_ORIGIN_EASTING,
        FALSE_ORIGIN_NORTHING);
  }

  private static List<Parameter> joined(Parameter[] own, Parameter... shared) {
    return Stream.concat(Stream.of(own), Stream.of(shared)).toList();
  }
}
