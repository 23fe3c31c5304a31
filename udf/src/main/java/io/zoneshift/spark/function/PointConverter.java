package io.zoneshift.spark.function;

import static java.util.Objects.requireNonNull;

import io.zoneshift.Status;
import io.zoneshift.batch.StatusRule;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.plan.Diagnosis;
import io.zoneshift.plan.Plan;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.text.Numbers;
import java.io.Serializable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Converts the point of a frame, with SQL's rules for NULL.
 *
 * @param hasHeight whether the frame holds a third coordinate
 */
public record PointConverter(Plans plans, boolean hasHeight) implements Serializable {

  /** Converts in place, and gives the status. A height that is not ellipsoidal stays as it is. */
  public byte convert(Frame frame) {
    Plan plan = plans.of(frame);
    byte status = screen(frame, plan);
    return status == StatusCode.OK ? requireNonNull(plan).transform().apply(frame.numbers) : status;
  }

  /** Converts in place; false if the point is all NULL. A bad point is an error that shows it. */
  boolean convertOrThrow(Frame frame) {
    double east = frame.numbers[0];
    double north = frame.numbers[1];
    double third = frame.numbers[2];
    byte status = convert(frame);
    if (status != StatusCode.OK) {
      frame.numbers[2] = third;
    }
    return accept(status, frame, east, north);
  }

  /** The status as far as it can be told before converting. A NULL CRS is a missing value too. */
  byte screen(Frame frame, @Nullable Plan plan) {
    int nulls = frame.nulls | (hasHeight ? 0 : StatusRule.NO_THIRD);
    byte status = StatusRule.of(nulls, plan != null && plan.needsHeight());
    return status == StatusCode.OK && plan == null ? StatusCode.MISSING_COORDINATE : status;
  }

  /** True for ok, false for all NULL, and otherwise an error that shows the original point. */
  boolean accept(byte status, Frame frame, double east, double north) {
    if (status > StatusCode.OK) {
      throw refusal(status, frame, east, north);
    }
    return status == StatusCode.OK;
  }

  private BadPointException refusal(byte status, Frame frame, double east, double north) {
    double[] point = {east, north, frame.numbers[2]};
    String shown =
        IntStream.range(0, hasHeight ? 3 : 2)
            .mapToObj(i -> (frame.nulls >> i & 1) == 0 ? Numbers.plain(point[i]) : "NULL")
            .collect(Collectors.joining(", "));
    Plan plan = plans.of(frame);
    String cause =
        plan == null ? "its CRS is NULL." : Diagnosis.forSql(plan.request()).of(point, status);
    return new BadPointException(
        "Point (%s) is %s: %s To go on past bad points use zs_try_transform and zs_status."
            .formatted(shown, Status.ofCode(status).label(), cause));
  }
}
