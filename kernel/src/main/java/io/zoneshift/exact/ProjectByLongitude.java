package io.zoneshift.exact;

import io.zoneshift.crs.ZonedCrs;

/** From degrees to the zone that holds the longitude. */
final class ProjectByLongitude extends ZoneSwitch {
  ProjectByLongitude(ZonedCrs crs) {
    super(crs, Project::new);
  }

  @Override
  int zoneOf(double[] point) {
    return system.zoneOf(point[0]);
  }

  @Override
  public String describe() {
    return "Gauss-Krüger in the "
        + system.width()
        + "-degree zone of the longitude, with its prefix";
  }
}
