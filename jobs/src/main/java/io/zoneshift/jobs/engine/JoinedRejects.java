package io.zoneshift.jobs.engine;

import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.publish.LayerPaths;
import io.zoneshift.jobs.report.RowCounts;
import io.zoneshift.jobs.runner.Cluster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Makes one table of the rejects of several layers, with all their columns as text, and each row's
 * layer.
 */
final class JoinedRejects {
  private static final String LAYER_COLUMN = "source_layer";

  private final Cluster cluster;
  private final List<LayerRejects> rejects = new ArrayList<>();

  private record LayerRejects(String layer, Path table) {}

  JoinedRejects(Cluster cluster) {
    this.cluster = cluster;
  }

  /** Takes the table of a layer, if it has come as far as to reject rows. */
  void add(LayerStages layer, LayerPaths paths) {
    RowCounts rows = layer.result().rows;
    if (rows != null && rows.rejected() > 0) {
      rejects.add(new LayerRejects(layer.name(), paths.rejects()));
    }
  }

  void write(LayerPaths whole) throws IOException {
    Set<String> own = new LinkedHashSet<>();
    for (LayerRejects table : rejects) {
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
      for (LayerRejects table : rejects) {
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

  private Layer open(LayerRejects table) throws IOException {
    return Drivers.openQuietly(cluster, "The rejects", table.table().toString());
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
