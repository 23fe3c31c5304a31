package io.zoneshift.geodesy;

import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import org.jspecify.annotations.Nullable;

/**
 * Plots each point at the length and the azimuth of its geodesic from a centre (Karney 2013,
 * "Algorithms for geodesics"). Within 15 nm on the ground. The domain ends short of the antipode,
 * where geodesics meet. Immutable.
 */
public final class AzimuthalEquidistant extends DescribedProjection {
  private final double centreLat;
  private final double lastMetres;
  private transient volatile @Nullable Geodesic geodesics;

  /** The centre is in degrees, its longitude from Greenwich. */
  public AzimuthalEquidistant(Ellipsoid ellipsoid, double lon, double lat) {
    super(ellipsoid, lon, "azimuthal equidistant", with("origin latitude", lat));
    centreLat = lat;
    lastMetres = 0.999 * Math.PI * ellipsoid.semiMajorAxis() * (1 - ellipsoid.flattening());
  }

  public double centreLatitude() {
    return centreLat;
  }

  private Geodesic geodesics() {
    Geodesic known = geodesics;
    if (known == null) {
      known = new Geodesic(ellipsoid.semiMajorAxis(), ellipsoid.flattening());
      geodesics = known;
    }
    return known;
  }

  @Override
  public boolean forward(double[] point) {
    GeodesicData line = geodesics().Inverse(centreLat, centralMeridian, point[1], point[0]);
    point[0] = line.s12 * Degrees.sin(line.azi1);
    point[1] = line.s12 * Degrees.cos(line.azi1);
    return line.s12 <= lastMetres;
  }

  @Override
  public boolean inverse(double[] point) {
    double metres = StrictMath.hypot(point[0], point[1]);
    GeodesicData line =
        geodesics()
            .Direct(
                centreLat,
                centralMeridian,
                Math.toDegrees(StrictMath.atan2(point[0], point[1])),
                metres);
    point[0] = Longitudes.normalize(line.lon2);
    point[1] = line.lat2;
    return metres <= lastMetres;
  }

  @Override
  public boolean isSmoothAround(double lon, double lat, double groundMetres) {
    return Graticule.avoidsPoles(lat, Graticule.reach(ellipsoid, groundMetres))
        && geodesics().Inverse(centreLat, centralMeridian, lat, lon).s12 + groundMetres
            < lastMetres;
  }
}
