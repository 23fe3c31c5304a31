package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Doubles;
import io.zoneshift.jobs.layer.Texts;
import io.zoneshift.jobs.position.Notation;
import io.zoneshift.jobs.position.PointColumns;
import io.zoneshift.text.AngleFormat;
import io.zoneshift.text.Numbers;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/**
 * Writes a coordinate as text.
 *
 * @param notation the input's
 * @param sexagesimal how to write an angle; null for a plain number
 * @param least how many decimals it has at least
 * @param followsSource whether it has as many as its source cell, if that has more
 */
public record CoordinateDigits(
    Notation notation, @Nullable AngleFormat sexagesimal, int least, boolean followsSource)
    implements CoordinateForm {
  private static final int USUAL_BYTES = 16;
  // Each is about a micrometre.
  private static final int LENGTH_DECIMALS = 6;
  private static final int DEGREE_DECIMALS = 11;
  private static final int SECOND_DECIMALS = 7;

  public static CoordinateDigits of(OutputPlan plan, PointColumns points, int axis) {
    boolean angle = plan.isAngle(axis);
    AngleFormat asked = plan.text().angles();
    AngleFormat sexagesimal = angle && asked != AngleFormat.DECIMAL ? asked : null;
    Integer decimals = plan.options().decimals();
    DataType given = plan.layer().typeOf(points.columns().get(axis));
    int usual = sexagesimal != null ? SECOND_DECIMALS : angle ? DEGREE_DECIMALS : LENGTH_DECIMALS;
    return new CoordinateDigits(
        points.notation(),
        sexagesimal,
        decimals == null ? usual : decimals,
        decimals == null
            && sexagesimal == null
            && angle == (axis < 2 && plan.request().source().metric().angular())
            && (given instanceof StringType || given instanceof DecimalType));
  }

  @Override
  public DataType type() {
    return DataTypes.StringType;
  }

  @Override
  public Cells store(Doubles values, Cells given, int size) {
    Texts.Appender texts = new Texts.Appender(size, USUAL_BYTES);
    for (int row = 0; row < size; row++) {
      if (values.absent[row] == 0) {
        write(values.values[row], decimals(given, row), texts);
      } else {
        texts.addNull();
      }
    }
    return texts.column(0, 1);
  }

  private void write(double number, int decimals, Texts.Appender into) {
    char mark = notation.decimalComma() ? ',' : '.';
    int start = into.length();
    int end =
        sexagesimal == null
            ? Numbers.writeFixed(number, decimals, mark, into.room(Numbers.MOST_PLAIN_BYTES), start)
            : -1;
    if (end >= 0) {
      into.take(start, end);
    } else {
      String text =
          sexagesimal == null
              ? Numbers.fixed(number, decimals)
              : sexagesimal.write(number, decimals);
      into.add(text.replace('.', mark));
    }
  }

  private int decimals(Cells given, int row) {
    if (!followsSource || (given instanceof Texts texts && endsInFewDecimals(texts, row))) {
      return least;
    }
    Object source = given.get(row);
    int own =
        source instanceof Decimal decimal
            ? decimal.scale()
            : source == null ? 0 : notation.decimalsOf(source.toString());
    return Math.max(least, Math.min(OutputOptions.MOST_DECIMALS, own));
  }

  private boolean endsInFewDecimals(Texts texts, int row) {
    int start = texts.start(row);
    int at = texts.end(row);
    while (at > start && texts.bytes[at - 1] >= '0' && texts.bytes[at - 1] <= '9') {
      at--;
    }
    return at == start
        || (texts.bytes[at - 1] == (notation.decimalComma() ? ',' : '.')
            && texts.end(row) - at <= least);
  }
}
