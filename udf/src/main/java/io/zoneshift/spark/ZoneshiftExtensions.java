package io.zoneshift.spark;

import io.zoneshift.spark.catalyst.Registry;
import io.zoneshift.spark.function.Functions;
import org.apache.spark.sql.SparkSessionExtensions;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/** Adds the {@code zs_} functions to every session: name it in {@code spark.sql.extensions}. */
public final class ZoneshiftExtensions
    extends AbstractFunction1<SparkSessionExtensions, BoxedUnit> {
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    Registry.inject(extensions, Functions.ALL);
    return BoxedUnit.UNIT;
  }
}
