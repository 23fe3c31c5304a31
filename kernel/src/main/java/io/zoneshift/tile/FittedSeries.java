package io.zoneshift.tile;

/**
 * A tile's series, and how well it does.
 *
 * @param maxError in metres, against the exact chain on the tile's boundary
 */
public record FittedSeries(Series series, double maxError) {}
