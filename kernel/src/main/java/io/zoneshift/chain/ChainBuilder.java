package io.zoneshift.chain;

import io.zoneshift.geodesy.Area;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.Geocentric;
import io.zoneshift.geodesy.SpaceMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
    if (!Objects.equals(secret, file)) {
      addPending();
      secret = file;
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
      addShown(new CheckArea("the datum shift", area, SHIFT_REACH));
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
    ShiftInSpace shift = new ShiftInSpace(from, map, description, to);
    pending = pending == null ? shift : pending.then(shift);
  }

  private void addPending() {
    ShiftInSpace shift = pending;
    if (shift == null) {
      return;
    }
    pending = null;
    if (withHeight) {
      enterSpace(shift.from());
      add(shift);
      leaveSpace(shift.to());
    } else {
      add(new ShiftOnSurface(new Geocentric(shift.from()), shift, new Geocentric(shift.to())));
    }
  }

  public Chain build() {
    addPending();
    return new Chain(steps, withHeight);
  }
}
