package io.zoneshift.spark.function;

import io.zoneshift.Status;
import io.zoneshift.crs.Zone;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.surveying.UtmZone;
import io.zoneshift.text.Numbers;
import java.util.List;
import org.apache.spark.sql.types.DataType;

/** Evaluates {@code zs_from_utm}, which takes a point of UTM or UPS to degrees. */
record FromUtm() implements Evaluator {
  private static final int EASTING_AND_NORTHING = 0b1100;

  @Override
  public DataType type() {
    return Structs.ofDoubles(List.of("lon", "lat"));
  }

  @Override
  public boolean evaluate(Frame frame) {
    if ((frame.nulls & EASTING_AND_NORTHING) == EASTING_AND_NORTHING
        || !BadPointException.requireAllOrNone(frame, "zone", "north", "easting", "northing")) {
      return false;
    }
    double[] numbers = frame.numbers;
    double easting = BadPointException.requireFinite("easting", numbers[2]);
    double northing = BadPointException.requireFinite("northing", numbers[3]);
    double number = numbers[0];
    if (!(number >= UtmZone.UPS && number <= Zone.UTM_ZONES && number == Math.rint(number))) {
      throw BadPointException.of(
          easting,
          northing,
          Status.WRONG_ZONE,
          "its zone is " + Numbers.plain(number) + ", but zones are 1 to 60, and 0 for UPS.");
    }
    UtmZone zone = new UtmZone((int) number, numbers[1] != 0);
    numbers[0] = easting;
    numbers[1] = northing;
    if (!zone.unproject(numbers)) {
      throw BadPointException.of(
          easting,
          northing,
          Status.OUTSIDE_DOMAIN,
          "%s. The easting comes first. For a point beyond that use zs_transform from '%s'."
              .formatted(zone.limits(), zone.spelling()));
    }
    return true;
  }
}
