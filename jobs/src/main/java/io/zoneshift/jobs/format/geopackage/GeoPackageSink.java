package io.zoneshift.jobs.format.geopackage;

import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.LocalFiles;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Spool;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.apache.spark.sql.types.BinaryType;
import org.jspecify.annotations.Nullable;

/** Stages one layer of a GeoPackage. The first layer of a run begins the file. */
record GeoPackageSink(TableDesign design, Spool spool) implements Sink {
  private static final long LARGE_BYTES = 1 << 24;
  // Larger pages take fewer calls of the system, and would only bloat a small file.
  private static final int LARGE_PAGE_BYTES = 1 << 15;

  @Override
  public String format() {
    return GeoPackageDriver.FORMAT;
  }

  @Override
  public SplitWriter open(Storage storage, int split) throws IOException {
    return new SpoolWriter(storage, this, split, false);
  }

  @Override
  public Completed complete(Storage storage, Written written) throws IOException {
    List<String> notes = new ArrayList<>();
    LocalFiles.edit(
        storage, spool.staging().path(), file -> addLayer(storage, file, written, notes));
    spool.deleteAll(storage, written);
    return new Completed(null, notes);
  }

  private void addLayer(Storage storage, File file, Written written, List<String> notes)
      throws IOException {
    boolean first = !file.exists();
    File scratch = DatabaseFile.temporary();
    try (Database database =
        Database.toWrite(
            file, "The layer '" + design.name() + "' can't be written as a GeoPackage")) {
      if (written.bytes() > LARGE_BYTES) {
        database.execute("PRAGMA page_size = " + LARGE_PAGE_BYTES);
      }
      begin(storage, database, first, notes);
      new TableBuilder(storage, this, written, database, notes).run(scratch);
    } finally {
      Files.deleteIfExists(scratch.toPath());
    }
  }

  /** Opens the one transaction, and gives a new file all but its converted rows. */
  private void begin(Storage storage, Database database, boolean first, List<String> notes)
      throws IOException {
    TableDesign.InputTable original = design.original();
    if (original == null) {
      database.execute("BEGIN");
      if (first) {
        new SystemTables(database).begin();
      }
      return;
    }
    try (Database input = original.file().open(storage)) {
      // SQLite attaches only a file of the same encoding.
      database.execute("PRAGMA encoding = '" + input.column("PRAGMA encoding").get(0) + "'");
      database.attach(input, "input");
      database.execute("BEGIN");
      if (first) {
        new FileCopy(input, database, original, notes).run();
      }
    }
  }

  @Override
  public Digest readBack(Cluster cluster, Written written) throws IOException {
    DatabaseFile staged = new DatabaseFile(spool.staging().uri());
    TableShape shape;
    List<KeyRange> ranges;
    try (Database database = staged.open(cluster.storage())) {
      shape = new Catalog(database).shapeOf(design.name());
      ranges = KeyRange.forTasks(database, shape, cluster.runner().cores());
    }
    return cluster
        .runner()
        .run(ranges, (storage, range) -> digest(storage, shape, range), Digest::plus);
  }

  private Digest digest(Storage storage, TableShape shape, KeyRange range) throws IOException {
    List<String> names = new ArrayList<>();
    List<CellKind> kinds = new ArrayList<>();
    for (int index : design.proved()) {
      StoredColumn column = design.columns().get(index);
      names.add(index == design.geometry() ? shape.names().get(shape.geometry()) : column.name());
      kinds.add(
          index == design.key()
              ? CellKind.LONG
              : column.type() instanceof BinaryType ? CellKind.BYTES : CellKind.DOUBLE);
    }
    int geometry = design.proved().indexOf(design.geometry());
    Digest digest = Digest.EMPTY;
    try (Database database = new DatabaseFile(spool.staging().uri()).open(storage);
        RowCursor cursor = new RowCursor(database, range, names, kinds, 0)) {
      while (!cursor.hasEnded()) {
        List<@Nullable Object[]> rows = cursor.next(Batch.MOST_ROWS);
        if (geometry >= 0) {
          rows.forEach(row -> row[geometry] = GeometryBlob.demoted(row[geometry]));
        }
        digest =
            digest.plus(
                Digest.of(
                    Batch.ofRows(rows, names.size()).columns(), rows.size(), OptionalLong.empty()));
      }
    }
    return digest;
  }
}
