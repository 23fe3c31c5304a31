package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Doubles;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.PointColumns;
import io.zoneshift.text.Numbers;
import java.math.BigDecimal;
import java.util.Objects;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;

/** Stores a converted coordinate in a column that has a type. */
record NumberForm(DataType type) implements CoordinateForm {
  private static final int MOST_DIGITS = 38;

  /** A double, unless the input or the flags have a decimal. */
  static NumberForm of(OutputPlan plan, PointColumns points, int axis) {
    int column = points.columns().get(axis);
    DataType asked = plan.types().get(column);
    int fewest =
        Math.min(
            plan.isAngle(axis) ? 8 : 3,
            Objects.requireNonNullElse(plan.options().decimals(), MOST_DIGITS));
    if (asked instanceof DecimalType coarse && coarse.scale() < fewest) {
      throw JobException.usage(
          "--types would round the coordinate '%s' to %d decimals. Give it %d or more; or, if that is meant, add --decimals %2$d."
              .formatted(plan.layer().names().get(column), coarse.scale(), fewest));
    }
    if (asked != null || !(plan.layer().typeOf(column) instanceof DecimalType given)) {
      return new NumberForm(Objects.requireNonNullElse(asked, DataTypes.DoubleType));
    }
    // Room for any longitude, or for the easting of zone 120 even in decimetres.
    int digits = plan.isAngle(axis) ? 3 : 10;
    int usual = Math.min(MOST_DIGITS - digits, Math.max(given.scale(), plan.isAngle(axis) ? 9 : 4));
    int scale = Objects.requireNonNullElse(plan.options().decimals(), usual);
    int whole = Math.max(digits, given.precision() - given.scale());
    return new NumberForm(DataTypes.createDecimalType(Math.min(MOST_DIGITS, whole + scale), scale));
  }

  @Override
  public Cells store(Doubles values, Cells given, int size) {
    return type instanceof DecimalType decimal
        ? row -> values.absent[row] != 0 ? null : toDecimal(values.values[row], decimal)
        : values;
  }

  private static Decimal toDecimal(double value, DecimalType type) {
    Decimal decimal = Decimal.apply(BigDecimal.valueOf(value));
    if (!decimal.changePrecision(type.precision(), type.scale())) {
      throw JobException.refused(
          "The converted coordinate "
              + Numbers.plain(value)
              + " does not fit "
              + type.sql()
              + ". Give it more digits in --types.");
    }
    return decimal;
  }
}
