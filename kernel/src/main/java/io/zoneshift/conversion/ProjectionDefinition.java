package io.zoneshift.conversion;

import static java.util.Objects.requireNonNull;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.Projection;
import io.zoneshift.text.Numbers;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.Map;

/**
 * Holds a projection method with a value for each of its parameters, and for nothing else. An
 * origin that is not given is 0, and a scale 1.
 */
public record ProjectionDefinition(ProjectionMethod method, Map<ParameterRole, Double> values)
    implements Serializable {

  /** The values that make an oblique Mercator {@linkplain #isSwiss Swiss}. */
  public static final Map<ParameterRole, Double> SWISS_LINE =
      Map.of(ParameterRole.AZIMUTH, 90.0, ParameterRole.SKEW, 90.0);

  public ProjectionDefinition {
    Map<ParameterRole, Double> complete = new EnumMap<>(ParameterRole.class);
    for (Parameter parameter : method.parameters()) {
      complete.put(parameter.role(), checked(method, parameter, values));
    }
    for (ParameterRole role : ParameterRole.values()) {
      Double value = values.get(role);
      // Writers pad their definitions with parameters that do nothing.
      if (value != null
          && !complete.containsKey(role)
          && value != (role == ParameterRole.SCALE ? 1 : 0)) {
        throw new DefinitionException(
            "%s has no parameter for the %s, and Zoneshift ignores none."
                .formatted(method.epsgName(), role.words()));
      }
    }
    values = Map.copyOf(complete);
  }

  private static double checked(
      ProjectionMethod method, Parameter parameter, Map<ParameterRole, Double> values) {
    ParameterRole role = parameter.role();
    Double value = values.get(role);
    if (value == null) {
      return switch (role) {
        case SCALE -> 1;
        case LATITUDE, MERIDIAN, EASTING, NORTHING -> 0;
        case PARALLEL, SECOND_PARALLEL, AZIMUTH, SKEW ->
            throw new DefinitionException(
                "%s needs the parameter '%s'.".formatted(method.epsgName(), parameter.epsgName()));
      };
    }
    if (!(Math.abs(value) <= role.limit()) || (role == ParameterRole.SCALE && value < 1e-9)) {
      throw new DefinitionException(
          "'%s' is %s, but must be %s and at most %s."
              .formatted(
                  parameter.epsgName(),
                  Numbers.plain(value),
                  role == ParameterRole.SCALE
                      ? "above 0"
                      : "at least " + Numbers.plain(-role.limit()),
                  Numbers.plain(role.limit())));
    }
    return value + 0.0;
  }

  /** The value of one of the method's parameters. */
  public double get(ParameterRole role) {
    return requireNonNull(values.get(role));
  }

  /** Whether an oblique Mercator's initial line runs due east, on the ground and on the grid. */
  public boolean isSwiss() {
    return Math.abs(get(ParameterRole.AZIMUTH) - 90) + Math.abs(get(ParameterRole.SKEW) - 90)
        < 1e-9;
  }

  /** The projection, without its false origin. */
  public Projection on(Ellipsoid ellipsoid, double primeMeridian) {
    return method.build(
        new ProjectionBuilder(this, ellipsoid, get(ParameterRole.MERIDIAN) + primeMeridian));
  }
}
