package io.zoneshift.via;

import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.shift.Shift;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** Holds a shift with the ellipsoids on its two sides. */
public record Leg(Shift shift, Ellipsoid from, Ellipsoid to) implements Serializable {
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
