package io.zoneshift.spark.catalyst;

import io.zoneshift.text.Numbers;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/**
 * Reads a text argument as a number: blank text is NULL, and text that is no number is NaN. Spark's
 * cast would make the second NULL too, or fail, and would read {@code 12d} as 12.
 */
record TextToNumber() implements Evaluator {
  @Override
  public DataType type() {
    return DataTypes.DoubleType;
  }

  @Override
  public boolean evaluate(Frame frame) {
    String text = frame.text();
    if (text == null || text.isBlank()) {
      return false;
    }
    frame.numbers[0] = Numbers.parse(text);
    return true;
  }
}
