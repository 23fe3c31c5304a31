package io.zoneshift.crs;

import io.zoneshift.geodesy.Area;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/** A coordinate reference system. Coordinates are east first, in its own units. */
public sealed interface ReferenceSystem extends Serializable
    permits CartesianCrs, GeographicCrs, ProjectedCrs, ZonedCrs {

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
    boolean otherKind = hasPlanes(this) != hasPlanes(written);
    return !otherDatum
        && !otherKind
        && metric().equals(written.metric())
        && (planes(this).containsAll(planes(written)) || planes(written).containsAll(planes(this)));
  }

  private static boolean hasPlanes(ReferenceSystem crs) {
    return crs instanceof ProjectedCrs || crs instanceof ZonedCrs;
  }

  private static List<List<Serializable>> planes(ReferenceSystem crs) {
    Stream<ReferenceSystem> all =
        crs instanceof ZonedCrs zoned
            ? zoned.zones().map(ReferenceSystem.class::cast)
            : Stream.of(crs);
    return all.flatMap(
            one ->
                one instanceof ProjectedCrs plane
                    ? Stream.of(List.<Serializable>of(plane.projection(), plane.axes()))
                    : Stream.empty())
        .toList();
  }

  /** Whether an ellipsoidal height is part of a position. */
  default boolean isThreeDimensional() {
    return false;
  }
}
