package io.zoneshift.chain;

import io.zoneshift.geodesy.Area;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.Geocentric;
import io.zoneshift.geodesy.SpaceMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Collects the steps that systems and shifts supply, and makes a {@link Chain} of them. Steps that
 * cancel are dropped as they meet, and shifts in space are joined. Not thread-safe.
 */
public final class ChainBuilder {
  /** How far outside its area of use a CRS still takes a point, in metres. */
  public static final double AREA_REACH = 1_000_000;

  /**
   * The same for a datum shift. A projection stays exact outside its area, but a shift is only a
   * fit to the ground within it. This much takes in coastal waters and work across a border.
   */
  public static final double SHIFT_REACH = 50_000;

  private final List<Step> steps = new ArrayList<>();
  private final boolean checked;
  private final boolean withHeight;
  private Area checkedArea = Area.UNRESTRICTED;
  private @Nullable String secret;
  private boolean ellipsoidal = true;
  // Held back until it is known that no other shift in space follows.
  private @Nullable ShiftInSpace pending;

  /**
   * Starts an empty chain.
   *
   * @param checked whether to check areas of use and the prefixes of fixed zones
   * @param withHeight whether points have a third coordinate that is converted
   */
  public ChainBuilder(boolean checked, boolean withHeight) {
    this.checked = checked;
    this.withHeight = withHeight;
  }

  /** Makes {@code explain} name a file in place of the steps that follow; null shows them again. */
  public void concealAs(@Nullable String file) {
    secret = file;
  }

  /**
   * Says whether the third coordinate, if converted at all, is an ellipsoidal height for the shifts
   * that follow.
   */
  public void takeHeightsAs(boolean ellipsoidalHeights) {
    if (ellipsoidal != ellipsoidalHeights) {
      addPending();
      ellipsoidal = ellipsoidalHeights;
    }
  }

  /** Adds a step, whose description is concealed if its parameters came from a file. */
  public void add(Step step) {
    addShown(secret == null ? step : new Hidden(step, secret));
  }

  /** Adds a step whose description gives no parameter away. */
  public void addShown(Step step) {
    addPending();
    steps.add(step);
  }

  /** Adds a step that only refuses points, unless checks are off. */
  public void addCheck(Step check) {
    if (checked) {
      add(check);
    }
  }

  /** Refuses degrees far from a system's area of use, unless checks are off. */
  public void checkArea(String owner, Area area) {
    if (checked && area.excludesAny() && !area.equals(checkedArea)) {
      addShown(new CheckArea(owner, area, AREA_REACH));
      checkedArea = area;
    }
  }

  /** Refuses degrees outside a datum shift's area of use, unless checks are off. */
  public void checkShiftArea(Area area) {
    if (checked && area.excludesAny()) {
      // It goes before any pending shift, which must not be parted from the next. The reach is far
      // above what that moves.
      steps.add(new CheckArea("the datum shift", area, SHIFT_REACH));
    }
  }

  /** Refuses Cartesian coordinates that are too large to be a position. */
  public void checkDistance() {
    addShown(new CheckDistance());
  }

  /** Goes from degrees and a height to geocentric coordinates. */
  public void enterSpace(Ellipsoid ellipsoid) {
    addPending();
    Geocentric geocentric = new Geocentric(ellipsoid);
    int last = steps.size() - 1;
    if (last >= 0 && steps.get(last).equals(new OutOfSpace(geocentric))) {
      steps.remove(last);
    } else {
      steps.add(new IntoSpace(geocentric));
    }
  }

  /** Goes from geocentric coordinates to degrees and a height. */
  public void leaveSpace(Ellipsoid ellipsoid) {
    addShown(new OutOfSpace(new Geocentric(ellipsoid)));
  }

  /**
   * Goes from degrees to degrees by a map of geocentric coordinates. Maps that follow each other
   * become one, so that the height which one gives is not lost before the next.
   */
  public void shiftInSpace(Ellipsoid from, SpaceMap map, String description, Ellipsoid to) {
    if (pending != null && !pending.to().isCloseTo(from)) {
      addPending();
    }
    ShiftInSpace shift =
        new ShiftInSpace(from, map, secret == null ? description : Hidden.describing(secret), to);
    pending = pending == null ? shift : pending.then(shift);
  }

  private void addPending() {
    ShiftInSpace shift = pending;
    if (shift == null) {
      return;
    }
    pending = null;
    if (withHeight && ellipsoidal) {
      enterSpace(shift.from());
      addShown(shift);
      leaveSpace(shift.to());
    } else {
      addShown(new ShiftOnSurface(new Geocentric(shift.from()), shift, new Geocentric(shift.to())));
    }
  }

