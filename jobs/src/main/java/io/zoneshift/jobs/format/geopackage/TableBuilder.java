package io.zoneshift.jobs.format.geopackage;

import static io.zoneshift.jobs.format.geopackage.Database.quoted;

import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Storage;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.jspecify.annotations.Nullable;

/** Adds a layer's spooled rows to a database, with their index and all that describes them. */
final class TableBuilder {
  private static final String SPARE_NAME = "zoneshift renames ";

  private final Storage storage;
  private final GeoPackageSink sink;
  private final TableDesign design;
  private final Written written;
  private final Database database;
  private final SystemTables system;
  private final List<String> notes;
  private final String table;

  TableBuilder(
      Storage storage,
      GeoPackageSink sink,
      Written written,
      Database database,
      List<String> notes) {
    this.storage = storage;
    this.sink = sink;
    this.written = written;
    this.database = database;
    this.notes = notes;
    design = sink.design();
    system = new SystemTables(database);
    table = "main." + quoted(design.name());
  }

  /** Takes an empty file for the packing of the index. It ends the transaction. */
  void run(File scratch) throws IOException {
    TableDesign.InputTable original = design.original();
    system.complete();
    Map<String, String> renamed = original == null ? Map.of() : rename(original.shape());
    List<List<String>> suspended = suspend();
    if (original != null) {
      system.rename(original.shape().name(), design.name(), renamed);
    }
    try (Database packed = Database.toWrite(scratch, "The spatial index can't be built")) {
      String geometry = design.geometryName();
      SpatialIndex index = new SpatialIndex(database, design.name(), geometry);
      SpoolSurvey found;
      if (original == null || design.making() == TableDesign.Making.NEW) {
        found = fillNew(packed, index.create());
      } else if (design.making() == TableDesign.Making.KEPT) {
        found = fillKept(original, packed, index.create());
      } else {
        found = survey(packed, Batch.MOST_ROWS, -1);
        // A view's column follows that of its table, unless it has a name of its own.
        geometry =
            database.columnsOf(design.name()).contains(geometry)
                ? geometry
                : original.shape().names().get(original.shape().geometry());
      }
      system.register(design, geometry, found);
      system.count(design, written.digest().rows());
      if (design.making() != TableDesign.Making.VIEW) {
        index.fill(
            packed,
            database
                .column("SELECT name FROM pragma_table_info(?, 'main') WHERE pk", design.name())
                .get(0));
      }
      suspended.forEach(entry -> database.execute(entry.get(2)));
      if (found.promotes()) {
        notes.add(
            "Some geometries of '%s' are a %s, so the others are written as one too, with one part."
                .formatted(design.name(), found.type()));
      }
      found.withNaN.forEach(
          column -> notes.add("SQLite has no NaN, so those in '" + column + "' are NULL."));
      database.execute("COMMIT");
    }
  }

  /** SQLite carries new names into indexes, triggers and views. Gives the columns' by the old. */
  private Map<String, String> rename(TableShape shape) {
    Map<String, String> renamed = new LinkedHashMap<>();
    for (StoredColumn column : design.columns()) {
      if (column.former() != null && !column.former().name().equals(column.name())) {
        renamed.put(column.former().name(), column.name());
      }
    }
    if (shape.view()) {
      JobException.requireUsage(
          design.making() != TableDesign.Making.VIEW || shape.name().equals(design.name()),
          "A view keeps its name. With --layer it becomes a table, which --output-layer can name.");
      return design.making() == TableDesign.Making.VIEW ? Map.of() : renamed;
    }
    // By way of spare names, as two may be swapped or differ only in case.
    if (!shape.name().equals(design.name())) {
      database.execute(
          "ALTER TABLE main." + quoted(shape.name()) + " RENAME TO " + quoted(SPARE_NAME));
      database.execute(
          "ALTER TABLE main." + quoted(SPARE_NAME) + " RENAME TO " + quoted(design.name()));
    }
    renamed.keySet().forEach(old -> renameColumn(old, SPARE_NAME + old));
    renamed.forEach((old, name) -> renameColumn(SPARE_NAME + old, name));
    return renamed;
  }

  private void renameColumn(String old, String name) {
    database.execute(
        "ALTER TABLE " + table + " RENAME COLUMN " + quoted(old) + " TO " + quoted(name));
  }

  /**
   * Drops the table's indexes, and the triggers that this layer could fire. Gives their types,
   * names and statements.
   */
  private List<List<String>> suspend() {
    List<List<String>> entries =
        database.texts(
            "SELECT type, name, sql FROM main.sqlite_master WHERE (type IN ('index', 'trigger') AND sql NOTNULL AND tbl_name = ? COLLATE NOCASE)"
                + " OR (type = 'trigger' AND (tbl_name LIKE 'gpkg%' OR lower(tbl_name) = 'layer_styles')) ORDER BY rowid",
            design.name());
    entries.forEach(
        entry -> database.execute("DROP " + entry.get(0) + " main." + quoted(entry.get(1))));
    return entries;
  }

