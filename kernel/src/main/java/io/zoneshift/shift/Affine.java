package io.zoneshift.shift;

import java.io.Serializable;

/**
 * Maps the plane about a centre: image = to + matrix · (point − from). Metres, east first.
 * Allocates nothing.
 *
 * @param ee the easting's growth with the easting; {@code en} is its growth with the northing
 */
public record Affine(
    double fromEast,
    double fromNorth,
    double toEast,
    double toNorth,
    double ee,
    double en,
    double ne,
    double nn)
    implements Serializable {
  public void apply(double[] point) {
    double east = point[0] - fromEast;
    double north = point[1] - fromNorth;
    point[0] = toEast + (ee * east + en * north);
    point[1] = toNorth + (ne * east + nn * north);
  }

  public void applyInverse(double[] point) {
    double east = point[0] - toEast;
    double north = point[1] - toNorth;
    point[0] = fromEast + (nn * east - en * north) / determinant();
    point[1] = fromNorth + (ee * north - ne * east) / determinant();
  }

  /** The growth of areas; negative for a mirror image. */
  public double determinant() {
    return ee * nn - en * ne;
  }
}
