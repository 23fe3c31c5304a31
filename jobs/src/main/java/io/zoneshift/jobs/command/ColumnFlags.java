package io.zoneshift.jobs.command;

import io.zoneshift.jobs.position.ColumnNames;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
      description = "The height's column, where one is converted.")
  private @Nullable String height;

  @Option(
      names = "--xyz",
      paramLabel = "A,B,C",
      description = "The three columns of a geocentric or topocentric source, in its order.")
  private @Nullable String xyz;

  @Option(
      names = "--geometry",
      paramLabel = "COLUMN",
      description = "A column of WKB, EWKB or WKT. Repeat it for more.")
  private List<String> geometries = new ArrayList<>();

  /** The names that these flags give, and those of further points. */
  public ColumnNames names(List<String> also) {
    return new ColumnNames(
        easting, northing, lon, lat, height, xyz, List.copyOf(geometries), List.copyOf(also));
  }
}
