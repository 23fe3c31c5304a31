package io.zoneshift.jobs.format.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.format.Delivery;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputDriver;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.Rewriter;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Staging;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.StructType;

/** Parquet and GeoParquet. An output is a directory, unless one file is asked for. */
public final class ParquetDriver implements OutputDriver {
  private static final byte[] MAGIC = "PAR1".getBytes(UTF_8);

  private final boolean single;

  public ParquetDriver() {
    this(false);
  }

  private ParquetDriver(boolean single) {
    this.single = single;
  }

  @Override
  public boolean recognises(Storage storage, Path file) throws IOException {
    return file.getName().toLowerCase(Locale.ROOT).endsWith(".parquet")
        || Arrays.equals(storage.head(file, MAGIC.length), MAGIC);
  }

  @Override
  public Layer open(Delivery delivery) throws IOException {
    return ParquetLayer.of(delivery);
  }

  @Override
  public List<String> formats() {
    return List.of(ParquetLayer.FORMAT);
  }

  /** Any name that does not promise another format. */
  @Override
  public boolean claims(String output) {
    return !output.matches("(?is).*\\.(gz|zip|json|geojson|xlsx?|shp|gpkg)");
  }

  @Override
  public boolean isSingleFile() {
    return single;
  }

  @Override
  public OutputDriver asSingleFile() {
    return new ParquetDriver(true);
  }

  @Override
  public List<Layout> layouts() {
    return single
        ? List.of(Layout.KEEP, Layout.TILES)
        : List.of(Layout.TILES, Layout.TILE_DIRS, Layout.ZONES, Layout.KEEP);
  }

  @Override
  public boolean keepsCollectionMembers() {
    return true;
  }

  @Override
  public boolean labelsGeometry() {
    return true;
  }

  @Override
  public Sink sink(OutputPlan plan, OutputColumns columns, Staging staging) {
    return ParquetSink.ofOutput(plan, columns, staging, single);
  }

  /**
   * For a table of the report, whose files have no ending, so that no reader takes them for data.
   */
  public static Sink reportTable(StructType schema, Staging staging) {
    return ParquetSink.ofReport(schema, staging);
  }

  @Override
  public Optional<String> obstacleToRewriting(OutputPlan plan) {
    if (!(plan.layer() instanceof ParquetLayer layer)) {
      return Optional.of("the input is not Parquet");
    }
    List<String> partitions = InputFile.partitionColumns(layer.files());
    if (!partitions.isEmpty()
        && (plan.feedsTable()
            || single
            || plan.layout() != Layout.KEEP
            || InputFile.directoryColumns(layer.files()).isEmpty()
            || !Collections.disjoint(partitions, layer.tileColumns())
            || plan.options().renames().keySet().stream().anyMatch(new Headers(partitions)::has))) {
      return Optional.of("partition directories become columns");
    }
    List<String> stored = layer.names().subList(0, layer.names().size() - partitions.size());
    List<Integer> examined =
        plan.examined().stream().filter(column -> column < stored.size()).toList();
    if (examined.stream()
        .anyMatch(column -> layer.typeOf(column).typeName().startsWith("timestamp"))) {
      return Optional.of("the key holds a timestamp");
    }
    return layer.columns().common().filter(type -> Splicer.namesOf(type).equals(stored)).isPresent()
            && layer.decodes(examined)
            && examined.containsAll(plan.convertedColumns())
        ? Optional.empty()
        : Optional.of(
            "the files store a column in different ways, or the coordinates are unsigned");
  }

  @Override
  public Rewriter rewriter(
      OutputPlan plan, OutputColumns columns, Sink sink, Sink rejects, long splitBytes) {
    return Splicer.of(
        plan, columns, (ParquetSink) sink, ((ParquetSink) rejects).staging(), splitBytes);
  }
}
