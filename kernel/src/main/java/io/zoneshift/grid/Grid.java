package io.zoneshift.grid;

import io.zoneshift.geodesy.Longitudes;
import java.util.List;

/**
 * Applies a grid of horizontal offsets, or looks up one of heights. Points are degrees from
 * Greenwich, and change in place. Immutable; allocates nothing.
 */
public final class Grid implements GridContent {
  private static final double DEGREES_PER_SECOND = 1 / 3600.0;
  // 30 nm, a few roundings of a longitude.
  private static final double SETTLED_SECONDS = 1e-9;
  // 30 µm. From here on, the last two changes tell how little the next would be.
  private static final double CLOSE_SECONDS = 1e-6;
  // 1 mm. Where subgrids meet, the shift may jump a little, and some points are no image at all.
  private static final double SEAM_SECONDS = 3e-5;
  private static final int MAX_STEPS = 20;

  private final GridHeader header;
  private final Subgrids subgrids;

  Grid(GridHeader header, Subgrids subgrids) {
    this.header = header;
    this.subgrids = subgrids;
  }

  @Override
  public GridHeader header() {
    return header;
  }

  /** The degrees of longitude and of latitude between the nodes of its densest subgrid. */
  public List<Double> finestSteps() {
    return subgrids.finestSteps();
  }

  /** The metres of a grid of heights at a point, which is left unchanged. NaN if it has none. */
  public double heightAt(double[] point) {
    double lon = point[0];
    double height = lookUp(lon, point[1], point) ? point[0] : Double.NaN;
    point[0] = lon;
    return height;
  }

  /** Adds horizontal offsets. False, with the point unchanged, if the grid has none for it. */
  public boolean forward(double[] point) {
    double lon = point[0];
    double lat = point[1];
    return (lookUp(lon, lat, point) && move(lon, lat, point[0], point[1], point))
        || restore(lon, lat, point);
  }

  /**
   * Iterates to the point that {@link #forward} brings here. False, and unchanged, if none does.
   */
  public boolean inverse(double[] point) {
    double imageLon = point[0];
    double imageLat = point[1];
    double eastSeconds = 0;
    double northSeconds = 0;
    double change = 0;
    boolean covered = false;
    for (int step = 0; step < MAX_STEPS; step++) {
      double lon = imageLon - eastSeconds * DEGREES_PER_SECOND;
      double lat = imageLat - northSeconds * DEGREES_PER_SECOND;
      Subgrid subgrid = subgrids.at(lon, lat);
      covered = subgrid != null && subgrid.interpolate(lon, lat, point);
      if (subgrid == null) {
        // The image of a point near the edge may lie beyond it.
        subgrids.nearest(lon, lat).guess(lon, lat, point);
      }
      double previous = change;
      change = Math.abs(point[0] - eastSeconds) + Math.abs(point[1] - northSeconds);
      eastSeconds = point[0];
      northSeconds = point[1];
      if (!(change > SETTLED_SECONDS)
          || (covered
              && change <= CLOSE_SECONDS
              && change * change <= SETTLED_SECONDS * previous)) {
        break;
      }
    }
    return (covered
            && change <= SEAM_SECONDS
            && move(imageLon, imageLat, -eastSeconds, -northSeconds, point))
        || restore(imageLon, imageLat, point);
  }

  private boolean lookUp(double lon, double lat, double[] values) {
    Subgrid subgrid = subgrids.at(lon, lat);
    return subgrid != null && subgrid.interpolate(lon, lat, values);
  }

  private static boolean move(
      double lon, double lat, double eastSeconds, double northSeconds, double[] point) {
    point[0] = Longitudes.normalize(lon + eastSeconds * DEGREES_PER_SECOND);
    point[1] = lat + northSeconds * DEGREES_PER_SECOND;
    return Math.abs(point[1]) <= 90;
  }

  private static boolean restore(double lon, double lat, double[] point) {
    point[0] = lon;
    point[1] = lat;
    return false;
  }
}
