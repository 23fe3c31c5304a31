package io.zoneshift.tile;

import io.zoneshift.chain.Chain;
import io.zoneshift.chain.PointTransform;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.Datum;
import io.zoneshift.crs.GeographicCrs;
import io.zoneshift.crs.LocalCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.exact.Chains;
import io.zoneshift.via.Route;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Converts across a shift that no polynomial can follow, such as a grid: by tiles to degrees, by
 * the shift's exact steps, and by tiles again. A point that any of them refuses goes through the
 * exact chain, which therefore gives every status but {@code ok}. Thread-safe.
 */
public final class TilesBesideShift implements PointTransform {
  private static final int BLOCK = 512;
  private static final ThreadLocal<Stages> STAGES = ThreadLocal.withInitial(Stages::new);

  private final Chain exact;
  private final PointTransform toDegrees;
  private final Chain shift;
  private final PointTransform toTarget;
  // If only the height changes, the position goes straight from the source, with the bits of a 2D
  // conversion.
  private final boolean keepsPosition;

  /** A thread's working space. */
  private static final class Stages {
    final double[] east = new double[BLOCK];
    final double[] north = new double[BLOCK];
    final double[] third = new double[BLOCK];
    final byte[] shifted = new byte[BLOCK];
    final byte[] placed = new byte[BLOCK];
    final double[] point = new double[3];
    final double[] copy = new double[3];
  }

  /** Neither system may be Cartesian. Each side gets half of the tolerance. */
  public TilesBesideShift(
      ReferenceSystem source, ReferenceSystem target, Chains chains, double tolerance) {
    exact = chains.between(source, target);
    shift = chains.shift();
    keepsPosition = chains.route().keepsPosition();
    // The way straight to the target has the source's checks too.
    toDegrees = side(source, degreesOf(source), chains.checked() && !keepsPosition, tolerance / 2);
    toTarget =
        keepsPosition
            ? side(source, target, chains.checked(), tolerance)
            : side(degreesOf(target), target, chains.checked(), tolerance / 2);
  }

  /** From Greenwich, or a local plane's metres, as steps take them. */
  private static ReferenceSystem degreesOf(ReferenceSystem crs) {
    return crs.datum().isLocal()
        ? LocalCrs.named(crs.name())
        : GeographicCrs.inDegrees(
            "degrees", Datum.bare("of the system", crs.datum().ellipsoid(), 0));
  }

  private static PointTransform side(
      ReferenceSystem from, ReferenceSystem to, boolean checked, double tolerance) {
    Chains unshifted = new Chains(Route.NONE, checked, false);
    return from.planes().isEmpty() && to.planes().isEmpty()
        ? unshifted.between(from, to)
        : new TiledTransform(from, to, unshifted, tolerance);
  }

  @Override
  public byte apply(double[] point) {
    double[] copy = STAGES.get().copy;
    int dimension = Math.min(point.length, copy.length);
    System.arraycopy(point, 0, copy, 0, dimension);
    if (toDegrees.apply(copy) != StatusCode.OK || shift.apply(copy) != StatusCode.OK) {
      return exact.apply(point);
    }
    if (keepsPosition) {
      System.arraycopy(point, 0, copy, 0, 2);
    }
    if (toTarget.apply(copy) != StatusCode.OK) {
      return exact.apply(point);
    }
    System.arraycopy(copy, 0, point, 0, dimension);
    return StatusCode.OK;
  }

  @Override
  public int applyAll(
      double[] east, double[] north, double @Nullable [] third, byte[] statuses, int count) {
    Stages block = STAGES.get();
    int bad = 0;
    for (int start = 0; start < count; start += BLOCK) {
      int size = Math.min(BLOCK, count - start);
      convert(block, east, north, third, start, size);
      for (int i = 0, at = start; i < size; i++, at++) {
        boolean good = block.shifted[i] == StatusCode.OK && block.placed[i] == StatusCode.OK;
        if (good) {
          east[at] = block.east[i];
          north[at] = block.north[i];
          statuses[at] = StatusCode.OK;
        } else {
          block.point[2] = third == null ? Double.NaN : third[at];
          statuses[at] = exact.applyAt(east, north, at, block.point);
          bad += statuses[at] == StatusCode.OK ? 0 : 1;
        }
        if (third != null) {
          third[at] = good ? block.third[i] : block.point[2];
        }
      }
    }
    return bad;
  }

  /** Leaves the results in the block, with a status for the shift and one for the target. */
  private void convert(
      Stages block, double[] east, double[] north, double @Nullable [] third, int start, int size) {
    System.arraycopy(east, start, block.east, 0, size);
    System.arraycopy(north, start, block.north, 0, size);
    if (third != null) {
      System.arraycopy(third, start, block.third, 0, size);
    }
    if (toDegrees instanceof Chain steps) {
      Arrays.fill(block.shifted, StatusCode.OK);
      steps.applyByStep(block.east, block.north, block.third, block.shifted, size);
    } else {
      toDegrees.applyAll(block.east, block.north, null, block.shifted, size);
    }
    shift.applyByStep(block.east, block.north, block.third, block.shifted, size);
    if (keepsPosition) {
      System.arraycopy(east, start, block.east, 0, size);
      System.arraycopy(north, start, block.north, 0, size);
    }
    toTarget.applyAll(block.east, block.north, null, block.placed, size);
  }
}
