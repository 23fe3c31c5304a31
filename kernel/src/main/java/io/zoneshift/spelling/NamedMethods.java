package io.zoneshift.spelling;

import io.zoneshift.conversion.Parameter;
import io.zoneshift.conversion.ParameterRole;
import io.zoneshift.conversion.ProjectionDefinition;
import io.zoneshift.conversion.ProjectionMethod;
import io.zoneshift.crs.Plane;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.text.Names;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Turns a method and its parameters, by their names at EPSG, GDAL or Esri, into a plane. */
final class NamedMethods {
  private static final Map<String, ProjectionMethod> BY_NAME = byName();

  private final Map<ParameterRole, Double> values = new EnumMap<>(ParameterRole.class);
  private final Map<String, Double> others = new HashMap<>();
  private final Set<String> names = new HashSet<>();

  private static Map<String, ProjectionMethod> byName() {
    Map<String, ProjectionMethod> all = new HashMap<>();
    for (ProjectionMethod method : ProjectionMethod.values()) {
      method.names().forEach(name -> all.put(Names.key(name), method));
    }
    return Map.copyOf(all);
  }

  /** Takes a parameter: an angle in degrees, or a length in the CRS's unit. */
  void put(NamedParameter parameter, double value) {
    names.add(parameter.name());
    Double earlier =
        parameter.role() == null
            ? others.put(parameter.name(), value)
            : values.put(parameter.role(), value);
    if (earlier != null && earlier != value) {
      throw new DefinitionException("The parameter '" + parameter.name() + "' is given twice.");
    }
  }

  /**
   * The plane of the parameters taken.
   *
   * @param directions those of the axes in lower case; empty where the text states none
   */
  Plane plane(String methodName, double metresPerUnit, List<String> directions) {
    ProjectionMethod method = method(methodName);
    // Esri turns South Africa's grids by a scale of -1.
    if (method == ProjectionMethod.TRANSVERSE_MERCATOR
        && directions.isEmpty()
        && values.replace(ParameterRole.SCALE, -1.0, 1.0)) {
      method = ProjectionMethod.TRANSVERSE_MERCATOR_SOUTH;
    }
    if (method == ProjectionMethod.KROVAK && (isTurnedNorth() || directions.contains("east"))) {
      method = ProjectionMethod.KROVAK_NORTH;
    }
    if (method == ProjectionMethod.HOTINE_A || method == ProjectionMethod.HOTINE_B) {
      Optional.ofNullable(others.remove(NamedParameter.ROTATION))
          .or(() -> Optional.ofNullable(values.get(ParameterRole.AZIMUTH)))
          .ifPresent(skew -> values.putIfAbsent(ParameterRole.SKEW, skew));
    }
    others.forEach(
        (name, value) -> {
          if (value != (name.endsWith("Scale") ? 1 : 0)) {
            throw new DefinitionException(
                "Zoneshift does not implement this " + name + ", and ignores no parameter.");
          }
        });
    boolean byMethod = directions.isEmpty() && method != ProjectionMethod.KROVAK_NORTH;
    // About a pole both axes run north or south, and are an ordinary easting and northing.
    boolean polar = directions.stream().distinct().count() == 1;
    boolean west = byMethod ? method.countsWest() : directions.contains("west");
    boolean south = byMethod ? method.countsSouth() : directions.contains("south") && !polar;
    ProjectionDefinition conversion = new ProjectionDefinition(method, values);
    // GDAL 1 had one name for both variants, and wrote the Swiss and Hungarian grids under it.
    if (Names.key(methodName).equals("hotineobliquemercator") && conversion.isSwiss()) {
      conversion = new ProjectionDefinition(ProjectionMethod.HOTINE_B, values);
    }
    return new Plane(conversion, metresPerUnit, west ? -1 : 1, south ? -1 : 1);
  }

  private boolean isTurnedNorth() {
    boolean turned =
        others.equals(
            Map.of(
                NamedParameter.X_SCALE,
                -1.0,
                NamedParameter.Y_SCALE,
                1.0,
                NamedParameter.ROTATION,
                90.0));
    if (turned) {
      others.clear();
    }
    return turned;
  }

  private ProjectionMethod method(String name) {
    return switch (Names.key(name)) {
      case "lambertconformalconic" -> lambert();
      case "polarstereographic" -> polar();
      case "mercator" ->
          values.containsKey(ParameterRole.PARALLEL)
              ? ProjectionMethod.MERCATOR_B
              : ProjectionMethod.MERCATOR_A;
      case "stereographic" ->
          Math.abs(values.getOrDefault(ParameterRole.LATITUDE, 0.0)) == 90
              ? ProjectionMethod.POLAR_A
              : ProjectionMethod.STEREOGRAPHIC;
      case "platecarree", "equirectangular" -> {
        values.putIfAbsent(ParameterRole.PARALLEL, 0.0);
        yield ProjectionMethod.EQUIDISTANT_CYLINDRICAL;
      }
      case "behrmann" -> {
        values.putIfAbsent(ParameterRole.PARALLEL, 30.0);
        yield ProjectionMethod.CYLINDRICAL_EQUAL_AREA;
      }
      // Only the names of its parameters tell Esri's method, which is for a sphere, from EPSG's.
      case "orthographic" ->
          names.contains("longitude_of_center")
              ? ProjectionMethod.ORTHOGRAPHIC_SPHERICAL
              : ProjectionMethod.ORTHOGRAPHIC;
      default -> listed(name);
    };
  }

  private ProjectionMethod listed(String name) {
    ProjectionMethod method = BY_NAME.get(Names.key(name));
    if (method == null) {
      throw new DefinitionException("Zoneshift does not serve the projection '" + name + "'.");
    }
    return method;
  }

  private ProjectionMethod lambert() {
    if (values.containsKey(ParameterRole.SECOND_PARALLEL)) {
      return values.getOrDefault(ParameterRole.SCALE, 1.0) == 1
          ? ProjectionMethod.LAMBERT_2SP
          : ProjectionMethod.LAMBERT_MICHIGAN;
    }
    values.remove(ParameterRole.PARALLEL, values.getOrDefault(ParameterRole.LATITUDE, 0.0));
    if (values.containsKey(ParameterRole.PARALLEL)) {
      throw new DefinitionException(
          "Programs differ on a Lambert_Conformal_Conic whose one standard parallel is not its"
              + " latitude of origin. Repeat that parallel as Standard_Parallel_2.");
    }
    return ProjectionMethod.LAMBERT_1SP;
  }

  /** GDAL's latitude of origin is the standard parallel, unless it is a pole. */
  private ProjectionMethod polar() {
    double latitude = values.getOrDefault(ParameterRole.LATITUDE, 0.0);
    if (Math.abs(latitude) == 90) {
      return ProjectionMethod.POLAR_A;
    }
    values.remove(ParameterRole.LATITUDE);
    values.putIfAbsent(ParameterRole.PARALLEL, latitude);
    return ProjectionMethod.POLAR_B;
  }

  /** EPSG's natural origin is the standard parallel where the cone has a false origin too. */
  static NamedParameter parameterOf(String methodName, String name) {
    NamedParameter parameter = NamedParameter.of(name);
    boolean tangent =
        BY_NAME.get(Names.key(methodName)) == ProjectionMethod.LAMBERT_1SP_B
            && parameter.name().equals(Parameter.TANGENT_PARALLEL.epsgName());
    return tangent ? new NamedParameter(name, ParameterRole.PARALLEL) : parameter;
  }
}
