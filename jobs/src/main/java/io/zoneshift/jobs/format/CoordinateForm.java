package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Doubles;
import java.io.Serializable;
import org.apache.spark.sql.types.DataType;

/** Turns converted coordinates into the cells that a format stores. */
public interface CoordinateForm extends Serializable {
  DataType type();

  /** Takes so many converted values, and the input's cells that they came from. */
  Cells store(Doubles values, Cells given, int size);
}
