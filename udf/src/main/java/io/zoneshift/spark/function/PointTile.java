package io.zoneshift.spark.function;

import io.zoneshift.crs.CartesianCrs;
import io.zoneshift.plan.Plan;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.tile.TileId;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** Evaluates {@code zs_tile}, the id of a point's tile. */
public record PointTile(Plans plans) implements Evaluator {
  @Override
  public DataType type() {
    return DataTypes.LongType;
  }

  @Override
  public boolean evaluate(Frame frame) {
    Plan plan = plans.of(frame);
    if (plan == null
        || (frame.nulls & (plan.request().source() instanceof CartesianCrs ? 0b111 : 0b11)) != 0) {
      return false;
    }
    long tile = plan.grid().tileOf(frame.numbers);
    frame.numbers[0] = (double) tile;
    return tile != TileId.NONE;
  }
}
