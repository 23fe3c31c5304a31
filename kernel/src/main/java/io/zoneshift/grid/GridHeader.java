package io.zoneshift.grid;

import io.zoneshift.geodesy.Ellipsoid;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds what a grid's file says of itself. A CRS is a code or WKT, and null if the file states
 * none.
 *
 * @param horizontal whether it moves points on the ground
 * @param sourceCrs geographic for a geoid, and vertical for offsets of height
 * @param interpolationCrs where the nodes lie, if the source is not a horizontal system
 * @param sourceEllipsoid as an NTv2 header has it, if that is plausible
 * @param extent west, south, east and north in degrees, where a grid across 180° has its east
 *     beyond 180; of a triangulation, in its input coordinates
 */
public record GridHeader(
    boolean horizontal,
    HeightValues heights,
    boolean triangulated,
    @Nullable String sourceCrs,
    @Nullable String targetCrs,
    @Nullable String interpolationCrs,
    @Nullable Ellipsoid sourceEllipsoid,
    @Nullable Ellipsoid targetEllipsoid,
    List<Double> extent)
    implements Serializable {
  /** What the file's values mean for heights. */
  public enum HeightValues {
    NONE,
    /** The ellipsoidal height less the levelled one. */
    GEOID,
    /** The target's levelled height less the source's. */
    OFFSET,
    /** One of those two: the file does not say which. */
    UNSTATED
  }

  public GridHeader {
    extent = List.copyOf(extent);
  }

  /** The kind of file, for messages. */
  public String kind() {
    if (triangulated) {
      return "a triangulation";
    }
    return switch (heights) {
      case NONE -> "a grid of horizontal offsets";
      case GEOID -> "a geoid model";
      case OFFSET -> "a grid of vertical offsets";
      case UNSTATED -> "a grid of heights";
    };
  }
}
