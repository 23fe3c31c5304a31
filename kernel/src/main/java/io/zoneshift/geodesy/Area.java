package io.zoneshift.geodesy;

import io.zoneshift.text.Numbers;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * Bounds an area of use by a union of boxes, in degrees from Greenwich. No boxes means no
 * restriction.
 */
public record Area(List<Box> boxes) implements Serializable {
  public static final Area UNRESTRICTED = new Area(List.of());

  private static final double MEAN_EARTH_RADIUS = 6_371_008.8;

  public Area {
    boxes = List.copyOf(boxes);
  }

  /** From boxes written {@code W,S,E,N;...}, as the EPSG tables have them. */
  public static Area parse(String text) {
    return new Area(
        Stream.of(text.split(";", -1))
            .filter(box -> !box.isEmpty())
            .map(Numbers::parseList)
            .map(sides -> new Box(sides[0], sides[1], sides[2], sides[3]))
            .toList());
  }

  public boolean overlaps(Area other) {
    return !isRestricted()
        || !other.isRestricted()
        || boxes.stream().anyMatch(box -> other.boxes.stream().anyMatch(box::overlaps));
  }

  public boolean isRestricted() {
    return !boxes.isEmpty();
  }

  /** Whether it is less than the whole Earth. */
  public boolean excludesAny() {
    return isRestricted() && !boxes.contains(new Box(-180, -90, 180, 90));
  }

  /** Whether a point is within so many metres of the area. Usually needs no trigonometry. */
  public boolean reaches(double lon, double lat, double metres) {
    for (int i = 0; i < boxes.size(); i++) {
      if (boxes.get(i).holds(lon, lat) && metres >= 0) {
        return true;
      }
      if (boxes.get(i).radiansAtMost(lon, lat) * MEAN_EARTH_RADIUS <= metres) {
        return true;
      }
    }
    return distanceTo(lon, lat) <= metres;
  }

  /** Metres from a point to the area on the mean sphere; 0 inside. Allocates nothing. */
  public double distanceTo(double lon, double lat) {
    double nearest = isRestricted() ? Double.POSITIVE_INFINITY : 0;
    for (int i = 0; i < boxes.size(); i++) {
      nearest = Math.min(nearest, boxes.get(i).radiansTo(lon, lat) * MEAN_EARTH_RADIUS);
    }
    return nearest;
  }

  /** A box that runs eastward from {@code west} to {@code east}, across 180° if need be. */
  public record Box(double west, double south, double east, double north) implements Serializable {
    /** False may also mean that it crosses 180°. */
    public boolean holds(double lon, double lat) {
      return lat >= south && lat <= north && lon >= west && (lon <= east || east < west);
    }

    private boolean overlaps(Box other) {
      return south <= other.north
          && other.south <= north
          && Math.min(degreesBeside(other.west), other.degreesBeside(west)) < 1e-9;
    }

    private double degreesBeside(double lon) {
      double width = east >= west ? east - west : east - west + 360;
      return Math.max(0, Math.abs(Longitudes.normalize(lon - (west + width / 2))) - width / 2);
    }

    /** As if meridians never converged. */
    double radiansAtMost(double lon, double lat) {
      double beside = degreesBeside(lon);
      double beyond = Math.max(0, Math.max(south - lat, lat - north));
      return Math.toRadians(Math.sqrt(beside * beside + beyond * beyond));
    }

    double radiansTo(double lon, double lat) {
      double beside = degreesBeside(lon);
      if (beside == 0) {
        return radiansAtMost(lon, lat);
      }
      // The nearest point is on the nearer side: the foot of the perpendicular, or a corner.
      double up = StrictMath.sin(Math.toRadians(lat));
      double out = StrictMath.cos(Math.toRadians(lat)) * StrictMath.cos(Math.toRadians(beside));
      double foot = Math.toDegrees(StrictMath.atan2(up, out));
      double cosine =
          foot >= south && foot <= north
              ? Math.sqrt(up * up + out * out)
              : Math.max(cosineToCorner(up, out, south), cosineToCorner(up, out, north));
      return StrictMath.acos(Math.min(1, cosine));
    }

    private static double cosineToCorner(double up, double out, double cornerLat) {
      double phi = Math.toRadians(cornerLat);
      return up * StrictMath.sin(phi) + out * StrictMath.cos(phi);
    }
  }
}
