package io.zoneshift.grid;

import java.io.Serializable;

/** Holds all that was read from a {@link GridFile}. Immutable. */
public sealed interface GridContent extends Serializable permits Grid, Tin {
  GridHeader header();
}
