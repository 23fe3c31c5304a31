package io.zoneshift.batch;

import io.zoneshift.chain.StatusCode;

/**
 * Gives a point with NULL coordinates its status, by one rule for files, SQL and the command line.
 */
public final class StatusRule {
  /** Among a point's NULLs, the bit of its third coordinate. The bits below are north and east. */
  public static final int NO_THIRD = 0b100;

  private static final int LEVEL = 0b011;

  private StatusRule() {}

  /**
   * The status that a point's NULLs alone give it. If that is ok, the transform decides, and to it
   * text that is no number is NaN.
   */
  public static byte of(int nulls, boolean needsThird) {
    int required = needsThird ? LEVEL | NO_THIRD : LEVEL;
    int missing = nulls & required;
    return missing == 0
        ? StatusCode.OK
        : missing == required ? StatusCode.NO_COORDINATES : StatusCode.MISSING_COORDINATE;
  }
}
