package io.zoneshift.jobs.columns;

import io.zoneshift.crs.CartesianCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.csv.TextOptions;
import io.zoneshift.jobs.geo.GeoMetadata;
import io.zoneshift.jobs.input.TextFlags;
import io.zoneshift.jobs.runtime.JobException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how to find the coordinates in an input. */
public final class ColumnFlags {
  @Option(
      names = "--easting",
      paramLabel = "COLUMN",
      description = "The easting's column, if its header is not a usual one.")
  private @Nullable String easting;

  @Option(names = "--northing", paramLabel = "COLUMN", description = "The northing's column.")
  private @Nullable String northing;

  @Option(names = "--lon", paramLabel = "COLUMN", description = "The longitude's column.")
  private @Nullable String lon;

  @Option(names = "--lat", paramLabel = "COLUMN", description = "The latitude's column.")
  private @Nullable String lat;

  @Option(
      names = "--height-column",
      paramLabel = "COLUMN",
      description = "The ellipsoidal height's column, where one is needed.")
  private @Nullable String height;

  @Option(
      names = "--xyz",
      paramLabel = "A,B,C",
      description = "The three columns of a geocentric or topocentric source, in its order.")
  private @Nullable String xyz;

  @Option(
      names = "--geometry",
      paramLabel = "COLUMN",
      description = "A column of WKB, EWKB or WKT to convert instead.")
  private @Nullable String geometry;

  @Mixin private TextFlags text = new TextFlags();

  /** Refuses flags that don't suit the source, whatever the data. */
  public void requireSuited(ReferenceSystem source) {
    if (geometry != null && namesAny()) {
      throw JobException.usage("Give either --geometry or the columns of a point, not both.");
    }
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

  public @Nullable String heightColumn() {
    return height;
  }

  /** The two columns that the flags name, east first; empty if they name none. */
  public List<String> named(boolean angular) {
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
  public boolean namesPlace() {
    return Stream.of(easting, northing, lon, lat, xyz, geometry).anyMatch(Objects::nonNull);
  }

  public boolean namesSpace() {
    return xyz != null;
  }

  public boolean namesAngles() {
    return lon != null || lat != null;
  }

  public TextOptions text() {
    return text.options();
  }

  /**
   * The one that the flag names, or else a file's primary one unless the flags name a point's
   * columns.
   */
  public Optional<String> geometryColumn(@Nullable GeoMetadata geo) {
    return Optional.ofNullable(geometry)
        .or(
            () ->
                Optional.ofNullable(geo).filter(metadata -> !namesAny()).map(GeoMetadata::primary));
  }

  static String pair(boolean angular) {
    return angular ? "--lon and --lat" : "--easting and --northing";
  }
}
