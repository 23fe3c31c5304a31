package io.zoneshift.via;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.ReferenceSystem;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Holds the datum and the heights that a system has, or that one end of a {@link Link} expects.
 *
 * @param datum null if it takes any
 * @param system where the very coordinates matter, as on the plane of a fit
 * @param heights null if it leaves them as they are
 */
public record Side(
    @Nullable Datum datum,
    Claim claim,
    @Nullable ReferenceSystem system,
    @Nullable HeightReference heights)
    implements Serializable {
  static final Side OPEN = new Side(null, Claim.HINT, null, null);

  // Headers round the axes.
  private static final double ELLIPSOID_SLACK_METRES = 1;

  /** How much of its datum a side insists on, from least to most. */
  public enum Claim {
    /** The ellipsoid, which may tell the direction, and refuses nothing. */
    HINT,
    ELLIPSOID,
    /** EPSG's datum, or its kin, or a bare ellipsoid that may be it. */
    LISTED,
    EXACT
  }

  static Side exactly(ReferenceSystem crs) {
    return new Side(crs.datum(), Claim.EXACT, crs, null);
  }

  static Side on(@Nullable Datum datum, Claim claim) {
    return new Side(datum, claim, null, null);
  }

  Side with(HeightReference reference) {
    return new Side(datum, claim, system, reference);
  }

  /** A step is turned on the word of its ellipsoids only if both of them fit. */
  Side insisting() {
    return claim == Claim.HINT ? new Side(datum, Claim.ELLIPSOID, system, heights) : this;
  }

  boolean isLocal() {
    return datum != null && datum.isLocal();
  }

  /** How well the positions of two sides join: 0 for not at all, and more for better. */
  int fit(Side other) {
    Datum theirs = other.datum;
    if (isLocal() != other.isLocal()) {
      return 0;
    }
    if (datum == null || theirs == null) {
      return 2;
    }
    if (other.claim.compareTo(claim) < 0) {
      return other.fit(this);
    }
    int fit =
        switch (isLocal() ? Claim.EXACT : claim) {
          case HINT ->
              datum.ellipsoid().isWithin(ELLIPSOID_SLACK_METRES, theirs.ellipsoid()) ? 2 : 1;
          case ELLIPSOID ->
              datum.ellipsoid().isWithin(ELLIPSOID_SLACK_METRES, theirs.ellipsoid()) ? 2 : 0;
          case LISTED -> Operations.fit(datum, theirs);
          case EXACT -> datum.isSharedWith(theirs) ? 2 : datum.agreesWith(theirs) ? 1 : 0;
        };
    // A link's own plane counts more, which settles its way within one datum.
    return fit == 2 && system != null && other.system != null && system.reads(other.system)
        ? 3
        : fit;
  }

  /** It gives no parameter away. */
  String describe() {
    if (datum == null) {
      return "any datum";
    }
    return !datum.isNamed()
        ? "a bare ellipsoid"
        : claim.compareTo(Claim.LISTED) < 0 ? "the ellipsoid of " + datum.name() : datum.name();
  }
}
