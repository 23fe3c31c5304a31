package io.zoneshift.crs;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.Step;
import io.zoneshift.geodesy.Area;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;

/**
 * Says what coordinates mean. They are east first, in the system's own units. Each kind supplies
 * its own steps to and from degrees, as {@link Step} defines them. It is an immutable value.
 */
public interface ReferenceSystem extends Serializable {

  /** Begins the spelling of a system from a site file. */
  String SITE_PREFIX = "site:";

  /** What to type for it. */
  String spelling();

  /** What to call it. */
  String name();

  Datum datum();

  Area area();

  /** The same coordinates under another spelling, on a datum with the same ellipsoid. */
  ReferenceSystem as(String newSpelling, Datum newDatum, Area newArea);

  /** Adds the steps from its coordinates to degrees on its datum. */
  void addStepsToDegrees(ChainBuilder chain);

  /** Adds the steps from degrees on its datum to its coordinates. */
  void addStepsFromDegrees(ChainBuilder chain);

  /** Adds the checks that its coordinates must pass, before they are read or once written. */
  default void addChecks(ChainBuilder chain) {}

  /** What is left of the way to another system on its datum, if their steps cancel. */
  default Optional<Translation> translationTo(ReferenceSystem target) {
    return Optional.empty();
  }

  /** 1 if its coordinates are on a conformal plane, -1 on a mirrored one, and otherwise 0. */
  default int handedness() {
    return 0;
  }

  /** The projected planes that its coordinates may be on, from the first zone. */
  default List<ProjectedCrs> planes() {
    return List.of();
  }

  /** Whether its parameters came from a file, and so may appear in no message, plan or report. */
  default boolean isConcealed() {
    return spelling().startsWith("@") || spelling().startsWith(SITE_PREFIX);
  }

  /** The names of its coordinates: the two horizontal ones, or all three if it is Cartesian. */
  default List<String> fields() {
    return List.of("easting", "northing");
  }

  /** How its coordinates measure distance. */
  Metric metric();

  /**
   * Whether this can read coordinates that were written in another system, if not all its zones.
   */
  default boolean reads(ReferenceSystem written) {
    boolean otherDatum =
        datum().isNamed() && written.datum().isNamed() && !datum().agreesWith(written.datum());
    List<List<Serializable>> own = projectionsAndAxes(this);
    List<List<Serializable>> other = projectionsAndAxes(written);
    VerticalCrs heights = datum().heights();
    VerticalCrs writtenHeights = written.datum().heights();
    boolean otherHeights =
        heights == null
            ? writtenHeights != null && isThreeDimensional()
            : writtenHeights == null
                ? written.isThreeDimensional()
                : !heights.reads(writtenHeights);
    return !otherDatum
        && datum().isLocal() == written.datum().isLocal()
        && !otherHeights
        && own.isEmpty() == other.isEmpty()
        && metric().equals(written.metric())
        && (own.containsAll(other) || other.containsAll(own));
  }

  private static List<List<Serializable>> projectionsAndAxes(ReferenceSystem crs) {
    return crs.planes().stream()
        .map(plane -> List.<Serializable>of(plane.projection(), plane.axes()))
        .toList();
  }

  /** Whether an ellipsoidal height is part of a position. */
  default boolean isThreeDimensional() {
    return false;
  }
}