  public Chain build() {
    addPending();
    return new Chain(steps, withHeight);
  }

  /** Runs a step whose parameters came from a file, and does not show them. */
  private record Hidden(Step step, String file) implements Step {
    @Override
    public byte apply(double[] point) {
      return step.apply(point);
    }

    @Override
    public boolean isRegularAround(double[] point, double groundMetres) {
      return step.isRegularAround(point, groundMetres);
    }

    @Override
    public String describe() {
      return describing(file);
    }

    static String describing(String file) {
      return "as " + file + " defines; not shown";
    }
  }

  /** Refuses a point far from the area of use of a CRS or a shift. */
  private record CheckArea(String owner, Area area, double reachMetres) implements Step {
    @Override
    public byte apply(double[] point) {
      return isRegularAround(point, 0) ? StatusCode.OK : StatusCode.OUTSIDE_AREA;
    }

    @Override
    public void applyAll(
        double[] east, double[] north, double[] third, byte[] statuses, int count) {
      Area.Box first = area.boxes().get(0);
      for (int i = 0; i < count; i++) {
        if (statuses[i] == StatusCode.OK
            && !first.holds(east[i], north[i])
            && !area.reaches(east[i], north[i], reachMetres)) {
          statuses[i] = StatusCode.OUTSIDE_AREA;
        }
      }
    }

    @Override
    public boolean isRegularAround(double[] point, double groundMetres) {
      return area.reaches(point[0], point[1], reachMetres - groundMetres);
    }

    @Override
    public String describe() {
      return String.format(
          Locale.ROOT,
          "check that the point is within %,.0f km of the area of %s",
          reachMetres / 1000,
          owner);
    }
  }

  /** Refuses Cartesian coordinates too large to be a position. */
  private record CheckDistance() implements Step {
    static byte statusOf(double[] point) {
      double squared = point[0] * point[0] + point[1] * point[1] + point[2] * point[2];
      return squared <= Geocentric.MAX_DISTANCE * Geocentric.MAX_DISTANCE
          ? StatusCode.OK
          : StatusCode.OUTSIDE_DOMAIN;
    }

    @Override
    public byte apply(double[] point) {
      return statusOf(point);
    }

    @Override
    public String describe() {
      return "check that the point is within 10 million km";
    }
  }

  /** Goes from degrees and an ellipsoidal height to geocentric coordinates. */
  private record IntoSpace(Geocentric geocentric) implements Step {
    @Override
    public byte apply(double[] point) {
      geocentric.fromGeodetic(point);
      return CheckDistance.statusOf(point);
    }

    @Override
    public String describe() {
      return "geodetic to geocentric";
    }
  }

  /** Goes from geocentric coordinates to degrees and an ellipsoidal height. */
  private record OutOfSpace(Geocentric geocentric) implements Step {
    @Override
    public byte apply(double[] point) {
      return geocentric.toGeodetic(point) ? StatusCode.OK : StatusCode.OUTSIDE_DOMAIN;
    }

    @Override
    public String describe() {
      return "geocentric to geodetic";
    }
  }

  /** Maps geocentric coordinates from the datum of one ellipsoid to that of another. */
  private record ShiftInSpace(Ellipsoid from, SpaceMap map, String description, Ellipsoid to)
      implements Step {
    ShiftInSpace then(ShiftInSpace next) {
      return new ShiftInSpace(
          from, map.then(next.map), description + ", then " + next.description, next.to);
    }

    @Override
    public byte apply(double[] point) {
      map.apply(point);
      return StatusCode.OK;
    }

    @Override
    public String describe() {
      return description;
    }
  }

  /** Shifts in space a point that has no ellipsoidal height, by taking it at height 0. */
  private record ShiftOnSurface(Geocentric from, ShiftInSpace shift, Geocentric to)
      implements Step {
    @Override
    public byte apply(double[] point) {
      double[] space = Scratch.SPACE.get();
      space[0] = point[0];
      space[1] = point[1];
      space[2] = 0;
      from.fromGeodetic(space);
      shift.apply(space);
      boolean found = to.toGeodetic(space);
      point[0] = space[0];
      point[1] = space[1];
      return found ? StatusCode.OK : StatusCode.OUTSIDE_DOMAIN;
    }

    @Override
    public boolean isRegularAround(double[] point, double groundMetres) {
      return apply(point) == StatusCode.OK;
    }

    @Override
    public String describe() {
      return shift.describe() + ", at height 0";
    }
  }
}
