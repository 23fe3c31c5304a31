package io.zoneshift.spark.function;

import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.plan.Request;
import io.zoneshift.plan.TileCover;
import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** Evaluates {@code zs_tiles}, whose answer is found when the query is analysed. */
record TilesOfBox(List<Long> tiles) implements Evaluator {
  static TilesOfBox bind(Arguments arguments) {
    arguments.requireCountBeforeOptions(6);
    double[] box = IntStream.range(0, 4).mapToDouble(arguments::constantNumber).toArray();
    DefinitionFiles files = HadoopFiles.ofSession();
    Request request =
        Request.parse(
            arguments.constantText(4),
            arguments.constantText(5),
            CrsArguments.options(arguments),
            files);
    return new TilesOfBox(List.copyOf(TileCover.of(request, box[0], box[1], box[2], box[3])));
  }

  @Override
  public DataType type() {
    return DataTypes.createArrayType(DataTypes.LongType, false);
  }

  @Override
  public boolean evaluate(Frame frame) {
    frame.result = tiles.toArray();
    return true;
  }
}
