package io.zoneshift.jobs.position;

import io.zoneshift.batch.BatchConverter;
import io.zoneshift.geometry.Features;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Doubles;
import io.zoneshift.jobs.layer.Longs;
import io.zoneshift.spark.catalyst.SparkValues;
import org.jspecify.annotations.Nullable;

/**
 * What became of each row of a batch. A geometry stands here by its first vertex, or by the one
 * that was refused. The arrays are used again for the next batch. For one thread.
 */
public final class ConvertedRows {
  /** Its source, image and statuses are by row. */
  public final BatchConverter points = new BatchConverter();

  /** The source tile of each row that is ok. */
  public final long[] tiles = new long[Batch.MOST_ROWS];

  /** Of the geometries that are ok, in all batches so far. */
  public final Areas areas = new Areas();

  /** Why each malformed geometry is so. */
  public final String[] faults = new String[Batch.MOST_ROWS];

  final Features features = new Features();
  final @Nullable Object[] geometries = new Object[Batch.MOST_ROWS];
  final double[] @Nullable [] boxes = new double[Batch.MOST_ROWS][];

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

  public Cells geometry() {
    return row -> geometries[row];
  }

  /** Even an empty geometry has one, as GeoParquet wants. */
  public Cells box() {
    return row -> geometries[row] == null ? null : SparkValues.struct(boxes[row]);
  }
}
