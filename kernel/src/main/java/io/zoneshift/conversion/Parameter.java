package io.zoneshift.conversion;

/** A parameter of a projection method: EPSG's code and name, and its names in older WKT. */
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
}
