package io.zoneshift.jobs.engine;

import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputDriver;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.Rewriter;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.layout.TileLayout;
import io.zoneshift.jobs.publish.LayerPaths;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.runner.Runner;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Makes the one pass over the rows, in which each is read, converted and staged. It runs <em>in
 * place</em>, on any {@link Runner}, where no row moves to another split; and else <em>by rows</em>
 * that Spark reads or shuffles.
 */
record ConversionPass(
    OutputPlan plan,
    RowRules rules,
    OutputDriver driver,
    OutputColumns columns,
    Sink sink,
    Sink rejects,
    LayerPaths paths) {
  private static final String ROWS_MOVE = "the layout moves rows";

  /**
   * A finished pass.
   *
   * @param rewriter set if it spliced
   * @param reason why any rows were not spliced
   */
  record FinishedPass(SplitResult result, @Nullable Rewriter rewriter, String reason) {}

  static ConversionPass of(OutputPlan plan, RowRules rules, OutputDriver driver, LayerPaths paths) {
    OutputColumns columns = OutputColumns.of(plan, driver);
    return new ConversionPass(
        plan,
        rules,
        driver,
        columns,
        driver.sink(plan, columns, paths.staging(paths.data())),
        Drivers.reportTable(columns.rejects(), paths.staging(paths.rejects())),
        paths);
  }

  FinishedPass run() throws IOException {
    Cluster cluster = plan.cluster();
    Layer layer = plan.layer();
    List<String> files = layer.files().stream().map(file -> file.uri().toString()).toList();
    SplitTask task =
        new SplitTask(rules.withRepeatedKeys(layer, cluster), columns, files, sink, rejects);
    int cores = cluster.runner().cores();
    long splitBytes = cluster.splitBytesOf(layer.bytes());
    Optional<String> obstacle =
        driver
            .obstacleToRewriting(plan)
            .or(() -> rules.obstacleToRewriting(plan.options().keepSource()));
    if (plan.layout() == Layout.KEEP) {
      return obstacle.isEmpty()
          ? spliced(task, splitBytes)
          : inOrder(task, splitBytes, obstacle.get());
    }
    Long rowsPerFile = plan.options().rowsPerFile();
    TileLayout tiles = TileLayout.of(layer, rules, rowsPerFile, cluster);
    if (obstacle.isEmpty()
        && plan.layout() == Layout.TILES
        && rowsPerFile == null
        && tiles.looksDone(cores)) {
      FinishedPass done = spliced(task, Long.MAX_VALUE);
      if (done.result().tally().isGrouped()) {
        return done;
      }
      // The sample was wrong, as it may be for a few stray rows.
      cluster.storage().delete(paths.data());
      cluster.storage().delete(paths.rejects());
    }
    layer.requireLossless(cluster, ROWS_MOVE);
    Optional<SplitResult> result =
        Frames.scan(
            cluster, tiles.shuffled(cluster), layer.schema(), task::run, SplitResult::merge);
    return new FinishedPass(result.orElseGet(this::nothing), null, ROWS_MOVE);
  }

  private SplitResult nothing() {
    return SplitResult.empty(rules.positions().size());
  }

  private FinishedPass spliced(SplitTask task, long splitBytes) throws IOException {
    Rewriter rewriter = driver.rewriter(plan, columns, sink, rejects, splitBytes);
    SplitResult result =
        plan.cluster()
            .runner()
            .run(
                rewriter.splitCount(),
                (storage, split) -> task.rewrite(storage, split, rewriter),
                SplitResult::merge)
            .orElseGet(this::nothing);
    return new FinishedPass(result, rewriter, "their row groups had rejects");
  }

  private FinishedPass inOrder(SplitTask task, long splitBytes, String reason) throws IOException {
    Layer layer = plan.layer();
    layer.requireLossless(plan.cluster(), reason);
    if (layer.splits().isEmpty() && !layer.files().isEmpty()) {
      plan.cluster().readInOrder(splitBytes);
    }
    Optional<SplitResult> result = layer.scan(plan.cluster(), task::run, SplitResult::merge);
    return new FinishedPass(result.orElseGet(this::nothing), null, reason);
  }
}
