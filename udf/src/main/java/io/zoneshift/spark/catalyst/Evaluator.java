package io.zoneshift.spark.catalyst;

import java.io.Serializable;
import org.apache.spark.sql.types.DataType;

/**
 * Computes a function's result for one row. An immutable value: Spark compares evaluators to share
 * work, and may call one from many threads.
 */
public interface Evaluator extends Serializable {
  /** The result's type, which decides where {@link #evaluate} leaves it; see {@link Frame}. */
  DataType type();

  /** Reads the arguments from the frame and leaves the result there; false for NULL. */
  boolean evaluate(Frame frame);
}
