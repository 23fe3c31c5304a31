package io.zoneshift.state;

import io.zoneshift.crs.TopocentricCrs;
import io.zoneshift.geodesy.Bearings;
import io.zoneshift.geodesy.Degrees;
import io.zoneshift.text.Choices;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * Says how three angles give a body's attitude: turns in an order, each about an axis as the last
 * one left it.
 */
public record AttitudeConvention(LevelFrame frame, RotationOrder order, Body body)
    implements Serializable {
  /** Heading, pitch and roll; against geocentric axes, the ψ, θ and φ of IEEE 1278.1. */
  static final AttitudeConvention USUAL =
      new AttitudeConvention(LevelFrame.NED, RotationOrder.ZYX, Body.FRD);

  /** The names of its options. */
  public static final List<String> OPTIONS = List.of("attitude-frame", "rotation-order", "body");

  // Nearer to gimbal lock, the third angle is rounding alone.
  private static final double LOCKED = 1e-13;

  /** The local axes that the turns start from. */
  public enum LevelFrame {
    NED,
    ENU
  }

  public enum RotationOrder {
    ZYX,
    ZXY,
    YZX,
    YXZ,
    XZY,
    XYZ;

    int axis(int turn) {
      return name().charAt(turn) - 'X';
    }
  }

  /** Where the third axis ends up in the body. The first is always forward. */
  public enum Body {
    FRD,
    FRU
  }

  /** From options by their {@link #OPTIONS names}. */
  public static AttitudeConvention parse(Map<String, String> options) {
    return new AttitudeConvention(
        Choices.of(
            OPTIONS.get(0), options.getOrDefault(OPTIONS.get(0), "ned"), LevelFrame.values()),
        Choices.of(
            OPTIONS.get(1), options.getOrDefault(OPTIONS.get(1), "zyx"), RotationOrder.values()),
        Choices.of(OPTIONS.get(2), options.getOrDefault(OPTIONS.get(2), "frd"), Body.values()));
  }

  /** From its frame to east, north and up. */
  Rotation toLevel() {
    return frame == LevelFrame.NED
        ? Rotation.ofColumns(TopocentricCrs.Order.NED::swap)
        : Rotation.NONE;
  }

  /** From a forward-right-down body to the frame. */
  Rotation rotation(double[] angles) {
    return turn(0, angles[0]).after(turn(1, angles[1])).after(turn(2, angles[2])).after(upright());
  }

  /** The first and the last in (−180, 180]. At gimbal lock the last is 0. */
  double[] angles(Rotation bodyToFrame) {
    Rotation turns = bodyToFrame.after(upright());
    int i = order.axis(0);
    int j = order.axis(1);
    int k = order.axis(2);
    int sign = (i + 1) % 3 == j ? 1 : -1;
    double cosine = StrictMath.hypot(turns.at(i, i), turns.at(i, j));
    double last = cosine < LOCKED ? 0 : Degrees.atan2(-sign * turns.at(i, j), turns.at(i, i));
    // From what the last turn leaves, so that near the lock the two errors cancel.
    Rotation rest = turns.after(turn(2, -last));
    double first = Degrees.atan2(sign * rest.at(k, j), rest.at(j, j));
    return new double[] {
      Bearings.signed(first),
      Degrees.atan2(sign * turns.at(i, k), cosine) + 0.0,
      Bearings.signed(last)
    };
  }

  private Rotation turn(int index, double degrees) {
    return Rotation.about(order.axis(index), degrees);
  }

  /** No turn reaches a left-handed body, so its right is the second axis reversed. */
  private Rotation upright() {
    return body == Body.FRU ? Rotation.about(0, 180) : Rotation.NONE;
  }
}
