package io.zoneshift.fit;

/**
 * Holds a fitted parameter with its standard error.
 *
 * @param name ends in its unit
 * @param standardError NaN where no observation is redundant
 */
public record Estimate(String name, double value, double standardError) {}
