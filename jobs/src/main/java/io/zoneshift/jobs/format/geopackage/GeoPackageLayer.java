package io.zoneshift.jobs.format.geopackage;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.RowSample;
import io.zoneshift.jobs.layer.Sample;
import io.zoneshift.jobs.layer.Split;
import io.zoneshift.jobs.runner.Cluster;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A table or view of one or more GeoPackages, with its geometry as WKB.
 *
 * @param ranges at least one of each file
 */
record GeoPackageLayer(
    List<InputFile> files, List<TableSplit> ranges, List<Long> rowCounts, Consumer<String> warnings)
    implements Layer {
  TableShape shape() {
    return ranges.get(0).shape();
  }

  List<CellKind> kinds() {
    return ranges.get(0).kinds();
  }

  @Override
  public boolean hasGdalAxes() {
    return true;
  }

  @Override
  public String format() {
    return GeoPackageDriver.FORMAT;
  }

  @Override
  public Optional<String> name() {
    return Optional.of(shape().name());
  }

  @Override
  public boolean isAttributeTable() {
    return shape().geometry() < 0;
  }

  @Override
  public Map<String, String> describe() {
    return Map.of("Format", "GeoPackage" + (shape().view() ? " view" : ""));
  }

  @Override
  public StructType schema() {
    return InputFile.schemaOf(files, shape().names(), i -> kinds().get(i).type);
  }

  @Override
  public List<GeometryColumn> geometries() {
    TableShape shape = shape();
    return isAttributeTable()
        ? List.of()
        : List.of(GeometryColumn.stated(shape.names().get(shape.geometry()), shape.crs()));
  }

  @Override
  public Optional<List<Split>> splits() {
    return Optional.of(List.copyOf(ranges));
  }

  /** Nothing is lost, but a column may have another type than the user expects. */
  @Override
  public void requireLossless(Cluster cluster, String reason) {
    List<CellKind> declared = shape().declaredKinds();
    for (int i = 0; i < declared.size(); i++) {
      TableShape.Declaration column = shape().columns().get(i);
      CellKind kind = kinds().get(i);
      if (kind == CellKind.MIXED || (kind != declared.get(i) && !column.type().isEmpty())) {
        warnings.accept(
            "The column '%s' of '%s' is read as %s%s, which holds every value as it stands."
                .formatted(
                    column.name(),
                    shape().name(),
                    kind.declaration,
                    column.type().isEmpty() ? "" : " and not as " + column.type()));
      }
    }
  }

  /** Runs of rows from even steps through the keys; of a view, its first rows. */
  @Override
  public Sample sample(Cluster cluster, List<Integer> columns, int rows, int spots)
      throws IOException {
    long total = rowCount().orElseThrow();
    List<Integer> stored = columns.stream().filter(column -> column < kinds().size()).toList();
    List<@Nullable Object[]> found = new ArrayList<>();
    for (TableSplit split :
        ranges.stream().filter(own -> own.range().first() == Long.MIN_VALUE).toList()) {
      long held = rowCounts.get(split.file().number());
      double share = (double) held / (double) Math.max(1, total);
      int wanted = (int) Math.ceil(rows * share);
      List<Cells> partition = split.file().partitionCells();
      try (Database database = split.database(cluster.storage())) {
        List<KeyRange> runs =
            KeyRange.cut(
                database,
                split.shape(),
                wanted >= held ? 1 : Math.max(1, Math.min(wanted, (long) (spots * share))),
                1);
        int before = found.size();
        for (int run = 0; run < runs.size(); run++) {
          // What a gap in the keys lacks, the next run makes up.
          long goal = before + (long) wanted * (run + 1) / runs.size();
          try (RowCursor cursor = split.cursor(database, runs.get(run), stored)) {
            while (found.size() < goal && !cursor.hasEnded()) {
              for (@Nullable Object[] row :
                  cursor.next((int) Math.min(Batch.MOST_ROWS, goal - found.size()))) {
                found.add(
                    RowSample.heads(
                        columns.size(),
                        i ->
                            columns.get(i) < kinds().size()
                                ? row[stored.indexOf(columns.get(i))]
                                : partition.get(columns.get(i) - kinds().size()).get(0)));
              }
            }
          }
        }
      }
    }
    return new Sample(Batch.ofRows(found, columns.size()), total);
  }
}
