package io.zoneshift.jobs.engine;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.publish.Destination;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.runner.Cluster;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which layers of which files a run converts, and where each goes. */
final class LayerChoice {
  private final JobSpec spec;
  private final Destination destination;
  private final Cluster cluster;
  private final JobResult result;
  private final boolean tree;
  private final Deque<Source.Member> members = new ArrayDeque<>();
  private final Deque<LayerStages> ready = new ArrayDeque<>();
  private final boolean several;
  private final Set<String> unmatched = new LinkedHashSet<>();

  /** Opens nothing but a file of several layers, and the first file of a tree. */
  LayerChoice(
      JobSpec spec, Source source, Destination destination, Cluster cluster, JobResult result)
      throws IOException {
    this.spec = spec;
    this.destination = destination;
    this.cluster = cluster;
    this.result = result;
    tree = Drivers.isTree(spec.output());
    spec.namesForSomeLayers().forEach(unmatched::add);
    members.addAll(
        tree
            ? source.members(result.warnings::add)
            : List.of(
                new Source.Member("", source, Drivers.writerOf(cluster.storage(), spec.output()))));
    if (members.isEmpty()) {
      throw JobException.refused(
          "--input " + spec.input().name() + " has no file that Zoneshift converts.");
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
   * The layers of the next file; none after the last. A tree's files are opened only as their turn
   * comes, as each holds a sample.
   */
  List<LayerStages> nextFile() throws IOException {
    if (ready.isEmpty() && !members.isEmpty()) {
      expand(members.remove());
    }
    if (members.isEmpty() && !unmatched.isEmpty()) {
      throw JobException.usage(
          "No layer has the column '"
              + String.join("' or '", unmatched)
              + "', which a flag names.");
    }
    List<LayerStages> layers = List.copyOf(ready);
    ready.clear();
    return layers;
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
      ready.add(stages(member, tree ? open(member) : null, tree, List.of()));
      return;
    }
    Map<String, Layer> others = new LinkedHashMap<>();
    Map<Source.Member, Layer> placed = new LinkedHashMap<>();
    for (String name : names) {
      Source.Member own =
          new Source.Member(member.path(), member.source().withLayer(name), member.writer());
      Layer layer = open(own);
      if (spec.searchIn(layer, cluster).suggestsPosition()) {
        placed.put(own, layer);
      } else {
        others.put(name, layer);
      }
    }
    String file = tree ? member.path() : spec.input().name();
    JobException.requireUsage(
        placed.size() == 1 || (!placed.isEmpty() && member.writer().holdsLayers()),
        "%s has %s. Choose with --layer among '%s'."
            .formatted(
                file,
                placed.isEmpty()
                    ? "no layer whose columns look like coordinates"
                    : "several layers, and the output holds one",
                String.join("', '", names)));
    Layer first = placed.values().iterator().next();
    boolean kept =
        member.writer().holdsLayers()
            && member.writer().formats().contains(first.format())
            && first.files().size() == 1;
    List<Layer> passedOver = kept ? List.copyOf(others.values()) : List.of();
    placed.forEach(
        (own, layer) -> ready.add(stages(own, layer, tree || placed.size() > 1, passedOver)));
    if (!others.isEmpty()) {
      (kept ? result.notes : result.warnings)
          .add(
              "Nothing was converted in '%s' of %s, which %s."
                  .formatted(
                      String.join("', '", others.keySet()),
                      file,
                      kept ? "the output has unchanged" : "the output lacks"));
    }
  }

  private Layer open(Source.Member member) throws IOException {
    try {
      // A warning about a whole file comes with each of its layers.
      return member
          .source()
          .open(
              warning -> {
                if (!result.warnings.contains(warning)) {
                  result.warnings.add(warning);
                }
              });
    } catch (IOException | RuntimeException e) {
      throw member.source().explain(e);
    }
  }

  private LayerStages stages(
      Source.Member member, @Nullable Layer layer, boolean amongSeveral, List<Layer> passedOver) {
    if (!amongSeveral) {
      return new LayerStages(spec, member, layer, passedOver, destination, cluster, result);
    }
    Layer opened = requireNonNull(layer);
    unmatched.removeIf(Headers.ofAll(Stream.concat(Stream.of(opened), passedOver.stream()))::has);
    return new LayerStages(
        spec.forLayer(opened, member.path(), passedOver),
        member,
        opened,
        passedOver,
        destination,
        cluster,
        result.ofLayer());
  }
}
