package io.zoneshift.jobs.splice;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.jobs.parquet.NumberColumn;
import io.zoneshift.jobs.parquet.ParquetInput;
import io.zoneshift.jobs.survey.Tally;
import io.zoneshift.plan.Plan;
import io.zoneshift.spark.catalyst.FlatRows;
import io.zoneshift.spark.function.Points;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The points of one row group, converted and counted a batch at a time. */
final class Batches {
  // Small enough for the processor's cache.
  private static final int SIZE = 2048;

  final double[][] image = new double[3][SIZE];
  final byte[] statuses = new byte[SIZE];
  final long[] tiles = new long[SIZE];

  /** Of the batch. */
  int count;

  private final Plan plan;
  private final Tally tally;
  private final RowPlaces places;
  private final List<NumberColumn> columns = new ArrayList<>();
  private final double[][] source = new double[3][SIZE];
  private final byte[] nulls = new byte[SIZE];
  private final double[] point = new double[3];
  private long left;

  Batches(
      ParquetInput file,
      int group,
      List<String> coordinates,
      Plan plan,
      Tally tally,
      RowPlaces places) {
    this.plan = plan;
    this.tally = tally;
    this.places = places;
    left = file.groups().get(group).getRowCount();
    for (String name : coordinates) {
      columns.add(new NumberColumn(file, group, name));
    }
  }

  /** False after the last. */
  boolean next() {
    count = (int) Math.min(SIZE, left);
    left -= count;
    Arrays.fill(nulls, (byte) 0);
    for (int axis = 0; axis < columns.size(); axis++) {
      columns.get(axis).read(source[axis], nulls, count);
      System.arraycopy(source[axis], 0, image[axis], 0, count);
    }
    plan.transform().applyAll(image[0], image[1], image[2], statuses, count);
    for (int i = 0; i < count; i++) {
      if (nulls[i] > 0) {
        statuses[i] = nulls[i] == columns.size() ? Points.ALL_NULL : StatusCode.MISSING_COORDINATE;
      }
      if (statuses[i] == StatusCode.OK) {
        countGood(i);
      } else {
        tally.addOther(statuses[i], statuses[i] == Points.ALL_NULL ? places.next() : 0);
      }
    }
    return count > 0;
  }

  private void countGood(int i) {
    point[0] = source[0][i];
    point[1] = source[1][i];
    point[2] = source[2][i];
    tiles[i] = plan.grid().tileOf(point);
    long hash = FlatRows.hash(FlatRows.hash(places.next(), image[0][i]), image[1][i]);
    if (tally.addGood(
        tiles[i], columns.size() == 3 ? FlatRows.hash(hash, image[2][i]) : hash, image[0][i])) {
      tally.offer(point[0], point[1], point[2], image[0][i], image[1][i], image[2][i]);
    }
  }
}
