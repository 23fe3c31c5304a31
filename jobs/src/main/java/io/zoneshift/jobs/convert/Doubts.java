package io.zoneshift.jobs.convert;

import io.zoneshift.jobs.columns.Place;
import io.zoneshift.jobs.geo.GeoMetadata;
import io.zoneshift.jobs.headers.Headers;
import io.zoneshift.jobs.runtime.Words;
import io.zoneshift.jobs.survey.Survey;
import io.zoneshift.plan.Method;
import io.zoneshift.plan.Request;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Warnings of what a run rightly does, but its user may not have meant. */
final class Doubts {
  // Building a tile costs more than this many points do by the exact chain.
  private static final long FEWEST_ROWS_PER_TILE = 50;
  private static final long MANY_TILES = 5000;

  private Doubts() {}

  static List<String> about(Conversion conversion) {
    List<String> doubts = new ArrayList<>();
    GeoMetadata before = conversion.input().geo();
    String first = conversion.sourceNames().get(0);
    List<String> others =
        conversion.input().names().stream()
            .filter(name -> !conversion.sourceNames().contains(name))
            .toList();
    if (new Headers(others).namesPlace()
        || (before != null && !Collections.disjoint(before.columns(), others))) {
      doubts.add(
          "Only "
              + String.join(" and ", conversion.sourceNames())
              + " converted: other columns that hold coordinates or geometry stay in their old"
              + " CRS.");
    }
    if (before != null
        && before.hasSphericalEdges(first)
        && !conversion.request().target().metric().angular()) {
      doubts.add(
          "The edges of '"
              + first
              + "' were geodesics, and are now straight lines between the converted vertices.");
    }
    return doubts;
  }

  /** What the survey shows. */
  static List<String> about(Conversion conversion, Survey survey) {
    List<String> doubts = new ArrayList<>();
    if (survey.withoutCoordinates() > 0) {
      doubts.add(
          "No coordinates in "
              + Words.counted(survey.withoutCoordinates(), "row")
              + ", kept with none.");
    }
    Request request = conversion.request();
    if (request.options().method() == Method.TILE
        && request.usesTiles()
        && conversion.place() instanceof Place.Points
        && survey.tileCount() >= MANY_TILES
        && survey.accepted().rows() < FEWEST_ROWS_PER_TILE * survey.tileCount()) {
      doubts.add(
          "With %s in %s, --method exact would be faster."
              .formatted(
                  Words.counted(survey.accepted().rows(), "row"),
                  Words.counted(survey.tileCount(), "tile")));
    }
    return doubts;
  }
}