  private SpoolSurvey survey(Database packed, int nodeBytes, int key) throws IOException {
    try (SpoolReader spool = new SpoolReader(storage, sink, written)) {
      packed.execute("BEGIN");
      PackedTree.TABLES.forEach(old -> packed.execute("DROP TABLE IF EXISTS " + old));
      SpoolSurvey found = new SpoolSurvey(spool, design, key, new PackedTree(packed, nodeBytes));
      packed.execute("COMMIT");
      return found;
    }
  }

  /** The index is packed on another core meanwhile. */
  private SpoolSurvey fillKept(TableDesign.InputTable original, Database packed, int nodeBytes)
      throws IOException {
    for (StoredColumn column : design.columns()) {
      if (column.former() == null) {
        boolean point = column.name().equals(design.geometryName());
        database.execute(
            "ALTER TABLE "
                + table
                + " ADD "
                + quoted(column.name())
                + " "
                + (point ? "POINT" : column.declaration()));
      }
    }
    CompletableFuture<SpoolSurvey> survey =
        CompletableFuture.supplyAsync(
            () -> Uncheck.get(() -> survey(packed, nodeBytes, design.key())),
            task -> new Thread(task).start());
    try (SpoolReader spool = new SpoolReader(storage, sink, written)) {
      new RowCopy(database, design, spool).run(original, written);
    } finally {
      // Its database must not be closed under it.
      survey.handle((found, failure) -> this).join();
    }
    if (written.digest().rows() < original.rows() && isReferredTo()) {
      notes.add(
          "Rows of other tables may still refer to those that were rejected from '"
              + design.name()
              + "'.");
    }
    return survey.join();
  }

  private boolean isReferredTo() {
    return database.has("gpkgext_relations")
        || database
            .number(
                "SELECT 1 FROM main.sqlite_master m, pragma_foreign_key_list(m.name, 'main') f WHERE m.type = 'table' AND f.\"table\" = ? COLLATE NOCASE",
                design.name())
            .isPresent();
  }

  private SpoolSurvey fillNew(Database packed, int nodeBytes) throws IOException {
    if (design.original() != null) {
      database.execute("DROP TABLE IF EXISTS " + table);
    }
    if (design.key() >= 0) {
      SpoolSurvey found = survey(packed, nodeBytes, design.key());
      if (!found.lacksKey() && insert(found, design.key())) {
        return found;
      }
      database.execute("DROP TABLE IF EXISTS " + table);
      notes.add(
          "The column '%s' is not unique in every row, so it stays an attribute, and the key is '%s'."
              .formatted(design.columns().get(design.key()).name(), freeKey()));
    }
    SpoolSurvey found = survey(packed, nodeBytes, -1);
    insert(found, -1);
    return found;
  }

  private String freeKey() {
    return Stream.iterate(0, number -> number + 1)
        .map(number -> TableDesigner.USUAL_KEY + (number == 0 ? "" : "_" + number))
        .filter(
            name ->
                design.columns().stream().noneMatch(column -> column.name().equalsIgnoreCase(name)))
        .findFirst()
        .orElseThrow();
  }

  /** Creates the table with that key, or for -1 a new one. False if a key is repeated. */
  private boolean insert(SpoolSurvey found, int key) throws IOException {
    String keyType = " INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL";
    List<String> names = design.columns().stream().map(column -> quoted(column.name())).toList();
    List<String> declared =
        new ArrayList<>(key < 0 ? List.of(quoted(freeKey()) + keyType) : List.of());
    for (int i = 0; i < names.size(); i++) {
      declared.add(
          names.get(i)
              + (i == key
                  ? keyType
                  : " "
                      + (i == design.geometry()
                          ? found.type()
                          : design.columns().get(i).declaration())));
    }
    database.execute("CREATE TABLE " + table + " (" + String.join(", ", declared) + ")");
    boolean promotes = found.promotes();
    BulkInsert rows =
        new BulkInsert(database, table + " (" + String.join(", ", names) + ")", names.size());
    try (SpoolReader spool = new SpoolReader(storage, sink, written)) {
      for (@Nullable Object[] row = new Object[names.size()]; spool.next(row); ) {
        if (promotes && row[design.geometry()] instanceof byte[] blob) {
          row[design.geometry()] = GeometryBlob.promoted(blob);
        }
        rows.add(row);
      }
    }
    return rows.finish() == written.digest().rows();
  }
}
