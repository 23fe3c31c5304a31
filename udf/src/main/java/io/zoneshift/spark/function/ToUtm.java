package io.zoneshift.spark.function;

import io.zoneshift.Status;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.surveying.UtmZone;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Evaluates {@code zs_to_utm}, which projects a position in its own zone. */
record ToUtm() implements Evaluator {
  @Override
  public DataType type() {
    return new StructType()
        .add("zone", DataTypes.IntegerType, false)
        .add("north", DataTypes.BooleanType, false)
        .add("easting", DataTypes.DoubleType, false)
        .add("northing", DataTypes.DoubleType, false);
  }

  @Override
  public boolean evaluate(Frame frame) {
    if (!BadPointException.requireAllOrNone(frame, "lon", "lat")) {
      return false;
    }
    double[] point = frame.numbers;
    double lon = BadPointException.requireFinite("longitude", point[0]);
    double lat = BadPointException.requireFinite("latitude", point[1]);
    UtmZone zone = UtmZone.of(lon, lat);
    if (Math.abs(lon) > 360 || Math.abs(lat) > 90 || !zone.project(point)) {
      throw BadPointException.of(
          lon,
          lat,
          Status.OUTSIDE_DOMAIN,
          "latitudes end at 90 degrees and longitudes at 360. The longitude comes first.");
    }
    frame.result = RowFactory.create(zone.number(), zone.north(), point[0], point[1]);
    return true;
  }
}
