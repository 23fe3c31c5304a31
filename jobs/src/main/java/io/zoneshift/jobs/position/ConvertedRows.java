package io.zoneshift.jobs.position;

import io.zoneshift.batch.BatchConverter;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.Zone;
import io.zoneshift.geometry.Features;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Doubles;
import io.zoneshift.jobs.layer.Longs;
import io.zoneshift.spark.catalyst.SparkValues;
import io.zoneshift.text.Numbers;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds the converted coordinates and the status of each row of a batch. A geometry stands here by
 * its first vertex, or by the one that was refused. The arrays are used again for the next batch.
 * For one thread.
 */
public final class ConvertedRows {
  private static final int WKB_POINT = 1;
  private static final int WKB_POINT_Z = 1001;

  /** Its source, image and statuses are by row. */
  public final BatchConverter points = new BatchConverter();

  /** The source tile of each row that is ok. */
  public final long[] tiles = new long[Batch.MOST_ROWS];

  /** Why each malformed geometry is so. */
  public final String[] faults = new String[Batch.MOST_ROWS];

  final Features features = new Features();
  final @Nullable Object[] geometries = new Object[Batch.MOST_ROWS];
  final double[] @Nullable [] boxes = new double[Batch.MOST_ROWS][];

  // Of each geometry that is ok, as AreaChanges takes them.
  final boolean[] straddles = new boolean[Batch.MOST_ROWS];
  final double[] areasBefore = new double[Batch.MOST_ROWS];
  final double[] areasAfter = new double[Batch.MOST_ROWS];
  final double[] straightened = new double[Batch.MOST_ROWS];

  public ConvertedRows() {
    points.reserve(Batch.MOST_ROWS, Batch.MOST_ROWS);
  }

  /** NULL unless the row is ok. */
  public Doubles coordinate(int axis) {
    return new Doubles(points.image[axis], points.statuses);
  }

  public Longs tile() {
    return new Longs(tiles, points.statuses);
  }

  /** Rounds the converted points of so many rows. */
  public void round(int decimals, int size) {
    for (double[] axis : points.image) {
      for (int row = 0; row < size; row++) {
        axis[row] = Double.isFinite(axis[row]) ? Numbers.rounded(axis[row], decimals) : axis[row];
      }
    }
  }

  /** Each converted point as WKB, with so many coordinates. */
  public Cells asGeometry(int dimension) {
    return row -> {
      if (points.statuses[row] != StatusCode.OK) {
        return null;
      }
      ByteBuffer wkb =
          ByteBuffer.allocate(1 + Integer.BYTES + dimension * Double.BYTES)
              .order(ByteOrder.LITTLE_ENDIAN);
      wkb.put((byte) 1).putInt(dimension == 2 ? WKB_POINT : WKB_POINT_Z);
      IntStream.range(0, dimension).forEach(axis -> wkb.putDouble(points.image[axis][row]));
      return wkb.array();
    };
  }

  /**
   * The target zone of each row that is ok: that one, or for 0 the one that its easting carries.
   */
  public Cells zone(int fixed) {
    return row ->
        points.statuses[row] != StatusCode.OK
            ? null
            : fixed > 0 ? fixed : (Object) (int) (points.image[0][row] / Zone.PREFIX_STEP);
  }

  public Cells geometry() {
    return row -> geometries[row];
  }

  /** Even an empty geometry has one, as GeoParquet wants. */
  public Cells box() {
    return row -> geometries[row] == null ? null : SparkValues.struct(boxes[row]);
  }
}
