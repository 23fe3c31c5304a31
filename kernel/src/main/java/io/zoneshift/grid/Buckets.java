package io.zoneshift.grid;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Indexes boxes by a square grid, each cell of which lists the boxes that touch it. Immutable. */
final class Buckets implements Serializable {
  // These bound the memory that boxes take which overlap much, as those of long, thin triangles do.
  private static final int MAX_ENTRIES_PER_BOX = 64;
  private static final int SPARE_ENTRIES = 1 << 17;

  private final double west;
  private final double south;
  private final double perWidth;
  private final double perHeight;
  private final int side;
  private final int[][] cells;

  /**
   * Has fewer cells than wished if the lists would be too long.
   *
   * @param boxes west, south, east and north of each
   */
  Buckets(double[][] boxes, int wishedCellsASide) {
    double[] extent = union(boxes);
    west = extent[0];
    south = extent[1];
    perWidth = 1 / (extent[2] - west);
    perHeight = 1 / (extent[3] - south);
    int cellsASide = wishedCellsASide;
    while (entries(boxes, cellsASide) > (long) MAX_ENTRIES_PER_BOX * boxes.length + SPARE_ENTRIES) {
      cellsASide /= 2;
    }
    side = cellsASide;
    int[] counts = new int[side * side];
    for (double[] box : boxes) {
      forEachCell(box, cell -> counts[cell]++);
    }
    cells = IntStream.of(counts).mapToObj(int[]::new).toArray(int[][]::new);
    for (int i = 0; i < boxes.length; i++) {
      int index = i;
      forEachCell(boxes[i], cell -> cells[cell][--counts[cell]] = index);
    }
    // Neighbours share a list where they can, so that the lists stay in the processor's cache.
    for (int cell = 1; cell < cells.length; cell++) {
      if (Arrays.equals(cells[cell], cells[cell - 1])) {
        cells[cell] = cells[cell - 1];
      }
    }
  }

  /** The least box around some. */
  static double[] union(double[][] boxes) {
    return new double[] {
      Stream.of(boxes).mapToDouble(box -> box[0]).min().orElse(0),
      Stream.of(boxes).mapToDouble(box -> box[1]).min().orElse(0),
      Stream.of(boxes).mapToDouble(box -> box[2]).max().orElse(0),
      Stream.of(boxes).mapToDouble(box -> box[3]).max().orElse(0)
    };
  }

  /** The indexes of the boxes that may cover a place, the highest first. */
  int[] near(double east, double north) {
    return cells[row(north, side) * side + column(east, side)];
  }

  private long entries(double[][] boxes, int cellsASide) {
    return Stream.of(boxes)
        .mapToLong(
            box ->
                (column(box[2], cellsASide) - column(box[0], cellsASide) + 1L)
                    * (row(box[3], cellsASide) - row(box[1], cellsASide) + 1L))
        .sum();
  }

  private void forEachCell(double[] box, IntConsumer action) {
    for (int row = row(box[1], side); row <= row(box[3], side); row++) {
      for (int column = column(box[0], side); column <= column(box[2], side); column++) {
        action.accept(row * side + column);
      }
    }
  }

  private int column(double east, int cellsASide) {
    return index((east - west) * perWidth, cellsASide);
  }

  private int row(double north, int cellsASide) {
    return index((north - south) * perHeight, cellsASide);
  }

  private static int index(double share, int cellsASide) {
    return Math.max(0, Math.min(cellsASide - 1, (int) (share * cellsASide)));
  }
}
