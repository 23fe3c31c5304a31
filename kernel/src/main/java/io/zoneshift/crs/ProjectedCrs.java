package io.zoneshift.crs;

import io.zoneshift.geodesy.Area;
import io.zoneshift.geodesy.Projection;
import org.jspecify.annotations.Nullable;

/**
 * One plane.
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
}
