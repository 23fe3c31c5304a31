package io.zoneshift.crs;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.geodesy.Area;
import io.zoneshift.geodesy.Geocentric;
import io.zoneshift.geodesy.LocalLevel;
import io.zoneshift.text.Numbers;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/**
 * Gives a position in metres from an origin, along the horizon and the vertical there.
 *
 * @param lon of the origin, in degrees from Greenwich
 * @param height of the origin, ellipsoidal
 */
public record TopocentricCrs(
    String spelling, Datum datum, Order order, double lon, double lat, double height)
    implements CartesianCrs {

  /** The order and the directions of the axes. */
  public enum Order {
    ENU,
    NED,
    NEU;

    /** Turns east, north and up into this order, and back. */
    public void swap(double[] vector) {
      if (this != ENU) {
        double first = vector[0];
        vector[0] = vector[1];
        vector[1] = first;
        vector[2] = this == NED ? 0.0 - vector[2] : vector[2];
      }
    }
  }

  @Override
  public String name() {
    return "topocentric " + String.join(", ", fields());
  }

  @Override
  public Area area() {
    return Area.UNRESTRICTED;
  }

  @Override
  public List<String> fields() {
    return switch (order) {
      case ENU -> List.of("east", "north", "up");
      case NED -> List.of("north", "east", "down");
      case NEU -> List.of("north", "east", "up");
    };
  }

  @Override
  public TopocentricCrs as(String newSpelling, Datum newDatum, Area newArea) {
    return new TopocentricCrs(newSpelling, newDatum, order, lon, lat, height);
  }

  @Override
  public void addStepsToDegrees(ChainBuilder chain) {
    chain.checkDistance();
    chain.add(new FrameStep(this, true));
    chain.leaveSpace(datum.ellipsoid());
  }

  @Override
  public void addStepsFromDegrees(ChainBuilder chain) {
    chain.enterSpace(datum.ellipsoid());
    chain.add(new FrameStep(this, false));
  }

  /** Goes outward from the frame to geocentric coordinates, or back. */
  private static final class FrameStep implements Step {
    private final TopocentricCrs crs;
    private final boolean outward;
    private final LocalLevel level;
    private final double[] origin;

    FrameStep(TopocentricCrs crs, boolean outward) {
      this.crs = crs;
      this.outward = outward;
      level = new LocalLevel(crs.lon(), crs.lat());
      origin = new double[] {crs.lon(), crs.lat(), crs.height()};
      new Geocentric(crs.datum().ellipsoid()).fromGeodetic(origin);
    }

    @Override
    public byte apply(double[] point) {
      if (outward) {
        crs.order().swap(point);
        level.toGeocentric(point);
        move(point, 1);
      } else {
        move(point, -1);
        level.fromGeocentric(point);
        crs.order().swap(point);
      }
      return StatusCode.OK;
    }

    private void move(double[] point, int sign) {
      for (int i = 0; i < origin.length; i++) {
        point[i] += sign * origin[i];
      }
    }

    @Override
    public String describe() {
      String frame =
          crs.name()
              + " at "
              + DoubleStream.of(crs.lon(), crs.lat(), crs.height())
                  .mapToObj(Numbers::plain)
                  .collect(Collectors.joining(", "));
      return outward ? frame + " to geocentric" : "geocentric to " + frame;
    }
  }
}
