package io.zoneshift.jobs.engine;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.position.Areas;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.publish.Workbench;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.report.RowCounts;
import io.zoneshift.jobs.runner.Cluster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;

/** Adds up the results of a run's layers, for the one report. */
final class LayerTotals {
  private static final String LAYER_COLUMN = "source_layer";

  private final Cluster cluster;
  private final JobResult.Builder total;
  private final boolean tree;
  private final List<InputFile> files = new ArrayList<>();
  private final List<Long> rowCounts = new ArrayList<>();
  private final Set<String> positionColumns = new LinkedHashSet<>();
  private final List<Rejects> rejects = new ArrayList<>();

  /** The table of a layer that has any. */
  private record Rejects(String layer, Path table) {}

  LayerTotals(Cluster cluster, JobResult.Builder total, boolean tree) {
    this.cluster = cluster;
    this.total = total;
    this.tree = tree;
  }

  /** Does some work on a layer, and names that in any failure. */
  static <T> T naming(LayerStages layer, IOSupplier<T> work) {
    try {
      return work.get();
    } catch (IOException | RuntimeException e) {
      throw layer.member().source().explain(e).adding("This is in " + layer.name() + ".");
    }
  }

  /** Takes a layer as far as it has come. */
  void add(LayerStages layer, Workbench bench) {
    JobResult.Builder own = layer.result();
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
    if (rows.rejected() > 0) {
      rejects.add(new Rejects(layer.name(), bench.rejects()));
    }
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

  private void addProofs(JobResult.Builder own) {
    JobResult.SampleProof sample = requireNonNull(own.sample);
    JobResult.SampleProof before =
        requireNonNullElse(total.sample, new JobResult.SampleProof(0, 0, 0));
    total.sample =
        new JobResult.SampleProof(
            before.tiles() + sample.tiles(),
            Math.max(before.largestError(), sample.largestError()),
            Math.max(before.bound(), sample.bound()));
    if (own.areas != null) {
      total.areas = requireNonNullElse(total.areas, new Areas());
      total.areas.merge(own.areas);
      total.parcels =
          Stream.concat(total.parcels.stream(), own.parcels.stream())
              .sorted(
                  Comparator.comparingDouble(
                      parcel -> -Math.abs(parcel.afterM2() - parcel.beforeM2())))
              .limit(Areas.MOST_LISTED)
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

  /**
   * Makes one table of all rejects, with the columns of every layer as text, and each row's layer.
   */
  void joinRejects(Workbench whole) throws IOException {
    Set<String> own = new LinkedHashSet<>();
    for (Rejects table : rejects) {
      own.addAll(open(table).names());
    }
    own.removeAll(OutputColumns.OF_REJECTS);
    List<String> given = List.copyOf(own);
    List<String> names = new ArrayList<>(new Headers(given).distinct(List.of(LAYER_COLUMN)));
    names.add(LAYER_COLUMN);
    Sink sink =
        Drivers.reportTable(
            OutputColumns.withOurs(Frames.schemaOf(names, DataTypes.StringType)),
            whole.staging(whole.rejects()));
    try (Sink.SplitWriter out = sink.open(cluster.storage(), 0)) {
      for (Rejects table : rejects) {
        Layer layer = open(table);
        layer.readWhile(
            cluster,
            batch -> {
              List<Cells> columns =
                  new ArrayList<>(given.stream().map(name -> asText(layer, batch, name)).toList());
              columns.add(Cells.ofText(table.layer()));
              OutputColumns.OF_REJECTS.forEach(
                  name -> columns.add(batch.columns().get(layer.names().indexOf(name))));
              Uncheck.run(() -> out.write(new Batch(batch.size(), columns)));
              return true;
            });
      }
      sink.complete(cluster.storage(), out.commit());
    }
  }

  private Layer open(Rejects table) throws IOException {
    return Drivers.source(cluster, "The rejects", table.table().toString(), TextOptions.NONE)
        .open(warning -> {});
  }

  private static Cells asText(Layer layer, Batch batch, String name) {
    int column = layer.names().indexOf(name);
    if (column < 0) {
      return Cells.NULLS;
    }
    Function<Object, String> text = CellText.of(layer.typeOf(column));
    return row ->
        Optional.ofNullable(batch.columns().get(column).get(row))
            .map(text)
            .map(UTF8String::fromString)
            .orElse(null);
  }
}
