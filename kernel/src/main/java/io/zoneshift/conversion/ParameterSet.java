package io.zoneshift.conversion;

import static io.zoneshift.conversion.Parameter.AXIS_COLATITUDE;
import static io.zoneshift.conversion.Parameter.AZIMUTH;
import static io.zoneshift.conversion.Parameter.CENTRE_EASTING;
import static io.zoneshift.conversion.Parameter.CENTRE_LATITUDE;
import static io.zoneshift.conversion.Parameter.CENTRE_LONGITUDE;
import static io.zoneshift.conversion.Parameter.CENTRE_NORTHING;
import static io.zoneshift.conversion.Parameter.CENTRE_SCALE;
import static io.zoneshift.conversion.Parameter.ELLIPSOID_SCALE;
import static io.zoneshift.conversion.Parameter.FALSE_EASTING;
import static io.zoneshift.conversion.Parameter.FALSE_NORTHING;
import static io.zoneshift.conversion.Parameter.FALSE_ORIGIN_EASTING;
import static io.zoneshift.conversion.Parameter.FALSE_ORIGIN_LATITUDE;
import static io.zoneshift.conversion.Parameter.FALSE_ORIGIN_LONGITUDE;
import static io.zoneshift.conversion.Parameter.FALSE_ORIGIN_NORTHING;
import static io.zoneshift.conversion.Parameter.FIRST_PARALLEL;
import static io.zoneshift.conversion.Parameter.LONGITUDE_OF_ORIGIN;
import static io.zoneshift.conversion.Parameter.ORIGIN_LATITUDE;
import static io.zoneshift.conversion.Parameter.ORIGIN_LONGITUDE;
import static io.zoneshift.conversion.Parameter.ORIGIN_SCALE;
import static io.zoneshift.conversion.Parameter.PSEUDO_PARALLEL;
import static io.zoneshift.conversion.Parameter.PSEUDO_PARALLEL_SCALE;
import static io.zoneshift.conversion.Parameter.SECOND_PARALLEL;
import static io.zoneshift.conversion.Parameter.SKEW_ANGLE;
import static io.zoneshift.conversion.Parameter.STANDARD_PARALLEL;
import static io.zoneshift.conversion.Parameter.TANGENT_PARALLEL;

import java.util.List;
import java.util.stream.Stream;

/** Names the lists of parameters that projection methods share. */
enum ParameterSet {
  SCALED,
  UNSCALED,
  CYLINDER,
  /** With the latitude of origin that PROJ adds to EPSG's parameters. */
  RAISED_CYLINDER,
  TANGENT_CONE,
  SECANT_CONE,
  SCALED_SECANT_CONE,
  POLAR,
  POLAR_OFF_POLE,
  KROVAK,
  OBLIQUE,
  OBLIQUE_FROM_CENTRE;

  List<Parameter> parameters() {
    return switch (this) {
      case SCALED -> natural(ORIGIN_LATITUDE, ORIGIN_LONGITUDE, ORIGIN_SCALE);
      case UNSCALED -> natural(ORIGIN_LATITUDE, ORIGIN_LONGITUDE);
      case CYLINDER -> natural(FIRST_PARALLEL, ORIGIN_LONGITUDE);
      case RAISED_CYLINDER -> natural(FIRST_PARALLEL, ORIGIN_LATITUDE, ORIGIN_LONGITUDE);
      case TANGENT_CONE -> conic(TANGENT_PARALLEL, ORIGIN_SCALE);
      case SECANT_CONE -> conic(FIRST_PARALLEL, SECOND_PARALLEL);
      case SCALED_SECANT_CONE -> conic(FIRST_PARALLEL, SECOND_PARALLEL, ELLIPSOID_SCALE);
      case OBLIQUE -> natural(CENTRE_LATITUDE, CENTRE_LONGITUDE, AZIMUTH, SKEW_ANGLE, CENTRE_SCALE);
      case OBLIQUE_FROM_CENTRE ->
          List.of(
              CENTRE_LATITUDE,
              CENTRE_LONGITUDE,
              AZIMUTH,
              SKEW_ANGLE,
              CENTRE_SCALE,
              CENTRE_EASTING,
              CENTRE_NORTHING);
      case POLAR -> natural(STANDARD_PARALLEL, LONGITUDE_OF_ORIGIN);
      case POLAR_OFF_POLE ->
          List.of(
              STANDARD_PARALLEL, LONGITUDE_OF_ORIGIN, FALSE_ORIGIN_EASTING, FALSE_ORIGIN_NORTHING);
      case KROVAK ->
          natural(
              CENTRE_LATITUDE,
              LONGITUDE_OF_ORIGIN,
              AXIS_COLATITUDE,
              PSEUDO_PARALLEL,
              PSEUDO_PARALLEL_SCALE);
    };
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
