package io.zoneshift.shift;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.geodesy.Bearings;
import io.zoneshift.geodesy.Degrees;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.Longitudes;
import io.zoneshift.geodesy.NamedEllipsoids;
import io.zoneshift.text.Numbers;

/**
 * Adds to a levelled height a constant and a tilt about an origin: EPSG's methods 9616 and 1046.
 *
 * @param lon of the origin, in degrees
 * @param eastSlope in arc seconds
 */
public record HeightOffset(
    double metres, double lon, double lat, double eastSlope, double northSlope) implements Shift {
  /** The radii of the method are those of ETRS89, on which all of EPSG's tilts are located. */
  public static final Ellipsoid EARTH = NamedEllipsoids.get("grs80");

  @Override
  public HeightOffset inverse() {
    return new HeightOffset(0.0 - metres, lon, lat, 0.0 - eastSlope, 0.0 - northSlope);
  }

  @Override
  public void addSteps(ChainBuilder chain, Ellipsoid from, Ellipsoid to) {
    double normal = EARTH.normalRadius(lat);
    double meridian = EARTH.meridianRadius(lat);
    double perDegreeAndSecond = Math.toRadians(1) * Math.toRadians(1 / Bearings.SECONDS_PER_DEGREE);
    chain.add(
        new Raise(
            this,
            eastSlope * normal * perDegreeAndSecond,
            northSlope * meridian * perDegreeAndSecond));
  }

  /** Has the slopes in metres a degree, of longitude as on the equator. */
  private record Raise(HeightOffset offset, double byLon, double byLat) implements Step {
    @Override
    public byte apply(double[] point) {
      double eastward =
          byLon == 0 ? 0 : Longitudes.normalize(point[0] - offset.lon) * Degrees.cos(point[1]);
      point[2] += offset.metres + byLon * eastward + byLat * (point[1] - offset.lat);
      return StatusCode.OK;
    }

    @Override
    public String describe() {
      return "add "
          + Numbers.plain(offset.metres)
          + " m to the height"
          + (byLon == 0 && byLat == 0
              ? ""
              : " at %s, %s, tilted by %s arc seconds to the east and %s to the north"
                  .formatted(
                      Numbers.plain(offset.lon),
                      Numbers.plain(offset.lat),
                      Numbers.plain(offset.eastSlope),
                      Numbers.plain(offset.northSlope)));
    }
  }
}
