package io.zoneshift.jobs.position;

import io.zoneshift.crs.CartesianCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds the names that the flags give for the columns of positions; null or empty where they give
 * none.
 *
 * @param also of further points, each a list of names
 */
public record ColumnNames(
    @Nullable String easting,
    @Nullable String northing,
    @Nullable String lon,
    @Nullable String lat,
    @Nullable String height,
    @Nullable String xyz,
    List<String> geometries,
    List<String> also) {
  public static final ColumnNames NONE =
      new ColumnNames(null, null, null, null, null, null, List.of(), List.of());

  /** Refuses flags that don't suit the source, whatever the data. */
  public void requireSuited(ReferenceSystem source) {
    if (source instanceof CartesianCrs) {
      namedInSpace();
    } else if (xyz != null) {
      throw JobException.usage(
          "--xyz is for a geocentric or topocentric source. Name the columns of %s with %s, and a height's with --height-column."
              .formatted(source.spelling(), pair(source.metric().angular())));
    } else {
      named(source.metric().angular());
    }
  }

  /** The three columns that the flags name for a Cartesian source; empty if they name none. */
  List<String> namedInSpace() {
    List<String> names = xyz == null ? List.of() : List.of(xyz.split(",", -1));
    boolean others = Stream.of(easting, northing, lon, lat, height).anyMatch(Objects::nonNull);
    if (others || (xyz != null && names.size() != 3)) {
      throw JobException.usage(
          "A geocentric or topocentric point has three coordinates. Name their columns with --xyz"
              + " alone, as in --xyz x,y,z.");
    }
    return names;
  }

  /** The two columns that the flags name, east first; empty if they name none. */
  List<String> named(boolean angular) {
    if (angular ? easting != null || northing != null : lon != null || lat != null) {
      throw JobException.usage(
          "The source holds "
              + (angular ? "angles" : "eastings and northings")
              + ", so name its columns with "
              + pair(angular)
              + ", not "
              + pair(!angular)
              + ".");
    }
    String east = angular ? lon : easting;
    String north = angular ? lat : northing;
    if (east == null && north == null) {
      return List.of();
    }
    if (east == null || north == null) {
      throw JobException.usage("Give both " + pair(angular) + ", or neither.");
    }
    return List.of(east, north);
  }

  public boolean namesAny() {
    return Stream.of(easting, northing, lon, lat, height, xyz).anyMatch(Objects::nonNull);
  }

  /** Whether the user chose what is converted. */
  public boolean namesPosition() {
    return !geometries.isEmpty()
        || Stream.of(easting, northing, lon, lat, xyz).anyMatch(Objects::nonNull);
  }

  public boolean namesAngles() {
    return lon != null || lat != null;
  }

  /**
   * The geometries that the flags name, or else the primary one unless the flags name a point's
   * columns.
   */
  public List<String> geometryColumns(Layer layer) {
    return !geometries.isEmpty() || namesAny()
        ? geometries
        : layer.geometries().stream().map(GeometryColumn::name).limit(1).toList();
  }

  static String pair(boolean angular) {
    return angular ? "--lon and --lat" : "--easting and --northing";
  }
}
