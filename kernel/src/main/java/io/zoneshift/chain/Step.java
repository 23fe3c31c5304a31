package io.zoneshift.chain;

/**
 * Moves or checks a point, as one link of a {@link Chain}. Between a source's steps and a target's,
 * a point is its longitude from Greenwich and its latitude, in degrees, and perhaps its ellipsoidal
 * height. Immutable; allocates nothing.
 */
public interface Step {
  /** Changes a finite point in place and gives its {@link StatusCode}. */
  byte apply(double[] point);

  /**
   * The same for those of so many points whose status is ok. A step overrides it where a loop of
   * its own is much faster.
   */
  default void applyAll(double[] east, double[] north, double[] third, byte[] statuses, int count) {
    double[] point = Scratch.POINT.get();
    for (int i = 0; i < count; i++) {
      if (statuses[i] == StatusCode.OK) {
        point[0] = east[i];
        point[1] = north[i];
        point[2] = third[i];
        statuses[i] = apply(point);
        east[i] = point[0];
        north[i] = point[1];
        third[i] = point[2];
      }
    }
  }

  /**
   * Applies the step to a point, and tells whether it is smooth and succeeds everywhere within
   * {@code groundMetres} of it. A tile relies on this, as no sampled check can prove it. Prefixes
   * are not considered: tiles check them point by point. A step that does not say so is not smooth.
   */
  default boolean isRegularAround(double[] point, double groundMetres) {
    return false;
  }

  /**
   * Whether it only refuses the points beyond a line, across which the other steps go on smoothly.
   * A tile may lie on that line, if it asks this step about each point.
   */
  default boolean isBorder() {
    return false;
  }

  /** One line for {@code explain}. */
  String describe();
}
