package io.zoneshift.crs;

import io.zoneshift.geodesy.Area;
import io.zoneshift.geodesy.Projection;
import io.zoneshift.geodesy.TransverseMercator;
import java.io.Serializable;

/**
 * Holds the zone of a projected CRS, and the eastings that can belong to it.
 *
 * @param number the prefix, or else the Gauss-Krüger or UTM zone; 0 if there is none
 * @param minEasting included
 * @param maxEasting excluded
 */
public record Zone(int number, double minEasting, double maxEasting) implements Serializable {
  /** What one zone number adds to a prefixed easting. */
  public static final double PREFIX_STEP = 1_000_000;

  /**
   * How far beyond a CRS's area of use its eastings still count as its own, in metres. An ordinary
   * 6° zone has more than this to spare within its prefix.
   */
  public static final double AREA_MARGIN = 150_000;

  public static final Zone NONE = unprefixed(0);

  public static final double CENTRAL_EASTING = 500_000;
  public static final double UTM_SCALE = 0.9996;
  public static final double UTM_SOUTH_NORTHING = 10_000_000;
  public static final int UTM_ZONES = 60;
  public static final double UPS_SCALE = 0.994;
  public static final double UPS_FALSE_ORIGIN = 2_000_000;

  public static Zone prefixed(int number) {
    return new Zone(number, number * PREFIX_STEP, (number + 1) * PREFIX_STEP);
  }

  public static Zone unprefixed(int number) {
    return new Zone(number, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /**
   * A zone spelled {@code noprefix}. An easting that does carry a prefix from 2 to 7 is in the
   * projection's domain and may be in a large datum's area, so nothing else would catch it.
   */
  public static Zone refusingPrefixes(int number) {
    return new Zone(number, Double.NEGATIVE_INFINITY, 2 * PREFIX_STEP);
  }

  public static double utmMeridian(int number) {
    return 6.0 * number - 183;
  }

  /**
   * Recognises a zone by its parameters. Every other 3° meridian is a 6° meridian too; there {@code
   * threeDegree} decides.
   */
  public static Zone recognise(TransverseMercator projection, Axes axes, boolean threeDegree) {
    if (axes.metresPerUnit() != 1 || axes.eastSign() < 0) {
      return NONE;
    }
    double prefix = (axes.falseEasting() - CENTRAL_EASTING) / PREFIX_STEP;
    if (prefix >= 1 && prefix == (int) prefix) {
      return prefixed((int) prefix);
    }
    boolean fromEquator =
        projection.originLatitude() == 0
            && (axes.falseNorthing() == 0 || axes.falseNorthing() == UTM_SOUTH_NORTHING);
    double meridian = projection.centralMeridian();
    if (prefix != 0 || !fromEquator || meridian % 3 != 0) {
      return NONE;
    }
    boolean sixDegree = meridian % 6 != 0;
    if (projection.centralScale() == UTM_SCALE && sixDegree) {
      return unprefixed((int) (meridian + 183) / 6);
    }
    ZoneSystem system = sixDegree && !threeDegree ? ZoneSystem.GK6 : ZoneSystem.GK3;
    return projection.centralScale() == 1 ? unprefixed(system.zoneOf(meridian)) : NONE;
  }

  /**
   * With the eastings of an area that is too wide for one prefix, as all Finland is for its zone 3.
   */
  Zone widenedTo(Area area, Projection projection, Axes axes) {
    if (!isPrefixed()) {
      return this;
    }
    double min = minEasting;
    double max = maxEasting;
    for (Area.Box box : area.boxes()) {
      double widest = Math.max(box.south(), Math.min(0, box.north()));
      for (double lon : new double[] {box.west(), box.east()}) {
        double[] point = {lon, widest};
        if (projection.forward(point)) {
          axes.fromMetres(point);
          min = Math.min(min, point[0] - AREA_MARGIN);
          max = Math.max(max, point[0] + AREA_MARGIN);
        }
      }
    }
    return new Zone(number, min, max);
  }

  public boolean isPrefixed() {
    return Double.isFinite(minEasting);
  }

  public boolean limitsEastings() {
    return Double.isFinite(maxEasting);
  }

  public boolean admits(double easting) {
    return easting >= minEasting && easting < maxEasting;
  }
}
