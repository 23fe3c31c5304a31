package io.zoneshift.jobs.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.position.AreaChanges;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.report.RowCounts;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Adds up the results of a run's layers, for the one report. */
final class LayerTotals {

  private final JobResult total;
  private final boolean tree;
  private final List<InputFile> files = new ArrayList<>();
  private final List<Long> rowCounts = new ArrayList<>();
  private final Set<String> positionColumns = new LinkedHashSet<>();

  LayerTotals(JobResult total, boolean tree) {

    this.total = total;
    this.tree = tree;
  }

  /** Takes a layer as far as it has come. */
  void add(LayerStages layer) {
    JobResult own = layer.result();
    own.warnings.forEach(warning -> total.warnings.add(layer.name() + ": " + warning));
    own.notes.forEach(note -> total.notes.add(layer.name() + ": " + note));
    total.sources = Stream.concat(total.sources.stream(), own.sources.stream()).distinct().toList();
    RowCounts rows = own.rows;
    if (rows == null) {
      return;
    }
    JobResult.OutputFacts output = requireNonNull(own.output);
    total.layers.add(
        new JobResult.LayerFacts(
            layer.name(),
            output.format(),
            own.sources.get(0).spelling(),
            rows.input(),
            rows.accepted(),
            rows.rejected()));
    total.rows = total.rows == null ? rows : total.rows.plus(rows);

    addFiles(requireNonNull(own.input));
    positionColumns.addAll(output.positionColumns());
    total.output =
        new JobResult.OutputFacts(
            output.path(),
            tree ? "same" : output.format(),
            output.layout(),
            List.of(),
            List.of(),
            List.copyOf(positionColumns),
            List.of(),
            Map.of(),
            output.report());
    addProofs(own);
  }

  /** The layers of one file follow each other. */
  private void addFiles(JobResult.InputFacts input) {
    for (InputFile file : input.files()) {
      int last = files.size() - 1;
      long rows = input.rows().get(file.number());
      if (last >= 0 && files.get(last).uri().equals(file.uri())) {
        rowCounts.set(last, rowCounts.get(last) + rows);
      } else {
        files.add(
            new InputFile(
                files.size(), file.uri(), file.name(), file.bytes(), file.modified(), Map.of()));
        rowCounts.add(rows);
      }
    }
    total.input =
        new JobResult.InputFacts(
            input.path(), tree ? "tree" : input.format(), files, rowCounts, null);
  }

  private void addProofs(JobResult own) {
    JobResult.SampleProof sample = requireNonNull(own.sample);
    JobResult.SampleProof before =
        requireNonNullElse(total.sample, new JobResult.SampleProof(0, 0, 0));
    total.sample =
        new JobResult.SampleProof(
            before.tiles() + sample.tiles(),
            Math.max(before.largestError(), sample.largestError()),
            Math.max(before.bound(), sample.bound()));
    if (own.areas != null) {
      total.areas = requireNonNullElse(total.areas, new AreaChanges());
      total.areas.merge(own.areas);
      total.parcels =
          Stream.concat(total.parcels.stream(), own.parcels.stream())
              .sorted(
                  Comparator.comparingDouble(
                      parcel -> -Math.abs(parcel.afterM2() - parcel.beforeM2())))
              .limit(AreaChanges.MOST_LISTED)
              .toList();
    }
    if (own.splicing != null) {
      total.splicing =
          new JobResult.Splicing(
              own.splicing.splicedRows()
                  + (total.splicing == null ? 0 : total.splicing.splicedRows()),
              "some files can't be copied in place");
    }
    if (own.readBack != null) {
      total.readBack = total.readBack == null ? own.readBack : total.readBack.plus(own.readBack);
    }
  }
}
