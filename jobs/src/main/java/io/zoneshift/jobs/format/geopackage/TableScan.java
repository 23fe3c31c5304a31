package io.zoneshift.jobs.format.geopackage;

import io.zoneshift.jobs.format.Delivery;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Counts the rows of each split, and finds the kinds that hold every cell. */
final class TableScan {
  private TableScan() {}

  /** Takes a layer's shape in each file. A scan is repeated only after a cell that did not fit. */
  static GeoPackageLayer of(Delivery delivery, List<TableShape> shapes) throws IOException {
    Cluster cluster = delivery.cluster();
    long splitBytes = delivery.splitBytes();
    // Rows of several files are written anew, and only text keeps each spelling of a time.
    List<CellKind> kinds =
        shapes.get(0).declaredKinds().stream()
            .map(kind -> kind == CellKind.INSTANT && shapes.size() > 1 ? CellKind.TEXT : kind)
            .toList();
    List<TableSplit> splits = new ArrayList<>();
    for (InputFile file : delivery.files()) {
      TableShape shape = shapes.get(file.number());
      try (Database database = new DatabaseFile(file.uri()).open(cluster.storage())) {
        // No core should idle in the last round.
        long count = (file.bytes() - 1) / splitBytes + 1;
        int cores = cluster.runner().cores();
        for (KeyRange range :
            KeyRange.forTasks(
                database, shape, count > cores ? count + Math.floorMod(-count, cores) : count)) {
          splits.add(new TableSplit(file, shape, kinds, range, 0));
        }
      }
    }
    while (true) {
      List<CellKind> tried = kinds;
      List<List<Long>> counts =
          cluster.runner().map(splits, (storage, split) -> count(storage, split, tried));
      kinds =
          IntStream.range(0, tried.size())
              .mapToObj(
                  i ->
                      counts.stream().allMatch(own -> own.get(i + 1) == 0)
                          ? tried.get(i)
                          : tried.get(i).wider())
              .toList();
      if (kinds.equals(tried)) {
        return layer(delivery, splits, kinds, counts);
      }
    }
  }

  /** The rows, and then each column's cells that don't fit. */
  private static List<Long> count(Storage storage, TableSplit split, List<CellKind> kinds)
      throws IOException {
    List<String> names = split.shape().names();
    List<String> counts = new ArrayList<>(List.of("count(*)"));
    for (int i = 0; i < names.size(); i++) {
      boolean fits = i == split.shape().key() || i == split.shape().geometry();
      counts.add(
          fits ? "0" : "count(*) FILTER (WHERE " + kinds.get(i).misfitIn(names.get(i)) + ")");
    }
    try (Database database = split.database(storage)) {
      return database.texts(split.range().select(counts)).get(0).stream()
          .map(Long::valueOf)
          .toList();
    }
  }

  private static GeoPackageLayer layer(
      Delivery delivery, List<TableSplit> splits, List<CellKind> kinds, List<List<Long>> counts) {
    long[] rows = new long[delivery.files().size()];
    List<TableSplit> placed = new ArrayList<>();
    for (TableSplit split : splits) {
      int file = split.file().number();
      long own = counts.get(placed.size()).get(0);
      placed.add(new TableSplit(split.file(), split.shape(), kinds, split.range(), rows[file] + 1));
      rows[file] += own;
    }
    return new GeoPackageLayer(
        delivery.files(), placed, LongStream.of(rows).boxed().toList(), delivery.warnings());
  }
}
