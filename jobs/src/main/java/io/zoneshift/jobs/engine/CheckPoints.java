package io.zoneshift.jobs.engine;

import io.zoneshift.Status;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.position.NotationSearch;
import io.zoneshift.jobs.position.PointPair;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.plan.Diagnosis;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import io.zoneshift.text.Numbers;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Converts points that are known in both systems, and refuses a run that misses them: its
 * definitions must have changed.
 *
 * @param columns the source's and the target's, each east first; none to tell them by their names
 * @param tolerance in metres
 */
public record CheckPoints(
    String file, @Nullable String encoding, List<String> columns, double tolerance) {
  // Each names a source's field, and then a target's.
  private static final List<List<String>> USUAL_NAMES =
      List.of(
          List.of("source_%s", "target_%s"),
          List.of("from_%s", "to_%s"),
          List.of("%s_source", "%s"),
          List.of("%s_source", "%s_target"),
          List.of("%s", "target_%s"),
          List.of("%s", "%s"));

  Source source(Cluster cluster) throws IOException {
    return Drivers.source(cluster, "--check-points", file, TextOptions.NONE.withEncoding(encoding));
  }

  /** Converts them on the driver, records the result, and refuses the run if any is off. */
  void verify(Plan plan, Cluster cluster, JobResult result) throws IOException {
    Layer layer = source(cluster).open(result.warnings::add).requireNamed();
    Request request = plan.request();
    int half = request.sourceFields().size();
    List<Integer> found = findColumns(new Headers(layer.names()), request);
    List<PointPair> pairs =
        PointPair.read(
            new NotationSearch(layer, TextOptions.NONE, cluster),
            0,
            found.subList(0, half),
            request.source(),
            found.subList(half, 2 * half),
            request.target());
    if (pairs.isEmpty()) {
      throw JobException.usage("--check-points holds no point.");
    }
    List<Double> misses = pairs.stream().map(pair -> miss(plan, pair, layer)).toList();
    long failed = misses.stream().filter(miss -> miss > tolerance).count();
    double largest = Collections.max(misses);
    result.checkPoints = new JobResult.CheckedPoints(pairs.size(), failed, largest, tolerance);
    if (failed > 0) {
      throw JobException.refused(
          "Proof failed: %s of %s missed by more than --check-tolerance %s. The worst, %s, is %s off. Have --from, --to or the EPSG version changed?"
              .formatted(
                  Words.grouped(failed),
                  Words.counted(pairs.size(), "check point"),
                  Numbers.plain(tolerance),
                  layer.locate(pairs.get(misses.indexOf(largest)).origin()),
                  Words.length(largest)));
    }
  }

  private static double miss(Plan plan, PointPair pair, Layer layer) {
    String failure = "Proof failed: the check point at %s is %s";
    if (!pair.isWhole()) {
      throw JobException.refused(
          failure.formatted(
              layer.locate(pair.origin()), "not " + countInWords(plan.request()) + " numbers."));
    }
    double[] point = Arrays.copyOf(pair.source(), 3);
    byte status = plan.transform().apply(point);
    if (status != StatusCode.OK) {
      String cause =
          Diagnosis.forCommand(plan.request()).of(Arrays.copyOf(pair.source(), 3), status);
      throw JobException.refused(
          failure.formatted(
              layer.locate(pair.origin()), Status.ofCode(status).label() + ": " + cause));
    }
    return SampleCheck.distance(plan.request(), point, pair.target());
  }

  private static String countInWords(Request request) {
    return request.needsHeight() ? "six" : "four";
  }

  private List<Integer> findColumns(Headers headers, Request request) {
    int count = 2 * request.sourceFields().size();
    if (!columns.isEmpty()) {
      if (columns.size() != count) {
        throw JobException.usage(
            "--check-columns needs "
                + countInWords(request)
                + " names: source and target, each east first.");
      }
      return columns.stream().map(name -> headers.indexOf("--check-columns", name)).toList();
    }
    for (List<String> usual : USUAL_NAMES) {
      List<String> names =
          Stream.concat(
                  request.sourceFields().stream().map(usual.get(0)::formatted),
                  request.targetFields().stream().map(usual.get(1)::formatted))
              .toList();
      if (names.stream().distinct().filter(headers::has).count() == count) {
        return names.stream().map(name -> headers.indexOf("--check-points", name)).toList();
      }
    }
    int width = headers.names().size();
    if (width < count) {
      throw JobException.usage(
          "--check-points needs %s coordinate columns, under a header. %s"
              .formatted(countInWords(request), headers.listed()));
    }
    // This guess can't pass in silence: wrong columns fail the check.
    return IntStream.range(width - count, width).boxed().toList();
  }
}
