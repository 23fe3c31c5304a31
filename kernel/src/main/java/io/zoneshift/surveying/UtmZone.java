package io.zoneshift.surveying;

import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.geodesy.Longitudes;
import io.zoneshift.spelling.CrsParser;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Chooses a zone of UTM or UPS on WGS 84, and projects to and from it.
 *
 * @param number 1 to 60, or {@link #UPS}
 */
public record UtmZone(int number, boolean north) {
  public static final int UPS = 0;

  private static final double UTM_NORTH_END = 84;
  private static final double UTM_SOUTH_END = -80;
  // Each system is defined this many degrees beyond the latitude where the other takes over.
  private static final double OVERLAP = 0.5;
  // As for Gauss-Krüger zones: a computed boundary may come out a rounding error to the west.
  private static final double BOUNDARY_SLACK = 1e-11;
  private static final double MAX_UTM_EASTING = 1_000_000;
  private static final Map<UtmZone, ProjectedCrs> PLANES = new ConcurrentHashMap<>();

  /** The standard zone of a place, with the exceptions of Norway and Svalbard. */
  public static UtmZone of(double lon, double lat) {
    if (lat >= UTM_NORTH_END || lat < UTM_SOUTH_END) {
      return new UtmZone(UPS, lat > 0);
    }
    int degree = (int) Math.floor(Longitudes.normalize(lon + BOUNDARY_SLACK));
    if (lat >= 56 && lat < 64 && degree >= 3 && degree < 6) {
      return new UtmZone(32, true);
    }
    if (lat >= 72 && degree >= 0 && degree < 42) {
      return new UtmZone(31 + 2 * ((degree + 3) / 12), true);
    }
    return new UtmZone((degree + 180) / 6 + 1, lat >= 0);
  }

  public String spelling() {
    return (number == UPS ? "wgs84/ups/" : "wgs84/utm/" + number) + (north ? "n" : "s");
  }

  /** Replaces longitude and latitude by easting and northing; false outside the domain. */
  public boolean project(double[] point) {
    ProjectedCrs plane = plane();
    boolean inDomain = plane.projection().forward(point);
    plane.axes().fromMetres(point);
    return inDomain;
  }

  /** Replaces easting and northing by longitude and latitude; false beyond {@link #limits}. */
  public boolean unproject(double[] point) {
    if (number != UPS && !(point[0] >= 0 && point[0] <= MAX_UTM_EASTING)) {
      return false;
    }
    ProjectedCrs plane = plane();
    plane.axes().toMetres(point);
    if (!plane.projection().inverse(point)) {
      return false;
    }
    point[0] = Longitudes.normalize(point[0]);
    // Ten centimetres more, for a point on the limit whose coordinates were rounded.
    double reach = OVERLAP + 1e-6;
    double lat = point[1];
    if (number == UPS) {
      return north ? lat >= UTM_NORTH_END - reach : lat <= UTM_SOUTH_END + reach;
    }
    return lat >= UTM_SOUTH_END - reach && lat <= UTM_NORTH_END + reach;
  }

  /** Where the zone's coordinates are defined, for people. */
  public String limits() {
    if (number == UPS) {
      return "UPS reaches from the pole to " + (north ? "83°30'N" : "79°30'S");
    }
    return "UTM has eastings from 0 to 1,000,000 m, and reaches from 80°30'S to 84°30'N";
  }

  private ProjectedCrs plane() {
    ProjectedCrs known = PLANES.get(this);
    return known != null
        ? known
        : PLANES.computeIfAbsent(this, zone -> (ProjectedCrs) CrsParser.parse(zone.spelling()));
  }
}
