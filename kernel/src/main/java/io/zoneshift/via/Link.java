package io.zoneshift.via;

import io.zoneshift.geodesy.Area;
import io.zoneshift.shift.Shift;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds one step of a {@code via} in one direction: its shifts, and what they start from and end
 * on.
 *
 * @param fit where a fitted shift holds
 * @param turned whether it runs against its own definition
 */
public record Link(
    Side from,
    Side to,
    List<Leg> legs,
    Effect effect,
    Facts facts,
    @Nullable FittedArea fit,
    boolean turned)
    implements Serializable {
  /** What a link does to a point. Whether it changes levelled heights is told by its sides. */
  public enum Effect {
    /** Moves it, and can't tell what becomes of an ellipsoidal height. */
    POSITION,
    /** Moves it, with any ellipsoidal height. */
    IN_SPACE,
    /** Leaves it on its datum, where the link's two sides locate it. */
    HEIGHT;

    static Effect ofMoving(List<Leg> legs) {
      return legs.stream().allMatch(leg -> leg.shift().carriesHeights()) ? IN_SPACE : POSITION;
    }
  }

  /**
   * What people are told of a link.
   *
   * @param quality its accuracy and area, which may be shown even if it came from a file
   * @param area where it is meant to be used
   */
  public record Facts(String title, String quality, Accuracy accuracy, Area area)
      implements Serializable {
    static Facts unstated(String title, String reason) {
      return new Facts(title, "accuracy unknown", Accuracy.unknown(reason), Area.UNRESTRICTED);
    }
  }

  /** Of one shift that the user spelled out, which takes its ellipsoids from its neighbours. */
  static Link given(Side from, Shift shift, Side to, boolean moves) {
    List<Leg> legs = List.of(Leg.of(shift));
    return new Link(
        from,
        to,
        legs,
        moves ? Effect.ofMoving(legs) : Effect.HEIGHT,
        Facts.unstated("the shift given by via", "the shift given as via states none"),
        null,
        false);
  }

  public boolean movesPosition() {
    return effect != Effect.HEIGHT;
  }

  /** Whether it does the same everywhere, so that it needs no longitude and latitude. */
  boolean isPlaceless() {
    return !movesPosition()
        && from.datum() == null
        && !facts.area().excludesAny()
        && legs.stream().allMatch(leg -> leg.shift().files().isEmpty());
  }

  /** The way back. */
  Link turn() {
    return new Link(
        to,
        from,
        Leg.inverse(legs),
        effect,
        facts,
        fit == null ? null : new FittedArea(fit.plane(), fit.coverage(), !fit.afterShift()),
        !turned);
  }

  Link between(Side start, Side end) {
    return new Link(start, end, legs, effect, facts, fit, turned);
  }

  Link with(List<Leg> others) {
    return new Link(from, to, others, effect, facts, fit, turned);
  }

  boolean actsInSpace() {
    return legs.stream().anyMatch(leg -> leg.shift().actsInSpace());
  }
}
