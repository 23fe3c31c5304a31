package io.zoneshift.jobs.layout;

import io.zoneshift.text.Choices;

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

  public String label() {
    return Choices.label(this);
  }
}
