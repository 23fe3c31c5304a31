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
