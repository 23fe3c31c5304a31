package io.zoneshift.jobs.engine;

import io.zoneshift.jobs.corrections.Corrections;
import io.zoneshift.jobs.position.RowSources;
import io.zoneshift.plan.Request;
import org.jspecify.annotations.Nullable;

/**
 * Holds a layer's transform, with all its definitions read.
 *
 * @param request the one by which the output is planned
 * @param column null where that request serves all rows
 */
record LayerTransform(Request request, RowSources sources, @Nullable SourceColumn column) {
  static LayerTransform of(Request request) {
    return new LayerTransform(request, RowSources.of(request), null);
  }

  static LayerTransform of(SourceColumn column) {
    RowSources sources = column.resolve(Corrections.NONE);
    return new LayerTransform(sources.all().get(0).request(), sources, column);
  }

  /** The rows' systems, with any that corrections put in the column. */
  RowSources sourcesAfter(Corrections corrections) {
    return column == null || !corrections.columns().contains(column.column())
        ? sources
        : column.resolve(corrections);
  }
}
