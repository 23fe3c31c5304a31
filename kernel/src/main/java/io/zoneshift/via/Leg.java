package io.zoneshift.via;

import io.zoneshift.crs.Datum;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.NamedEllipsoids;
import io.zoneshift.shift.Shift;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Holds a shift with the ellipsoids on its two sides. */
public record Leg(Shift shift, Ellipsoid from, Ellipsoid to) implements Serializable {
  private static final Ellipsoid WGS84 = NamedEllipsoids.get("wgs84");

  /** For a shift that needs no ellipsoids, or gets them later. */
  static Leg of(Shift shift) {
    return new Leg(shift, WGS84, WGS84);
  }

  /** The shift that a datum carries, if it tells its way to WGS 84. */
  static Optional<Leg> toWgs84(Datum datum) {
    return datum.wayToWgs84().map(shift -> new Leg(shift, datum.ellipsoid(), WGS84));
  }

  Leg inverse() {
    return new Leg(shift.inverse(), to, from);
  }

  /** The way back. */
  static List<Leg> inverse(List<Leg> legs) {
    return IntStream.range(0, legs.size())
        .mapToObj(i -> legs.get(legs.size() - 1 - i).inverse())
        .toList();
  }

  boolean isIdle() {
    return shift.isIdle(from, to);
  }
}
