package io.zoneshift.jobs.compare;

import io.zoneshift.geometry.Figure;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/**
 * Gives Spark a geometry's area, or a coordinate of its first vertex; NULL if it is NULL, empty or
 * malformed.
 */
record GeometryMeasure(Quantity quantity, boolean text) implements Evaluator {
  private static final ThreadLocal<Figure> SHAPE = ThreadLocal.withInitial(Figure::new);

  enum Quantity {
    EAST,
    NORTH,
    AREA
  }

  @Override
  public DataType type() {
    return DataTypes.DoubleType;
  }

  @Override
  public boolean evaluate(Frame frame) {
    byte[] geometry = frame.bytes(0);
    Figure shape = SHAPE.get();
    if (geometry == null || !shape.read(geometry, text)) {
      return false;
    }
    frame.numbers[0] =
        quantity == Quantity.AREA
            ? shape.area()
            : shape.firstVertex()[quantity == Quantity.EAST ? 0 : 1];
    return true;
  }
}
