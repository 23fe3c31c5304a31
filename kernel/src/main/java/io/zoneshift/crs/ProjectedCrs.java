package io.zoneshift.crs;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.geodesy.Area;
import io.zoneshift.geodesy.Projection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives coordinates on the plane of one projection.
 *
 * @param plane its definition in EPSG's terms; null for a local grid that those can't express
 */
public record ProjectedCrs(
    String spelling,
    String name,
    Datum datum,
    Area area,
    Projection projection,
    Axes axes,
    Zone zone,
    @Nullable Plane plane)
    implements ReferenceSystem {
  /** The same with a projection that differs only in its domain. */
  public ProjectedCrs projectedBy(Projection limited) {
    return new ProjectedCrs(spelling, name, datum, area, limited, axes, zone, plane);
  }

  @Override
  public Metric metric() {
    return new Metric(false, axes.metresPerUnit());
  }

  @Override
  public ProjectedCrs as(String newSpelling, Datum newDatum, Area newArea) {
    return new ProjectedCrs(newSpelling, name, newDatum, newArea, projection, axes, zone, plane);
  }

  /** The same with no false origin, and so in no zone. */
  public ProjectedCrs atNaturalOrigin() {
    return new ProjectedCrs(
        spelling, name, datum, area, projection, axes.atNaturalOrigin(), Zone.NONE, null);
  }

  @Override
  public void addStepsToDegrees(ChainBuilder chain) {
    chain.add(new Unproject(projection, axes));
  }

  @Override
  public void addStepsFromDegrees(ChainBuilder chain) {
    chain.add(new Project(projection, axes));
  }

  @Override
  public void addChecks(ChainBuilder chain) {
    if (zone.limitsEastings()) {
      chain.addCheck(new CheckPrefix(zone));
    }
  }

  @Override
  public Optional<Translation> translationTo(ReferenceSystem target) {
    return target instanceof ProjectedCrs to
            && projection.equals(to.projection)
            && axes.atNaturalOrigin().equals(to.axes.atNaturalOrigin())
        ? Optional.of(
            new Translation(
                to.axes.falseEasting() - axes.falseEasting(),
                to.axes.falseNorthing() - axes.falseNorthing()))
        : Optional.empty();
  }

  @Override
  public int handedness() {
    return projection.isConformal() ? axes.eastSign() * axes.northSign() : 0;
  }

  @Override
  public List<ProjectedCrs> planes() {
    return List.of(this);
  }

  /** Goes from a plane to degrees. */
  record Unproject(Projection projection, Axes axes) implements Step {
    @Override
    public byte apply(double[] point) {
      axes.toMetres(point);
      return projection.inverse(point) ? StatusCode.OK : StatusCode.OUTSIDE_DOMAIN;
    }

    @Override
    public boolean isRegularAround(double[] point, double groundMetres) {
      axes.toMetres(point);
      return projection.inverse(point)
          && projection.isSmoothAround(point[0], point[1], groundMetres);
    }

    @Override
    public String describe() {
      return "inverse " + projection.describe() + ", " + axes.describe();
    }
  }

  /** Goes from degrees to a plane. */
  record Project(Projection projection, Axes axes) implements Step {
    @Override
    public byte apply(double[] point) {
      return isRegularAround(point, 0) ? StatusCode.OK : StatusCode.OUTSIDE_DOMAIN;
    }

    @Override
    public boolean isRegularAround(double[] point, double groundMetres) {
      boolean regular =
          (groundMetres == 0 || projection.isSmoothAround(point[0], point[1], groundMetres))
              && projection.forward(point);
      axes.fromMetres(point);
      return regular;
    }

    @Override
    public String describe() {
      return projection.describe() + ", " + axes.describe();
    }
  }

  /** Refuses an easting that does not carry its zone's number. */
  private record CheckPrefix(Zone zone) implements Step {
    @Override
    public byte apply(double[] point) {
      return zone.admits(point[0]) ? StatusCode.OK : StatusCode.WRONG_ZONE;
    }

    @Override
    public boolean isRegularAround(double[] point, double groundMetres) {
      return true;
    }

    @Override
    public String describe() {
      return "check that the easting "
          + (zone.isPrefixed() ? "carries zone " + zone.number() : "carries no prefix");
    }
  }
}
