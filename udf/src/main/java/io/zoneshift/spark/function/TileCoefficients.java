package io.zoneshift.spark.function;

import io.zoneshift.plan.Plan;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.text.Numbers;
import io.zoneshift.tile.FittedSeries;
import io.zoneshift.tile.Series;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Evaluates {@code zs_tile_coefficients}, which shows a tile's series. */
record TileCoefficients(Plans plans) implements Evaluator {
  @Override
  public DataType type() {
    return new StructType()
        .add("c", DataTypes.createArrayType(Structs.ofDoubles(List.of("re", "im")), false), false)
        .add("max_error_m", DataTypes.DoubleType, false);
  }

  @Override
  public boolean evaluate(Frame frame) {
    Plan plan = plans.of(frame);
    if (plan == null || frame.nulls != 0) {
      return false;
    }
    double tile = frame.numbers[0];
    Optional<FittedSeries> found =
        tile == Math.rint(tile) ? plan.series().fit((long) tile) : Optional.empty();
    FittedSeries fit =
        found.orElseThrow(
            () ->
                new BadPointException(
                    "%s is not a tile of %s, or reaches outside a projection's domain. zs_tile gives a point's tile."
                        .formatted(Numbers.plain(tile), plan.request().source().spelling())));
    double[] re = fit.series().realParts();
    double[] im = fit.series().imaginaryParts();
    Row[] terms =
        IntStream.range(0, Series.TERMS)
            .mapToObj(k -> RowFactory.create(re[k], im[k]))
            .toArray(Row[]::new);
    frame.result = RowFactory.create(terms, fit.maxError());
    return true;
  }
}
