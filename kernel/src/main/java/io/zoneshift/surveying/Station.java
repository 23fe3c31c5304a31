package io.zoneshift.surveying;

import io.zoneshift.crs.Planes;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.geodesy.Distortion;
import io.zoneshift.geodesy.Projection;
import java.util.Optional;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;

/**
 * Holds a point of a conformal plane, with its place on the ellipsoid.
 *
 * @param east in metres from the natural origin, whatever the CRS's unit and directions
 * @param lon in degrees from Greenwich
 */
public record Station(Projection projection, double east, double north, double lon, double lat) {
  /**
   * Takes a point of a plane, or of a system of zones whose prefix it has, in that CRS's own
   * coordinates. Empty outside the projection's domain.
   */
  public static Optional<Station> on(ReferenceSystem crs, double easting, double northing) {
    ProjectedCrs plane = Planes.at(crs, easting);
    double[] point = {easting, northing};
    plane.axes().toMetres(point);
    return at(plane.projection(), point[0], point[1]);
  }

  /** Takes metres from the natural origin; empty outside the projection's domain. */
  public static Optional<Station> at(Projection projection, double east, double north) {
    double[] place = {east, north};
    return projection.inverse(place)
        ? Optional.of(new Station(projection, east, north, place[0], place[1]))
        : Optional.empty();
  }

  public Distortion distortion() {
    return projection.distortion(lon, lat);
  }

  GeodesicData geodesicTo(Station other, Geodesic geodesics) {
    return geodesics.Inverse(lat, lon, other.lat, other.lon);
  }
}
