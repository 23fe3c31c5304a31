package io.zoneshift.spelling;

import static io.zoneshift.conversion.ParameterRole.AZIMUTH;
import static io.zoneshift.conversion.ParameterRole.EASTING;
import static io.zoneshift.conversion.ParameterRole.LATITUDE;
import static io.zoneshift.conversion.ParameterRole.MERIDIAN;
import static io.zoneshift.conversion.ParameterRole.NORTHING;
import static io.zoneshift.conversion.ParameterRole.PARALLEL;
import static io.zoneshift.conversion.ParameterRole.SCALE;
import static io.zoneshift.conversion.ParameterRole.SECOND_PARALLEL;
import static io.zoneshift.conversion.ProjectionMethod.KROVAK_NORTH;
import static io.zoneshift.conversion.ProjectionMethod.LAMBERT_1SP_B;
import static io.zoneshift.conversion.ProjectionMethod.LAMBERT_2SP;
import static io.zoneshift.conversion.ProjectionMethod.LAMBERT_MICHIGAN;
import static io.zoneshift.conversion.ProjectionMethod.MERCATOR_A;
import static io.zoneshift.conversion.ProjectionMethod.MERCATOR_B;
import static io.zoneshift.conversion.ProjectionMethod.POLAR_A;
import static io.zoneshift.conversion.ProjectionMethod.POLAR_B;
import static io.zoneshift.conversion.ProjectionMethod.TRANSVERSE_MERCATOR;

import io.zoneshift.conversion.ParameterRole;
import io.zoneshift.conversion.ProjectionDefinition;
import io.zoneshift.conversion.ProjectionMethod;
import io.zoneshift.crs.Zone;
import io.zoneshift.geodesy.Krovak;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns {@code +proj} and its parameters into an EPSG method, with PROJ's defaults. */
final class ProjMethods {
  private final ProjParameters parameters;
  private final double metresPerUnit;
  private final Map<ParameterRole, Double> values = new EnumMap<>(ParameterRole.class);

  private ProjMethods(ProjParameters parameters, double metresPerUnit) {
    this.parameters = parameters;
    this.metresPerUnit = metresPerUnit;
  }

  static ProjectionDefinition take(String name, ProjParameters parameters, double metresPerUnit) {
    ProjMethods methods = new ProjMethods(parameters, metresPerUnit);
    ProjectionMethod method =
        switch (name) {
          case "utm" -> methods.utm();
          case "ups" -> methods.ups();
          default -> methods.withOrigin(name);
        };
    return new ProjectionDefinition(method, methods.values);
  }

  private ProjectionMethod withOrigin(String name) {
    angle(LATITUDE, "lat_0");
    angle(MERIDIAN, "lon_0");
    parameters
        .either(parameters.positive("k"), parameters.positive("k_0"), "+k and +k_0")
        .ifPresent(scale -> values.put(SCALE, scale));
    falseOrigin(parameters.number("x_0").orElse(0.0), parameters.number("y_0").orElse(0.0));
    return switch (name) {
      case "etmerc" -> TRANSVERSE_MERCATOR;
      case "lcc" -> lambert();
      case "stere" -> stereographic();
      case "merc" -> angle(PARALLEL, "lat_ts").isPresent() ? MERCATOR_B : MERCATOR_A;
      case "krovak" -> krovak();
      case "cea" ->
          withParallels(
              parameters.authalic()
                  ? ProjectionMethod.CYLINDRICAL_EQUAL_AREA_SPHERICAL
                  : ProjectionMethod.CYLINDRICAL_EQUAL_AREA);
      case "cass" ->
          parameters.flag("hyperbolic")
              ? ProjectionMethod.CASSINI_HYPERBOLIC
              : ProjectionMethod.CASSINI;
      case "omerc" -> hotine();
      case "somerc" -> swiss();
      default -> withParallels(listed(name));
    };
  }

  private ProjectionMethod utm() {
    double zone = parameters.number("zone").orElse(0.0);
    if (zone != (int) zone || zone < 1 || zone > Zone.UTM_ZONES) {
      throw parameters.error("+proj=utm needs a +zone from 1 to 60");
    }
    values.put(MERIDIAN, Zone.utmMeridian((int) zone));
    values.put(SCALE, Zone.UTM_SCALE);
    falseOrigin(Zone.CENTRAL_EASTING, parameters.flag("south") ? Zone.UTM_SOUTH_NORTHING : 0);
    return TRANSVERSE_MERCATOR;
  }

