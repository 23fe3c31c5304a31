package io.zoneshift.shift;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.Scratch;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.geodesy.Ellipsoid;

/**
 * Adds to a height a fitted, tilted plane, and moves no position. Metres.
 *
 * @param offset what is added at the centre, which is a point of the plane
 * @param eastSlope the growth of that with each metre east on the plane
 */
public record HeightSurface(
    FitPlane plane,
    double centreEast,
    double centreNorth,
    double offset,
    double eastSlope,
    double northSlope)
    implements Shift, Step {
  @Override
  public HeightSurface inverse() {
    return new HeightSurface(plane, centreEast, centreNorth, -offset, -eastSlope, -northSlope);
  }

  @Override
  public void addSteps(ChainBuilder chain, Ellipsoid from, Ellipsoid to) {
    chain.add(this);
  }

  @Override
  public boolean carriesHeights() {
    return true;
  }

  @Override
  public byte apply(double[] point) {
    double[] place = Scratch.SPACE.get();
    place[0] = point[0];
    place[1] = point[1];
    if (!plane.project(place)) {
      return StatusCode.OUTSIDE_GRID;
    }
    if (point.length > 2) {
      point[2] +=
          offset + eastSlope * (place[0] - centreEast) + northSlope * (place[1] - centreNorth);
    }
    return StatusCode.OK;
  }

  @Override
  public String describe() {
    return "add a fitted surface to the height";
  }
}
