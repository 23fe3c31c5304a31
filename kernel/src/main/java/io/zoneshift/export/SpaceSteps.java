package io.zoneshift.export;

import io.zoneshift.crs.TopocentricCrs;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.Geocentric;
import io.zoneshift.geodesy.LocalLevel;
import io.zoneshift.geodesy.SpaceMap;
import java.util.ArrayList;
import java.util.List;

/**
 * Says maps of geocentric coordinates in PROJ's steps. They are all {@code affine}, whose inverse
 * is exact, where that of {@code helmert} misses by millimetres.
 */
final class SpaceSteps {
  private SpaceSteps() {}

  /** From radians and a height to geocentric coordinates. */
  static ProjStep enter(Ellipsoid ellipsoid) {
    return ProjStep.of("cart").on(ellipsoid);
  }

  /** From radians on one ellipsoid to radians on another. */
  static List<ProjStep> between(Ellipsoid from, List<SpaceMap> maps, Ellipsoid to) {
    List<ProjStep> steps = new ArrayList<>(List.of(enter(from)));
    maps.forEach(map -> steps.add(ProjStep.affine(map)));
    steps.add(enter(to).inverse());
    return steps;
  }

  /**
   * Runs steps at a fixed height, or at 0 when run backwards, and leaves the third coordinate as it
   * was.
   */
  static List<ProjStep> atHeight(double height, List<ProjStep> inner) {
    List<ProjStep> steps = new ArrayList<>();
    steps.add(ProjStep.of("push").flag("v_3"));
    steps.add(ProjStep.of("set").with("v_3", height));
    steps.addAll(inner);
    steps.add(ProjStep.of("set").with("v_3", 0));
    steps.add(ProjStep.of("pop").flag("v_3"));
    return steps;
  }

  /** From geocentric coordinates to those of a frame. */
  static ProjStep into(TopocentricCrs frame) {
    double[] origin = {frame.lon(), frame.lat(), frame.height()};
    new Geocentric(frame.datum().ellipsoid()).fromGeodetic(origin);
    double[][] columns = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-origin[0], -origin[1], -origin[2]}};
    double[] entries = new double[12];
    for (int column = 0; column < columns.length; column++) {
      new LocalLevel(frame.lon(), frame.lat()).fromGeocentric(columns[column]);
      frame.order().swap(columns[column]);
      for (int row = 0; row < 3; row++) {
        entries[4 * row + column] = columns[column][row];
      }
    }
    return ProjStep.affine(new SpaceMap(entries));
  }
}
