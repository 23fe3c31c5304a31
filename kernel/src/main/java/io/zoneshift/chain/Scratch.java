package io.zoneshift.chain;

/** Gives each thread arrays to work in, so that a conversion allocates nothing. */
public final class Scratch {
  /** For a point of an array. */
  static final ThreadLocal<double[]> POINT = ThreadLocal.withInitial(() -> new double[3]);

  /** For a step that needs a third coordinate where its point may have none. */
  public static final ThreadLocal<double[]> SPACE = ThreadLocal.withInitial(() -> new double[3]);

  private Scratch() {}
}
