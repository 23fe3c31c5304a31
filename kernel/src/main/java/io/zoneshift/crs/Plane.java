package io.zoneshift.crs;

import static io.zoneshift.conversion.ParameterRole.EASTING;
import static io.zoneshift.conversion.ParameterRole.MERIDIAN;
import static io.zoneshift.conversion.ParameterRole.NORTHING;
import static io.zoneshift.conversion.ParameterRole.SCALE;

import io.zoneshift.conversion.ParameterRole;
import io.zoneshift.conversion.ProjectionDefinition;
import io.zoneshift.conversion.ProjectionMethod;
import io.zoneshift.geodesy.Area;
import io.zoneshift.geodesy.Projection;
import io.zoneshift.geodesy.TransverseMercator;
import java.io.Serializable;
import java.util.EnumMap;
import java.util.Map;

/**
 * Defines a projected CRS apart from its datum: the method with its parameters, the unit, and the
 * directions of the axes. Every spelling is reduced to this.
 *
 * @param eastSign -1 for westings
 * @param northSign -1 for southings
 */
public record Plane(
    ProjectionDefinition conversion, double metresPerUnit, int eastSign, int northSign)
    implements Serializable {
  // WKT and PROJJSON carry 15 digits, and some writers fewer: this is 0.1 mm on the ground.
  private static final double ANGLE_SLACK = 1e-9;
  private static final double LENGTH_SLACK = 1e-4;
  private static final double SCALE_SLACK = 1e-11;

  /** From the equator, in metres. */
  public static Plane transverseMercator(
      double meridian, double scale, double falseEasting, double falseNorthing) {
    Map<ParameterRole, Double> values =
        Map.of(MERIDIAN, meridian, SCALE, scale, EASTING, falseEasting, NORTHING, falseNorthing);
    return new Plane(
        new ProjectionDefinition(ProjectionMethod.TRANSVERSE_MERCATOR, values), 1, 1, 1);
  }

  /** The same plane, with its coordinates and its false origin in another unit. */
  public Plane inUnit(double metres) {
    Map<ParameterRole, Double> values = new EnumMap<>(conversion.values());
    values.replaceAll((role, value) -> role.isLength() ? value * metresPerUnit / metres : value);
    return new Plane(
        new ProjectionDefinition(conversion.method(), values), metres, eastSign, northSign);
  }

  /** Whether another is the same but for a writer's rounding. */
  public boolean matches(Plane other) {
    return conversion.method() == other.conversion.method()
        && eastSign == other.eastSign
        && northSign == other.northSign
        && Math.abs(metresPerUnit / other.metresPerUnit - 1) < SCALE_SLACK
        && conversion.values().keySet().stream()
            .allMatch(
                role ->
                    Math.abs(conversion.get(role) - other.conversion.get(role))
                        < (role.isLength()
                            ? LENGTH_SLACK
                            : role == SCALE ? SCALE_SLACK : ANGLE_SLACK));
  }

  /** An axis that runs against its method's direction negates the false origin with it. */
  Axes axes() {
    int east = conversion.method().countsWest() ? -eastSign : eastSign;
    int north = conversion.method().countsSouth() ? -northSign : northSign;
    return new Axes(
        east * conversion.get(EASTING) + 0.0,
        north * conversion.get(NORTHING) + 0.0,
        metresPerUnit,
        eastSign,
        northSign);
  }

  public ProjectedCrs on(Datum datum, String spelling, String name, Area area) {
    Projection projection = conversion.on(datum.ellipsoid(), datum.primeMeridian());
    Axes axes = axes();
    Zone zone =
        projection instanceof TransverseMercator mercator
            ? Zone.recognise(mercator, axes, name.contains("3-degree"))
                .widenedTo(area, projection, axes)
            : Zone.NONE;
    return new ProjectedCrs(spelling, name, datum, area, projection, axes, zone, this);
  }
}
