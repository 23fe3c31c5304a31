package io.zoneshift.exact;

import io.zoneshift.chain.Chain;
import io.zoneshift.chain.Step;
import io.zoneshift.crs.GeographicCrs;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.TopocentricCrs;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.geodesy.Area;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.Geocentric;
import io.zoneshift.shift.GridShift;
import io.zoneshift.shift.Helmert;
import io.zoneshift.shift.Offset;
import io.zoneshift.shift.PlaneShift;
import io.zoneshift.shift.Shift;
import io.zoneshift.via.FittedArea;
import io.zoneshift.via.Leg;
import io.zoneshift.via.Route;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chain in the making. Steps that cancel are dropped as they meet. */
final class Steps {
  private final List<Step> steps = new ArrayList<>();
  private final boolean checked;
  private final boolean withHeight;
  private Area checkedArea = Area.UNRESTRICTED;

  Steps(boolean checked, boolean withHeight) {
    this.checked = checked;
    this.withHeight = withHeight;
  }

  Chain chain() {
    return new Chain(steps, withHeight);
  }

  /** From a system to degrees. */
  void read(ReferenceSystem source) {
    checkPrefix(source);
    if (source instanceof ProjectedCrs plane) {
      add(new Unproject(plane.projection(), plane.axes()), source);
    } else if (source instanceof ZonedCrs zoned) {
      add(new UnprojectByPrefix(zoned), source);
    } else if (source instanceof GeographicCrs geographic) {
      add(new ReadAngles(geographic), source);
    } else {
      steps.add(new CheckDistance());
      if (source instanceof TopocentricCrs frame) {
        add(Topocentric.reading(frame), source);
      }
      steps.add(new OutOfSpace(new Geocentric(source.datum().ellipsoid())));
    }
    checkArea(source.spelling(), source.area());
  }

  /** From degrees to a system. */
  void write(ReferenceSystem target) {
    checkArea(target.spelling(), target.area());
    if (target instanceof ProjectedCrs plane) {
      add(new Project(plane.projection(), plane.axes()), target);
    } else if (target instanceof ZonedCrs zoned) {
      add(new ProjectByLongitude(zoned), target);
    } else if (target instanceof GeographicCrs geographic) {
      add(new WriteAngles(geographic), target);
    } else {
      enterSpace(target.datum().ellipsoid());
      if (target instanceof TopocentricCrs frame) {
        add(Topocentric.writing(frame), target);
      }
    }
    checkPrefix(target);
  }

  /** Between systems whose projections cancel. The route moves nothing, but may have an area. */
  void translate(
      ReferenceSystem source, Route route, ReferenceSystem target, Translation translation) {
    Steps judge = new Steps(checked, false);
    judge.read(source);
    judge.shift(route);
    judge.checkArea(target.spelling(), target.area());
    add(new Shortcut(judge.chain(), translation), source.isConcealed() ? source : target);
    checkPrefix(target);
  }

  /** From degrees on one datum to degrees on another. */
  void shift(Route route) {
    if (checked && route.area().excludesAny()) {
      steps.add(new CheckArea("the datum shift", route.area(), Chains.SHIFT_REACH));
    }
    FittedArea fit = route.fit();
    if (fit != null && !fit.afterShift()) {
      steps.add(new CheckCoverage(fit.plane(), fit.coverage()));
    }
    List<Leg> legs = route.legs();
    for (int next = 0; next < legs.size(); ) {
      List<Leg> inSpace =
          legs.stream().skip(next).takeWhile(leg -> leg.shift() instanceof Helmert).toList();
      Shift shift = legs.get(next).shift();
      if (shift instanceof GridShift grid) {
        add(new ShiftByGrid(grid), route.secret());
      } else if (shift instanceof PlaneShift fitted) {
        add(new ShiftOnPlane(fitted), route.secret());
      } else if (shift instanceof Offset offset) {
        add(new ShiftByOffset(offset), route.secret());
      } else {
        shiftInSpace(inSpace, route.secret());
      }
      next += Math.max(1, inSpace.size());
    }
    if (fit != null && fit.afterShift()) {
      steps.add(new CheckCoverage(fit.plane(), fit.coverage()));
    }
  }

  /** As one map, so that the height which one shift gives is not lost before the next. */
  private void shiftInSpace(List<Leg> legs, @Nullable String secret) {
    ShiftInSpace shift = ShiftInSpace.of(legs.stream().map(leg -> (Helmert) leg.shift()).toList());
    Ellipsoid from = legs.get(0).from();
    Geocentric to = new Geocentric(legs.get(legs.size() - 1).to());
    if (withHeight) {
      enterSpace(from);
      add(shift, secret);
      steps.add(new OutOfSpace(to));
    } else {
      add(new ShiftOnSurface(new Geocentric(from), shift, to), secret);
    }
  }

  private void enterSpace(Ellipsoid ellipsoid) {
    Geocentric geocentric = new Geocentric(ellipsoid);
    int last = steps.size() - 1;
    if (steps.get(last).equals(new OutOfSpace(geocentric))) {
      steps.remove(last);
    } else {
      steps.add(new IntoSpace(geocentric));
    }
  }

  private void checkPrefix(ReferenceSystem crs) {
    if (checked && crs instanceof ProjectedCrs plane && plane.zone().limitsEastings()) {
      add(new CheckPrefix(plane.zone()), crs);
    }
  }

  private void checkArea(String owner, Area area) {
    if (checked && area.excludesAny() && !area.equals(checkedArea)) {
      steps.add(new CheckArea(owner, area, Chains.AREA_REACH));
      checkedArea = area;
    }
  }

  private void add(Step step, ReferenceSystem crs) {
    add(step, crs.isConcealed() ? crs.spelling() : null);
  }

  private void add(Step step, @Nullable String secret) {
    steps.add(secret == null ? step : new Hidden(step, secret));
  }
}
