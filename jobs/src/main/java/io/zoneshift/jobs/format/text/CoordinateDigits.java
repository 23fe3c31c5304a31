package io.zoneshift.jobs.format.text;

import io.zoneshift.jobs.format.CoordinateForm;
import io.zoneshift.jobs.format.OutputOptions;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Doubles;
import io.zoneshift.jobs.position.Notation;
import io.zoneshift.jobs.position.PointColumns;
import io.zoneshift.text.AngleFormat;
import io.zoneshift.text.Numbers;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Writes a coordinate as text.
 *
 * @param notation the input's
 * @param sexagesimal how to write an angle; null for a plain number
 * @param least how many decimals it has at least
 * @param followsSource whether it has as many as its source cell, if that has more
 */
record CoordinateDigits(
    Notation notation, @Nullable AngleFormat sexagesimal, int least, boolean followsSource)
    implements CoordinateForm {
  // Each is about a micrometre.
  private static final int LENGTH_DECIMALS = 6;
  private static final int DEGREE_DECIMALS = 11;
  private static final int SECOND_DECIMALS = 7;

  static CoordinateDigits of(OutputPlan plan, int axis) {
    PointColumns points = (PointColumns) plan.position();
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
  public Cells store(Doubles values, Cells given) {
    return row ->
        values.absent[row] != 0
            ? null
            : write(values.values[row], followsSource ? given.get(row) : null);
  }

  private UTF8String write(double number, @Nullable Object source) {
    int own =
        source instanceof Decimal decimal
            ? decimal.scale()
            : source == null ? 0 : notation.decimalsOf(source.toString());
    int count = Math.max(least, Math.min(OutputOptions.MOST_DECIMALS, own));
    String text =
        sexagesimal == null ? Numbers.fixed(number, count) : sexagesimal.write(number, count);
    return UTF8String.fromString(notation.decimalComma() ? text.replace('.', ',') : text);
  }
}
