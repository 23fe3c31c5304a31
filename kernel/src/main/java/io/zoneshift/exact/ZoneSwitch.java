package io.zoneshift.exact;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.crs.Axes;
import io.zoneshift.crs.ZoneSystem;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.geodesy.Projection;
import java.util.function.BiFunction;

/**
 * Hands each point to the step of its own Gauss-Krüger zone. Not smooth: tiles are fitted between
 * fixed zones.
 */
abstract class ZoneSwitch implements Step {
  final ZoneSystem system;
  private final Step[] steps;

  ZoneSwitch(ZonedCrs crs, BiFunction<Projection, Axes, Step> stepOfZone) {
    system = crs.system();
    steps =
        crs.zones()
            .map(zone -> stepOfZone.apply(zone.projection(), zone.axes()))
            .toArray(Step[]::new);
  }

  /** The zone of a point, or 0 if it has none. */
  abstract int zoneOf(double[] point);

  @Override
  public final byte apply(double[] point) {
    int zone = zoneOf(point);
    return zone == 0 ? StatusCode.WRONG_ZONE : steps[zone - 1].apply(point);
  }
}
