package io.zoneshift.via;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.VerticalCrs;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Says what a third coordinate counts from, at one place in a chain.
 *
 * @param system null unless it is levelled and its system is known
 */
public record HeightReference(HeightKind kind, @Nullable VerticalCrs system)
    implements Serializable {
  /** Those of a 2D system, which nothing may change or label. */
  static final HeightReference UNSTATED = new HeightReference(HeightKind.UNSTATED, null);

  static final HeightReference ELLIPSOIDAL = new HeightReference(HeightKind.ELLIPSOIDAL, null);

  /** The surfaces that a height can count from. */
  public enum HeightKind {
    UNSTATED,
    ELLIPSOIDAL,
    LEVELLED
  }

  /** In any system, if none is given. */
  static HeightReference levelled(@Nullable VerticalCrs system) {
    return new HeightReference(HeightKind.LEVELLED, system);
  }

  /** A system's own; or, if it is 2D, what the rest of the request says. */
  static HeightReference of(ReferenceSystem crs, boolean ellipsoidalIf2d) {
    VerticalCrs own = crs.datum().heights();
    return own != null
        ? levelled(own)
        : ellipsoidalIf2d || crs.isThreeDimensional() ? ELLIPSOIDAL : UNSTATED;
  }

  /** Whether both mean one surface, as far as they tell. */
  boolean joins(HeightReference next) {
    return kind == next.kind
        && (system == null || next.system == null || system.agreesWith(next.system));
  }

  double metresPerUnit() {
    return system == null ? 1 : system.metresPerUnit();
  }

  String describe() {
    return switch (kind) {
      case UNSTATED -> "heights of no named system";
      case ELLIPSOIDAL -> "ellipsoidal heights";
      case LEVELLED ->
          system == null ? "levelled heights" : system.name() + " (" + system.datumName() + ")";
    };
  }
}