  private ProjectionMethod ups() {
    values.put(LATITUDE, parameters.flag("south") ? -90.0 : 90.0);
    values.put(SCALE, Zone.UPS_SCALE);
    falseOrigin(Zone.UPS_FALSE_ORIGIN, Zone.UPS_FALSE_ORIGIN);
    return POLAR_A;
  }

  private ProjectionMethod lambert() {
    if (angle(PARALLEL, "lat_1").isEmpty()) {
      throw parameters.error("+proj=lcc needs +lat_1");
    }
    if (angle(SECOND_PARALLEL, "lat_2").isPresent()) {
      return values.getOrDefault(SCALE, 1.0) == 1 ? LAMBERT_2SP : LAMBERT_MICHIGAN;
    }
    if (!values.containsKey(LATITUDE)) {
      throw parameters.error(
          "+proj=lcc with one parallel needs +lat_0, as PROJ's programs take either 0 or +lat_1 for"
              + " it");
    }
    return LAMBERT_1SP_B;
  }

  private ProjectionMethod listed(String name) {
    for (ProjectionMethod method : ProjectionMethod.values()) {
      if (method.projNames().anyMatch(name::equals)) {
        return method;
      }
    }
    String known =
        Stream.of(ProjectionMethod.values())
            .flatMap(ProjectionMethod::projNames)
            .collect(Collectors.joining(", "));
    throw parameters.error(
        "+proj=" + name + " is not one of " + known + ", longlat, geocent, topocentric");
  }

  /** Takes a cone's two standard parallels or a cylinder's one, if the method has any. */
  private ProjectionMethod withParallels(ProjectionMethod method) {
    if (method.has(SECOND_PARALLEL)) {
      values.put(PARALLEL, parameters.angle("lat_1", 90).orElse(0.0));
      values.put(SECOND_PARALLEL, parameters.angle("lat_2", 90).orElse(0.0));
    } else if (method.has(PARALLEL)) {
      values.put(PARALLEL, parameters.angle("lat_ts", 90).orElse(0.0));
    }
    return method;
  }

  private ProjectionMethod hotine() {
    if (values.getOrDefault(MERIDIAN, 0.0) != 0) {
      throw parameters.error("+proj=omerc takes +lonc, not +lon_0");
    }
    angle(MERIDIAN, "lonc");
    double azimuth =
        angle(AZIMUTH, "alpha").orElseThrow(() -> parameters.error("+proj=omerc needs +alpha"));
    values.put(ParameterRole.SKEW, parameters.angle("gamma", 360).orElse(azimuth));
    return parameters.flag("no_uoff") || parameters.flag("no_off")
        ? ProjectionMethod.HOTINE_A
        : ProjectionMethod.HOTINE_B;
  }

  private ProjectionMethod swiss() {
    values.putAll(ProjectionDefinition.SWISS_LINE);
    return ProjectionMethod.HOTINE_B;
  }

  private ProjectionMethod stereographic() {
    double pole = values.getOrDefault(LATITUDE, 0.0);
    if (Math.abs(pole) != 90) {
      return ProjectionMethod.STEREOGRAPHIC;
    }
    double parallel = parameters.angle("lat_ts", 90).orElse(pole);
    if (parallel * pole <= 0) {
      throw parameters.error("+lat_ts must be in the hemisphere of +lat_0");
    }
    if (parallel == pole) {
      return POLAR_A;
    }
    values.remove(LATITUDE);
    values.put(PARALLEL, parallel);
    return POLAR_B;
  }

  private ProjectionMethod krovak() {
    angle(AZIMUTH, "alpha");
    angle(PARALLEL, "lat_ts");
    values.putIfAbsent(LATITUDE, 49.5);
    values.putIfAbsent(MERIDIAN, 24 + 50 / 60.0);
    values.putIfAbsent(AZIMUTH, Krovak.TILT);
    values.putIfAbsent(PARALLEL, Krovak.PARALLEL);
    values.putIfAbsent(SCALE, 0.9999);
    return KROVAK_NORTH;
  }

  /** PROJ takes the false origin in metres whatever the unit. */
  private void falseOrigin(double east, double north) {
    values.put(EASTING, east / metresPerUnit);
    values.put(NORTHING, north / metresPerUnit);
  }

  private Optional<Double> angle(ParameterRole role, String name) {
    Optional<Double> value = parameters.angle(name, (int) role.limit());
    value.ifPresent(degrees -> values.put(role, degrees));
    return value;
  }
}
