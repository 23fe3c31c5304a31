package io.zoneshift.jobs.format.geojson;

import io.zoneshift.jobs.format.OutputColumn;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputPlan;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Says where each column of an output goes in a feature. Columns are given by their indexes.
 *
 * @param geometry the column of the feature's geometry
 * @param copies whether features are copied from the input's, with these changes
 * @param renamed the new names of the input's properties, by their old ones
 * @param replaced the columns that give the input's properties new values, by their old names
 * @param added the columns that become properties, after any that are copied
 */
record FeatureColumns(
    List<OutputColumn> all,
    int geometry,
    boolean copies,
    Map<String, String> renamed,
    Map<String, Integer> replaced,
    List<Integer> added)
    implements Serializable {

  static FeatureColumns of(OutputPlan plan, OutputColumns columns) {
    List<OutputColumn> all = columns.all();
    int geometry = all.indexOf(columns.firstGeometry().orElseThrow());
    List<GeoJsonMember> members = copiedMembers(plan);
    Map<String, String> renamed = new HashMap<>();
    Map<String, Integer> replaced = new HashMap<>();
    List<Integer> added = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      OutputColumn column = all.get(i);
      if (i >= members.size()) {
        // GeoParquet's boxes only serve its readers' searches.
        if (i != geometry && column.content() != OutputColumn.Content.BOX) {
          added.add(i);
        }
        continue;
      }
      boolean newName = !column.name().equals(plan.layer().names().get(i));
      boolean newValue =
          column.content() != OutputColumn.Content.COPY || plan.types().containsKey(i);
      if (members.get(i).owner() == GeoJsonMember.Owner.PROPERTIES) {
        if (newName) {
          renamed.put(members.get(i).name(), column.name());
        }
        if (newValue) {
          replaced.put(members.get(i).name(), i);
        }
      } else if (newName || newValue) {
        added.add(i);
      }
    }
    return new FeatureColumns(all, geometry, copiesFeatures(plan), renamed, replaced, added);
  }

  /** Whether the input is GeoJSON, and its features' own geometries are converted. */
  static boolean copiesFeatures(OutputPlan plan) {
    return plan.layer() instanceof GeoJsonLayer layer
        && plan.position().columns().equals(List.of(layer.members().size()));
  }

  private static List<GeoJsonMember> copiedMembers(OutputPlan plan) {
    return copiesFeatures(plan)
        ? List.copyOf(((GeoJsonLayer) plan.layer()).members().keySet())
        : List.of();
  }
}
