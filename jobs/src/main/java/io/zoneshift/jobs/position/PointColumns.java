package io.zoneshift.jobs.position;

import io.zoneshift.batch.BatchConverter;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Doubles;
import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.Texts;
import io.zoneshift.plan.Plan;
import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.spark.catalyst.Registry;
import io.zoneshift.tile.TileId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.jspecify.annotations.Nullable;

/**
 * Converts two or three columns of coordinates, east first. A blank cell is NULL, and one that is
 * no number is NaN.
 *
 * @param texts whether each is read by its text, as strings and packed angles are
 */
public record PointColumns(List<Integer> columns, List<Boolean> texts, Notation notation)
    implements Position {
  private Notation notationOf(int axis) {
    return axis < 2 ? notation : notation.forLengths();
  }

  /** Fills the converter's source and nulls. */
  private void read(List<Cells> cells, int size, BatchConverter into) {
    into.reserve(size, size);
    Arrays.fill(into.nulls, 0, size, (byte) 0);
    for (int axis = 0; axis < cells.size(); axis++) {
      double[] numbers = into.source[axis];
      byte bit = (byte) (1 << axis);
      if (cells.get(axis) instanceof Doubles plain && !texts.get(axis)) {
        System.arraycopy(plain.values, 0, numbers, 0, size);
        for (int row = 0; row < size; row++) {
          into.nulls[row] |= (byte) (plain.absent[row] * bit);
        }
        continue;
      }
      Texts text = cells.get(axis) instanceof Texts own ? own : null;
      Notation written = notationOf(axis);
      for (int row = 0; row < size; row++) {
        numbers[row] = text == null ? Double.NaN : written.parsePlain(text, row);
        if (Double.isNaN(numbers[row])) {
          read(cells.get(axis).get(row), axis, row, into);
        }
      }
    }
  }

  private void read(@Nullable Object cell, int axis, int row, BatchConverter into) {
    into.source[axis][row] = cell == null ? Double.NaN : number(cell, axis);
    if (Double.isNaN(into.source[axis][row]) && (cell == null || cell.toString().isBlank())) {
      into.nulls[row] |= (byte) (1 << axis);
    }
  }

  private double number(Object cell, int axis) {
    if (texts.get(axis)) {
      return notationOf(axis).parse(cell.toString(), axis);
    }
    return cell instanceof Decimal decimal ? decimal.toDouble() : ((Number) cell).doubleValue();
  }

  @Override
  public List<double[]> points(List<Cells> cells, int size) {
    BatchConverter numbers = new BatchConverter();
    read(cells, size, numbers);
    List<double[]> points = new ArrayList<>();
    for (int row = 0; row < size; row++) {
      double[] point = new double[cells.size()];
      for (int axis = 0; axis < point.length; axis++) {
        point[axis] = numbers.source[axis][row];
      }
      points.add(Integer.bitCount(numbers.nulls[row]) == point.length ? new double[0] : point);
    }
    return points;
  }

  @Override
  public void convert(RowPlans plans, List<Cells> cells, int size, ConvertedRows result) {
    read(cells, size, result.points);
    Plan common = plans.common();
    if (common == null) {
      result.points.convertPoints(plans::of, size);
    } else {
      result.points.convertPoints(common, size);
    }
    fillTiles(plans, result.points.source, size, result.tiles);
  }

  @Override
  public long[] tiles(RowPlans plans, List<Cells> cells, int size) {
    BatchConverter numbers = new BatchConverter();
    read(cells, size, numbers);
    long[] tiles = new long[size];
    fillTiles(plans, numbers.source, size, tiles);
    return tiles;
  }

  private static void fillTiles(RowPlans plans, double[][] source, int size, long[] tiles) {
    Plan common = plans.common();
    double[] point = new double[3];
    for (int row = 0; row < size; row++) {
      point[0] = source[0][row];
      point[1] = source[1][row];
      point[2] = source[2][row];
      Plan plan = common == null ? plans.of(row) : common;
      tiles[row] = plan == null ? TileId.NONE : plan.grid().tileOf(point);
    }
  }

  /** The coordinates as doubles, in a layer's frame. */
  public Column[] values(SparkSession spark) {
    Column[] values = new Column[columns.size()];
    for (int axis = 0; axis < values.length; axis++) {
      Column cell = Frames.column(columns.get(axis));
      Evaluator parse = new Parse(notationOf(axis), axis);
      values[axis] =
          texts.get(axis)
              ? Registry.apply(spark, "zoneshift_number", parse, Arguments::passDigits, cell)
              : cell.cast(DataTypes.DoubleType);
    }
    return values;
  }

  /** Why a cell is no angle, as a clause; empty if it is one, or if the coordinates are lengths. */
  public Optional<String> fault(int axis, String cell) {
    return notationOf(axis).angular() && !cell.isBlank()
        ? Optional.ofNullable(notation.angle(cell).fault())
        : Optional.empty();
  }

  private record Parse(Notation notation, int axis) implements Evaluator {
    @Override
    public DataType type() {
      return DataTypes.DoubleType;
    }

    @Override
    public boolean evaluate(Frame frame) {
      String text = frame.text();
      frame.numbers[0] = text == null ? 0 : notation.parse(text, axis);
      return text != null && !text.isBlank();
    }
  }
}
