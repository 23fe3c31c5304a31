package io.zoneshift.jobs.format.geojson;

import com.fasterxml.jackson.databind.JsonNode;
import io.zoneshift.jobs.layer.Cells;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The origins of a batch's rows, with the features that they were read from. Columns can't tell
 * null from absent or 7 from "7", so a GeoJSON output copies from these.
 */
final class SourceFeatures implements Cells {
  private final List<JsonNode> features;
  private final Cells origins;

  SourceFeatures(List<JsonNode> features, Cells origins) {
    this.features = features;
    this.origins = origins;
  }

  JsonNode feature(int row) {
    return features.get(row);
  }

  @Override
  public @Nullable Object get(int row) {
    return origins.get(row);
  }

  @Override
  public Cells select(int[] rows) {
    return new SourceFeatures(
        Arrays.stream(rows).mapToObj(features::get).toList(), origins.select(rows));
  }
}
