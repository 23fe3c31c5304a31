package io.zoneshift.export;

/**
 * Bounds how far a written form is from the exact chain.
 *
 * @param metres the most that was found, with an allowance, and rounded up to 0.1 mm
 * @param place where that was, for people
 * @param points at how many the two were compared
 * @param uncovered at how many more the exact chain has an answer, and the form has none
 */
public record WorstDifference(double metres, String place, int points, int uncovered) {}
