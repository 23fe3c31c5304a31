package io.zoneshift.jobs.layout;

import io.zoneshift.jobs.message.JobException;
import java.util.Locale;
import java.util.stream.Stream;

/** How the rows of an output are arranged. */
public enum Layout {
  /** Each tile's rows together, in files of a good size. */
  TILES,
  /** A directory for each tile. */
  TILE_DIRS,
  /** A directory for each zone of the target, with each tile's rows together in it. */
  ZONES,
  /** No row moves. */
  KEEP;

  public static Layout parse(String text) {
    return Stream.of(values())
        .filter(layout -> layout.label().equalsIgnoreCase(text))
        .findFirst()
        .orElseThrow(
            () ->
                JobException.usage(
                    "Unknown --layout '" + text + "'. Write tiles, tile-dirs, zones or keep."));
  }

  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
