package io.zoneshift.geodesy;

/** Rotates vectors between the geocentric axes and east, north and up at a place. Immutable. */
public final class LocalLevel {
  private final double sinLon;
  private final double cosLon;
  private final double sinLat;
  private final double cosLat;

  /** In degrees from Greenwich. At a pole the longitude says which way north is. */
  public LocalLevel(double lon, double lat) {
    sinLon = Degrees.sin(lon);
    cosLon = Degrees.cos(lon);
    sinLat = Degrees.sin(lat);
    cosLat = Degrees.cos(lat);
  }

  /** Replaces a vector's x, y and z by its east, north and up. */
  public void fromGeocentric(double[] vector) {
    double outward = cosLon * vector[0] + sinLon * vector[1];
    vector[0] = cosLon * vector[1] - sinLon * vector[0];
    vector[1] = cosLat * vector[2] - sinLat * outward;
    vector[2] = sinLat * vector[2] + cosLat * outward;
  }

  /** Replaces a vector's east, north and up by its x, y and z. */
  public void toGeocentric(double[] vector) {
    double outward = cosLat * vector[2] - sinLat * vector[1];
    vector[2] = sinLat * vector[2] + cosLat * vector[1];
    vector[1] = sinLon * outward + cosLon * vector[0];
    vector[0] = cosLon * outward - sinLon * vector[0];
  }
}
