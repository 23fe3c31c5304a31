package io.zoneshift.spark.function;

import static java.util.Objects.requireNonNull;

import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.state.AttitudeConvention;
import io.zoneshift.state.StateTransform;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates {@code zs_transform_state}, which converts a position with its velocity and attitude.
 */
record TransformState(PointConverter points, AttitudeConvention convention) implements Evaluator {
  private static final List<String> PARTS = List.of("position", "velocity", "attitude");

  static TransformState bind(Arguments arguments) {
    arguments.requireCountBeforeOptions(5);
    IntStream.range(0, PARTS.size()).forEach(arguments::passArray);
    Map<String, String> options = CrsArguments.options(arguments);
    AttitudeConvention convention = AttitudeConvention.parse(options);
    AttitudeConvention.OPTIONS.forEach(options::remove);
    return new TransformState(
        new PointConverter(
            CrsArguments.plans(arguments, PARTS.size(), 2, options, Plans.Need.NOTHING), true),
        convention);
  }

  @Override
  public DataType type() {
    StructType type = new StructType();
    for (String part : PARTS) {
      type = type.add(part, DataTypes.createArrayType(DataTypes.DoubleType, false));
    }
    return type;
  }

  @Override
  public boolean evaluate(Frame frame) {
    double[] position = part(frame, 0);
    double[] velocity = part(frame, 1);
    double[] attitude = part(frame, 2);
    if (position == null) {
      if (velocity != null || attitude != null) {
        throw new BadPointException(
            "A state is missing_coordinate: its position is NULL, while its velocity or attitude is given.");
      }
      return false;
    }
    System.arraycopy(position, 0, frame.numbers, 0, 3);
    points.convertOrThrow(frame);
    double[] image = Arrays.copyOf(frame.numbers, 3);
    StateTransform state =
        new StateTransform(requireNonNull(points.plans().of(frame)), convention, position, image);
    frame.result =
        RowFactory.create(
            boxed(image),
            velocity == null ? null : boxed(state.velocity(velocity)),
            attitude == null ? null : boxed(state.attitude(attitude)));
    return true;
  }

  private static double @Nullable [] part(Frame frame, int index) {
    double[] values = frame.array(index);
    if (values != null
        && (values.length != 3 || !DoubleStream.of(values).allMatch(Double::isFinite))) {
      throw new BadPointException(
          "The %s %s is not_a_number: it must be three finite numbers."
              .formatted(PARTS.get(index), Arrays.toString(values)));
    }
    return values;
  }

  private static Double[] boxed(double[] values) {
    if (!DoubleStream.of(values).allMatch(Double::isFinite)) {
      throw new BadPointException(
          "A state is outside_domain: the plane has no north there, or a number overflows.");
    }
    return DoubleStream.of(values).boxed().toArray(Double[]::new);
  }
}
