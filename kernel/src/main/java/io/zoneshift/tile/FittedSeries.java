package io.zoneshift.tile;

/**
 * Holds a tile's series and its largest error.
 *
 * @param maxError in metres, against the exact chain on the tile's boundary
 */
public record FittedSeries(Series series, double maxError) {}
