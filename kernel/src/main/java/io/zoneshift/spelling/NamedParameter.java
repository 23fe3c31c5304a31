package io.zoneshift.spelling;

import io.zoneshift.conversion.Parameter;
import io.zoneshift.conversion.ParameterRole;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.text.Names;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds a projection parameter by one of its names at EPSG, GDAL or Esri.
 *
 * @param role null for the few of Esri's that EPSG has no role for
 */
record NamedParameter(String name, @Nullable ParameterRole role) {
  static final String ROTATION = "XY_Plane_Rotation";
  static final String X_SCALE = "X_Scale";
  static final String Y_SCALE = "Y_Scale";
  static final String SPHERE_TYPE = "Auxiliary_Sphere_Type";

  /** By {@link Names#key}. */
  static final Map<String, NamedParameter> ALL = all();

  private static Map<String, NamedParameter> all() {
    Map<String, NamedParameter> all = new LinkedHashMap<>();
    for (Parameter parameter : Parameter.values()) {
      add(all, parameter.role(), parameter.epsgName());
    }
    add(all, ParameterRole.LATITUDE, "latitude_of_origin", "latitude_of_center");
    add(all, ParameterRole.MERIDIAN, "central_meridian", "longitude_of_center");
    add(all, ParameterRole.PARALLEL, "standard_parallel_1", "pseudo_standard_parallel_1");
    add(all, ParameterRole.SECOND_PARALLEL, "standard_parallel_2");
    add(all, ParameterRole.AZIMUTH, "azimuth", "Azimuth of initial line");
    add(all, ParameterRole.SKEW, "rectified_grid_angle");
    add(all, ParameterRole.SCALE, "scale_factor", "Scale factor on initial line");
    add(all, null, ROTATION, X_SCALE, Y_SCALE, SPHERE_TYPE);
    return Collections.unmodifiableMap(all);
  }

  private static void add(
      Map<String, NamedParameter> all, @Nullable ParameterRole role, String... names) {
    for (String name : names) {
      all.putIfAbsent(Names.key(name), new NamedParameter(name, role));
    }
  }

  static NamedParameter of(String name) {
    NamedParameter parameter = ALL.get(Names.key(name));
    if (parameter == null) {
      throw new DefinitionException(
          "Zoneshift does not implement the parameter '" + name + "', and ignores none.");
    }
    return parameter;
  }

  boolean isLength() {
    return role != null && role.isLength();
  }

  boolean isAngle() {
    return role == null ? name.equals(ROTATION) : !role.isLength() && role != ParameterRole.SCALE;
  }

  /**
   * What takes a value to degrees or to the CRS's unit, from a unit of so many radians or metres.
   */
  double factor(double unit, double metresPerUnit) {
    return isAngle() ? StatedCrs.degreesIn(unit) : isLength() ? unit / metresPerUnit : unit;
  }
}
