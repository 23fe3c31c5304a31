package io.zoneshift.conversion;

import io.zoneshift.geodesy.Degrees;
import io.zoneshift.geodesy.DescribedProjection;
import io.zoneshift.geodesy.Distortion;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.Graticule;
import io.zoneshift.geodesy.Longitudes;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Projects by a method that Apache SIS implements. Its forward defines the projection, and its
 * inverse is only the start of Newton's steps on that forward. The domain is where the two undo
 * each other. SIS is loaded on first use. Immutable.
 */
public final class SisProjection extends DescribedProjection {
  private static final int MAX_STEPS = 6;
  private static final double SETTLED_METRES = 5e-9;
  // Rounding in the forward can keep the steps from settling, as near an equal-area pole.
  private static final double ACCEPTED_METRES = 1e-4;
  private static final double STEP_DEGREES = 1e-5;
  // Far above the error of a sound inverse, and far below the jump of a fold.
  private static final double RETURN_DEGREES = 0.01;

  private final ProjectionDefinition definition;
  private final boolean conformal;
  private transient volatile @Nullable SisTransform transform;

  SisProjection(
      ProjectionDefinition definition, Ellipsoid ellipsoid, double meridian, boolean conformal) {
    super(ellipsoid, meridian, description(definition, Longitudes.normalize(meridian)));
    this.definition = definition;
    this.conformal = conformal;
  }

  private static String description(ProjectionDefinition definition, double meridian) {
    return definition.method().parameters().stream()
        .filter(parameter -> !parameter.role().isLength())
        .map(
            parameter ->
                with(
                    parameter.epsgName().toLowerCase(Locale.ROOT),
                    parameter.role() == ParameterRole.MERIDIAN
                        ? meridian
                        : definition.get(parameter.role())))
        .collect(Collectors.joining("", definition.method().epsgName() + " (by Apache SIS)", ""));
  }

  /** Its meridian counts from a prime meridian, unlike {@link #centralMeridian}. */
  public ProjectionDefinition definition() {
    return definition;
  }

  @Override
  public void prepare() {
    transform();
  }

  private SisTransform transform() {
    SisTransform known = transform;
    if (known == null) {
      known = new SisTransform(definition, ellipsoid);
      transform = known;
    }
    return known;
  }

  @Override
  public boolean forward(double[] point) {
    double lon = Graticule.eastOf(centralMeridian, point[0]);
    double lat = point[1];
    if (!project(lon, lat, point)) {
      return false;
    }
    double east = point[0];
    double north = point[1];
    boolean returns =
        transform().inverse(point)
            && Math.abs(Longitudes.normalize(point[0] - lon)) * Degrees.cos(lat)
                    + Math.abs(point[1] - lat)
                < RETURN_DEGREES;
    point[0] = east;
    point[1] = north;
    return returns;
  }

  @Override
  public boolean inverse(double[] point) {
    double east = point[0];
    double north = point[1];
    if (!transform().inverse(point)) {
      return false;
    }
    double lon = point[0];
    double lat = point[1];
    double bestLon = lon;
    double bestLat = lat;
    double leastMiss = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS && project(lon, lat, point); step++) {
      double foundEast = point[0];
      double foundNorth = point[1];
      double miss = Math.abs(east - foundEast) + Math.abs(north - foundNorth);
      if (!(miss < leastMiss)) {
        break;
      }
      leastMiss = miss;
      bestLon = lon;
      bestLat = lat;
      // Towards the origin, so as to cross neither the far meridian nor a pole.
      double lonStep = Math.copySign(STEP_DEGREES, -lon);
      double latStep = Math.copySign(STEP_DEGREES, -lat);
      if (miss <= SETTLED_METRES || !project(lon + lonStep, lat, point)) {
        break;
      }
      double eastByLon = point[0] - foundEast;
      double northByLon = point[1] - foundNorth;
      if (!project(lon, lat + latStep, point)) {
        break;
      }
      double eastByLat = point[0] - foundEast;
      double northByLat = point[1] - foundNorth;
      double determinant = eastByLon * northByLat - eastByLat * northByLon;
      lon +=
          lonStep
              * ((east - foundEast) * northByLat - (north - foundNorth) * eastByLat)
              / determinant;
      lat +=
          latStep
              * ((north - foundNorth) * eastByLon - (east - foundEast) * northByLon)
              / determinant;
    }
    point[0] = Longitudes.normalize(centralMeridian + bestLon);
    point[1] = bestLat;
    return leastMiss <= ACCEPTED_METRES;
  }

  private boolean project(double lon, double lat, double[] result) {
    result[0] = lon;
    result[1] = lat;
    return Math.abs(lon) <= Graticule.LAST_LONGITUDE
        && Math.abs(lat) <= 90
        && transform().forward(result);
  }

  @Override
  public boolean isSmoothAround(double lon, double lat, double groundMetres) {
    double reach = Graticule.reach(ellipsoid, groundMetres);
    double beside = Longitudes.spread(lat, groundMetres);
    return Graticule.avoidsCut(centralMeridian, lon, lat, reach)
        && IntStream.range(0, 9)
            .allMatch(
                i ->
                    forward(
                        new double[] {
                          lon + (i % 3 - 1) * beside, lat + (Math.floorDiv(i, 3) - 1) * reach
                        }));
  }

  @Override
  public boolean isConformal() {
    return conformal;
  }

  @Override
  public Distortion distortion(double lon, double lat) {
    double[] east = transform().alongParallel(Graticule.eastOf(centralMeridian, lon), lat);
    return new Distortion(
        Degrees.atan2(east[1], east[0]),
        StrictMath.hypot(east[0], east[1]) / Math.toRadians(ellipsoid.parallelRadius(lat)));
  }
}
