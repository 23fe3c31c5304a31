package io.zoneshift.jobs.engine;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.GeometryCells;
import io.zoneshift.jobs.position.Position;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.plan.Options;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import io.zoneshift.via.MissingShiftException;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Resolves the transform of each layer of a run, and remembers the files of definitions that it
 * read.
 */
final class TransformResolver {
  private static final int RANKING_ROWS = 1000;
  private static final int RANKING_SPOTS = 32;

  private final Cluster cluster;
  private final ChecksummedFiles files;
  private final DefinitionFiles opener;
  // By the declared source, so that a thousand files do not read a grid a thousand times.
  private final Map<Optional<ReferenceSystem>, Request> known = new HashMap<>();

  TransformResolver(Cluster cluster) {
    this.cluster = cluster;
    files = new ChecksummedFiles(cluster.storage());
    opener = new AreaFiles(files, cluster);
  }

  /** SHA-256 by path. */
  Map<String, String> checksums() {
    return files.checksums();
  }

  /** Opens the layer only if {@code --from} is left out, so that a wrong command fails at once. */
  LayerTransform of(LayerStages stages) throws IOException {
    LayerTransform transform;
    try {
      transform = resolve(stages);
    } catch (MissingShiftException e) {
      throw rankedByData(e, stages);
    }
    stages.spec().columns().requireSuited(transform.request().source());
    stages.result().plan = Plan.of(transform.request());
    return transform;
  }

  private LayerTransform resolve(LayerStages stages) throws IOException {
    TransformSpec transform = stages.spec().transform();
    String column = stages.spec().rows().fromColumn();
    if (column != null && !stages.layer().names().isEmpty()) {
      return LayerTransform.of(
          SourceColumn.scan(stages.layer(), column, transform, opener, cluster));
    }
    ReferenceSystem declared =
        column != null
            ? TransformSpec.crs("--to", transform.to(), transform.withSite(opener))
            : transform.from() == null
                ? DeclaredCrs.of(stages.layer(), stages.spec().columns())
                : null;
    return LayerTransform.of(
        known.computeIfAbsent(
            Optional.ofNullable(declared), key -> transform.resolve(opener, declared)));
  }

  /** Puts first the shifts for where a sample of the input lies, if it can be had. */
  private MissingShiftException rankedByData(MissingShiftException refusal, LayerStages stages) {
    if (!refusal.offersChoice()) {
      return refusal;
    }
    try {
      Layer layer = stages.layer();
      Request asItIs = new Request(refusal.source(), refusal.source(), Options.DEFAULTS);
      Position position =
          Position.find(stages.spec().searchIn(layer, cluster), asItIs, GeometryCells.Form.PLAIN)
              .get(0);
      Batch rows = layer.sample(cluster, position.columns(), RANKING_ROWS, RANKING_SPOTS).rows();
      return refusal.forPoints(
          position.points(rows.columns(), rows.size()).stream()
              .filter(point -> point.length > 0)
              .toList());
    } catch (IOException | JobException e) {
      // The missing shift is the first thing to mend, and the next run will tell of this.
      return refusal;
    }
  }
}
