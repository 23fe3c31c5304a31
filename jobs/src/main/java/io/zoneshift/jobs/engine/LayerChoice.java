package io.zoneshift.jobs.engine;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.ColumnSearch;
import io.zoneshift.jobs.publish.Destination;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.runner.Cluster;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decides which layers of which files a run converts, and where each goes. */
final class LayerChoice {
  private final JobSpec spec;
  private final Destination destination;
  private final Cluster cluster;
  private final JobResult.Builder result;
  private final boolean tree;
  private final Deque<Source.Member> members = new ArrayDeque<>();
  private final Deque<LayerStages> ready = new ArrayDeque<>();
  private final boolean several;

  /** Opens nothing but a file of several layers, and the first file of a tree. */
  LayerChoice(
      JobSpec spec,
      Source source,
      Destination destination,
      Cluster cluster,
      JobResult.Builder result)
      throws IOException {
    this.spec = spec;
    this.destination = destination;
    this.cluster = cluster;
    this.result = result;
    tree = Drivers.isTree(spec.output());
    members.addAll(
        tree
            ? source.members(result.warnings::add)
            : List.of(
                new Source.Member("", source, Drivers.writerOf(cluster.storage(), spec.output()))));
    if (members.isEmpty()) {
      throw JobException.refused(
          "--input " + spec.input() + " has no file that Zoneshift converts.");
    }
    expand(members.remove());
    several = tree || ready.size() > 1;
    if (several) {
      requireNoFlagOfOneLayer();
    }
  }

  /** Whether the run has parts, each with a result of its own. */
  boolean isSeveral() {
    return several;
  }

  LayerStages first() {
    return ready.element();
  }

  /**
   * Null after the last. A tree's files are opened only as their turn comes, as each holds a
   * sample.
   */
  @Nullable LayerStages next() throws IOException {
    if (ready.isEmpty() && !members.isEmpty()) {
      expand(members.remove());
    }
    return ready.poll();
  }

  private void requireNoFlagOfOneLayer() {
    Map<String, @Nullable Object> flags = new LinkedHashMap<>();
    flags.put("--output-layer", spec.content().layer());
    flags.put("--corrections", spec.rows().corrections());
    flags.put("--by", spec.limits().by());
    flags.put("--max-moved", spec.limits().maxMoved());
    flags.forEach(
        (flag, value) ->
            JobException.requireUsage(
                value == null,
                flag
                    + " is for one layer, and this input has several. Convert one file, and choose its layer with --layer."));
  }

  private void expand(Source.Member member) throws IOException {
    List<String> names = spec.text().layer() == null ? member.source().layers() : List.of();
    if (names.size() <= 1) {
      ready.add(stages(member, tree ? open(member) : null, tree));
      return;
    }
    List<String> others = new ArrayList<>();
    Map<Source.Member, Layer> placed = new LinkedHashMap<>();
    for (String name : names) {
      Source.Member own =
          new Source.Member(member.path(), member.source().withLayer(name), member.writer());
      Layer layer = open(own);
      if (new ColumnSearch(layer, spec.columns(), spec.text(), cluster).suggestsPosition()) {
        placed.put(own, layer);
      } else {
        others.add(name);
      }
    }
    String file = tree ? member.path() : spec.input();
    JobException.requireUsage(
        placed.size() == 1 || (!placed.isEmpty() && member.writer().holdsLayers()),
        "%s has %s. Choose with --layer among '%s'."
            .formatted(
                file,
                placed.isEmpty()
                    ? "no layer whose columns look like coordinates"
                    : "several layers, and the output holds one",
                String.join("', '", names)));
    placed.forEach((own, layer) -> ready.add(stages(own, layer, tree || placed.size() > 1)));
    if (!others.isEmpty()) {
      boolean kept =
          member.writer().holdsLayers()
              && placed.values().iterator().next().files().size() == 1
              && member.writer().formats().contains(placed.values().iterator().next().format());
      (kept ? result.notes : result.warnings)
          .add(
              "No coordinates were found in '%s' of %s, which %s."
                  .formatted(
                      String.join("', '", others),
                      file,
                      kept ? "the output has unchanged" : "the output lacks"));
    }
  }

  private Layer open(Source.Member member) throws IOException {
    try {
      return member.source().open(result.warnings::add);
    } catch (IOException | RuntimeException e) {
      throw member.source().explain(e);
    }
  }

  private LayerStages stages(Source.Member member, @Nullable Layer layer, boolean amongSeveral) {
    return amongSeveral
        ? new LayerStages(
            spec.forLayer(requireNonNull(layer), member.path()),
            member,
            layer,
            destination,
            cluster,
            result.ofLayer())
        : new LayerStages(spec, member, layer, destination, cluster, result);
  }
}
