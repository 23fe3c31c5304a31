package io.zoneshift.fit;

/**
 * Holds a point known on both sides, with two or three coordinates each. The arrays are never
 * changed.
 */
@SuppressWarnings("ArrayRecordComponent") // Told apart by identity.
public record CommonPoint(String name, double[] source, double[] target) {}
