package io.zoneshift.jobs.format.shapefile;

import io.zoneshift.jobs.layer.Split;
import io.zoneshift.jobs.storage.Storage;
import java.util.List;
import org.apache.spark.sql.types.DataType;

/** The records of a Shapefile from one number up to another, counted from 0. */
record ShapeSplit(Shapefile shapefile, List<DataType> fieldTypes, int from, int to)
    implements Split {
  @Override
  public ShapeBatches open(Storage storage) {
    return new ShapeBatches(storage, this);
  }
}
