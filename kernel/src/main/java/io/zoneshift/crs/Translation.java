package io.zoneshift.crs;

/**
 * Moves the false origin, which is all that is left when a source's steps and a target's cancel. It
 * rounds once at most, so a system converted to itself keeps its bits.
 */
public record Translation(double east, double north) {}
