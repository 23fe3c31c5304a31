package io.zoneshift.jobs.format.excel;

import io.zoneshift.jobs.format.OutputColumn;
import io.zoneshift.jobs.format.OutputPlan;
import java.io.Serializable;
import java.util.Objects;
import org.apache.spark.sql.types.DataType;

/**
 * A column of an output sheet.
 *
 * @param source the input's column that it replaces or copies
 * @param decimals how many a converted coordinate shows
 * @param width the characters that such a coordinate needs, lest a spreadsheet show ####
 */
record StagedColumn(
    String name, DataType type, OutputColumn.Content content, int source, int decimals, int width)
    implements Serializable {
  // Each shows a millimetre or less.
  private static final int LENGTH_DECIMALS = 3;
  private static final int ANGLE_DECIMALS = 9;
  // The whole part, with a sign, a point and a margin.
  private static final int LENGTH_ROOM = 10;
  private static final int ANGLE_ROOM = 6;

  static StagedColumn of(OutputPlan plan, OutputColumn column) {
    int axis =
        column.content() == OutputColumn.Content.COORDINATE
            ? plan.positions().get(column.position()).columns().indexOf(column.source())
            : 0;
    boolean angle = plan.isAngle(axis);
    int decimals =
        Objects.requireNonNullElse(
            plan.options().decimals(), angle ? ANGLE_DECIMALS : LENGTH_DECIMALS);
    return new StagedColumn(
        column.name(),
        column.field().dataType(),
        column.content(),
        column.source(),
        decimals,
        decimals + (angle ? ANGLE_ROOM : LENGTH_ROOM));
  }

  boolean isCoordinate() {
    return content == OutputColumn.Content.COORDINATE;
  }

  /** Whether it holds a coordinate or a geometry, which the proof reads back. */
  boolean isConverted() {
    return isCoordinate() || content == OutputColumn.Content.GEOMETRY;
  }
}
