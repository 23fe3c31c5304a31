package io.zoneshift.batch;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.Zone;
import io.zoneshift.plan.Plan;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Takes the vertices of some rows as arrays, converts each once, and gives each row one status. A
 * point is a row of one vertex. A row's first vertex picks its target zone. The arrays are used
 * again for the next batch. For one thread.
 */
public final class BatchConverter {
  /** East, north and the third coordinate of each vertex, as given. */
  public final double[][] source = new double[3][0];

  /** The same as converted; meaningful for rows that are ok. */
  public final double[][] image = new double[3][0];

  /** For each vertex, which of its coordinates are NULL, as {@link StatusRule} takes them. */
  public byte[] nulls = {};

  /** Row i owns the vertices from {@code offsets[i]} up to {@code offsets[i + 1]}. */
  public int[] offsets = {0};

  /** Of each row. */
  public byte[] statuses = {};

  /** For each row of several vertices: the one that was refused, or else the first. */
  public int[] decisive = {};

  /** For each row of several vertices: whether one lies in another target zone than the first. */
  public boolean[] straddles = {};

  private byte[] ofVertices = {};
  private final double[] point = new double[3];

  /** Makes room, and keeps what has been put in. */
  public void reserve(int rows, int vertices) {
    if (vertices > nulls.length) {
      int length = Math.max(vertices, 2 * nulls.length);
      Arrays.setAll(source, axis -> Arrays.copyOf(source[axis], length));
      Arrays.setAll(image, axis -> new double[length]);
      nulls = Arrays.copyOf(nulls, length);
      ofVertices = new byte[length];
    }
    if (rows > statuses.length) {
      int length = Math.max(rows, 2 * statuses.length);
      offsets = Arrays.copyOf(offsets, length + 1);
      statuses = new byte[length];
      decisive = new int[length];
      straddles = new boolean[length];
    }
  }

  /** Converts rows of one vertex each, which need no offsets. */
  public void convertPoints(Plan plan, int rows) {
    convertVertices(plan, rows, statuses);
  }

  /** Converts rows of one vertex each, by each row's own plan. A row with none is not converted. */
  public void convertPoints(IntFunction<@Nullable Plan> plans, int rows) {
    for (int row = 0; row < rows; row++) {
      Plan plan = plans.apply(row);
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] = source[axis][row];
      }
      byte screened = StatusRule.of(nulls[row], plan != null && plan.needsHeight());
      statuses[row] =
          screened == StatusCode.OK && plan != null
              ? plan.transform().apply(point)
              : screened == StatusCode.OK ? StatusCode.UNKNOWN_CRS : screened;
      for (int axis = 0; axis < point.length; axis++) {
        image[axis][row] = point[axis];
      }
    }
  }

  /** Converts rows of any number of vertices. A row with none has no coordinates. */
  public void convertRows(Plan plan, int rows) {
    convertVertices(plan, offsets[rows], ofVertices);
    for (int row = 0; row < rows; row++) {
      decisive[row] = offsets[row];
      straddles[row] = false;
      statuses[row] =
          offsets[row] == offsets[row + 1] ? StatusCode.NO_COORDINATES : settle(plan, row);
    }
  }

  private void convertVertices(Plan plan, int count, byte[] found) {
    for (int axis = 0; axis < source.length; axis++) {
      System.arraycopy(source[axis], 0, image[axis], 0, count);
    }
    plan.transform().applyAll(image[0], image[1], image[2], found, count);
    for (int i = 0; i < count; i++) {
      byte screened = nulls[i] == 0 ? StatusCode.OK : StatusRule.of(nulls[i], plan.needsHeight());
      found[i] = screened == StatusCode.OK ? found[i] : screened;
    }
  }

  private byte settle(Plan plan, int row) {
    int first = offsets[row];
    if (plan.choosesZones() && ofVertices[first] == StatusCode.OK) {
      keepInZone(plan, row);
    }
    for (int i = first; i < offsets[row + 1]; i++) {
      if (ofVertices[i] != StatusCode.OK) {
        decisive[row] = i;
        return ofVertices[i];
      }
    }
    return StatusCode.OK;
  }

  /** Only a vertex that went into another zone than its row's is converted again. */
  private void keepInZone(Plan plan, int row) {
    double[] east = image[0];
    int first = offsets[row];
    long zone = (long) (east[first] / Zone.PREFIX_STEP);
    for (int i = first + 1; i < offsets[row + 1]; i++) {
      if (ofVertices[i] == StatusCode.OK && (long) (east[i] / Zone.PREFIX_STEP) != zone) {
        straddles[row] = true;
        for (int axis = 0; axis < point.length; axis++) {
          point[axis] = source[axis][i];
        }
        ofVertices[i] = plan.inZoneOf(east[first]).transform().apply(point);
        for (int axis = 0; axis < point.length; axis++) {
          image[axis][i] = point[axis];
        }
      }
    }
  }
}
