package io.zoneshift.jobs.format.geopackage;

import static io.zoneshift.jobs.format.geopackage.Database.quoted;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Creates and updates the tables in which a GeoPackage describes its layers. */
record SystemTables(Database database) {
  private static final int APPLICATION_ID = 0x47504B47;
  private static final int VERSION = 10400;
  private static final String STANDARD = "http://www.geopackage.org/spec120/#";
  private static final String NOW = "strftime('%Y-%m-%dT%H:%M:%fZ','now')";
  private static final String SYSTEMS = "gpkg_spatial_ref_sys";
  private static final String WKT_2 = "definition_12_063";
  private static final String COUNTS = "gpkg_ogr_contents";
  private static final List<String> REQUIRED =
      List.of(
          SYSTEMS
              + " (srs_name TEXT NOT NULL, srs_id INTEGER NOT NULL PRIMARY KEY, organization TEXT NOT NULL,"
              + " organization_coordsys_id INTEGER NOT NULL, definition TEXT NOT NULL, description TEXT)",
          "gpkg_contents (table_name TEXT NOT NULL PRIMARY KEY, data_type TEXT NOT NULL, identifier TEXT UNIQUE,"
              + " description TEXT DEFAULT '', last_change DATETIME NOT NULL DEFAULT ("
              + NOW
              + "),"
              + " min_x DOUBLE, min_y DOUBLE, max_x DOUBLE, max_y DOUBLE, srs_id INTEGER REFERENCES gpkg_spatial_ref_sys (srs_id))",
          "gpkg_geometry_columns (table_name TEXT NOT NULL UNIQUE REFERENCES gpkg_contents (table_name), column_name TEXT NOT NULL,"
              + " geometry_type_name TEXT NOT NULL, srs_id INTEGER NOT NULL REFERENCES gpkg_spatial_ref_sys (srs_id),"
              + " z TINYINT NOT NULL, m TINYINT NOT NULL, PRIMARY KEY (table_name, column_name))",
          "gpkg_extensions (table_name TEXT, column_name TEXT, extension_name TEXT NOT NULL, definition TEXT NOT NULL,"
              + " scope TEXT NOT NULL, UNIQUE (table_name, column_name, extension_name))");

  /** A table whose rows are about a layer, with its columns that name the layer and its column. */
  record Mention(String table, String layer, String column) {}

  /** Those that a file has. */
  static List<Mention> mentionsIn(Database database) {
    return Stream.concat(
            database
                .column(
                    "SELECT name FROM main.sqlite_master WHERE type = 'table' AND name LIKE 'gpkg!_%' ESCAPE '!'")
                .stream()
                .map(table -> new Mention(table, "table_name", "column_name")),
            Stream.of(
                new Mention("layer_styles", "f_table_name", "f_geometry_column"),
                new Mention("gpkgext_relations", "base_table_name", "base_primary_column"),
                new Mention("gpkgext_relations", "related_table_name", "related_primary_column")))
        .filter(own -> database.columnsOf(own.table()).contains(own.layer()))
        .toList();
  }

  /** Makes an empty file a GeoPackage. */
  void begin() {
    database.execute("PRAGMA main.application_id = " + APPLICATION_ID);
    database.execute("PRAGMA main.user_version = " + VERSION);
    database.execute(
        "CREATE TABLE "
            + COUNTS
            + " (table_name TEXT NOT NULL PRIMARY KEY, feature_count INTEGER DEFAULT NULL)");
    complete();
    Stream.of(SrsEntry.UNKNOWN_PLANE, SrsEntry.UNKNOWN_ANGLES, SrsEntry.wgs84()).forEach(this::add);
  }

  /** Adds the tables that a layer of features needs. */
  void complete() {
    REQUIRED.forEach(table -> database.execute("CREATE TABLE IF NOT EXISTS " + table));
  }

  private void add(SrsEntry srs) {
    boolean newer = database.columnsOf(SYSTEMS).contains(WKT_2);
    if (!newer && srs.wkt1().equals(SrsEntry.UNDEFINED) && srs.id() > 0) {
      newer = true;
      database.execute(
          "ALTER TABLE main." + SYSTEMS + " ADD " + WKT_2 + " TEXT NOT NULL DEFAULT ''");
      SrsEntry usual = SrsEntry.wgs84();
      database.execute(
          "UPDATE main." + SYSTEMS + " SET " + WKT_2 + " = iif(srs_id = ?, ?, ?)",
          usual.id(),
          usual.wkt2(),
          SrsEntry.UNDEFINED);
      extend(SYSTEMS, WKT_2, "gpkg_crs_wkt", "extension_crs_wkt", "read-write");
    }
    List<Object> values =
        List.of(
            srs.name(),
            srs.id(),
            srs.code() > 0 ? "EPSG" : "NONE",
            srs.code() > 0 ? srs.code() : srs.id(),
            srs.wkt1(),
            srs.wkt2());
    database.execute(
        "INSERT OR IGNORE INTO main."
            + SYSTEMS
            + " (srs_name, srs_id, organization, organization_coordsys_id, definition"
            + (newer ? ", " + WKT_2 + ") VALUES (?, " : ") VALUES (")
            + "?, ?, ?, ?, ?)",
        values.subList(0, values.size() - (newer ? 0 : 1)).toArray());
  }

  private void extend(String table, String column, String extension, String section, String scope) {
    database.execute(
        "INSERT OR IGNORE INTO main.gpkg_extensions (table_name, column_name, extension_name, definition, scope) VALUES (?, ?, ?, ?, ?)",
        table,
        column,
        extension,
        STANDARD + section,
        scope);
  }

  /** Follows a layer's new name, and its columns' new names by their old ones. */
  void rename(String old, String layer, Map<String, String> columns) {
    database.execute(
        "UPDATE OR IGNORE main.gpkg_contents SET identifier = ?2 WHERE identifier = ?1 AND table_name = ?1",
        old,
        layer);
    for (Mention mention : mentionsIn(database)) {
      boolean ofColumns =
          !columns.isEmpty() && database.columnsOf(mention.table()).contains(mention.column());
      List<String> values = new ArrayList<>(List.of(layer));
      String change = mention.layer() + " = ?";
      if (ofColumns) {
        columns.forEach((from, to) -> values.addAll(List.of(from, to)));
        change +=
            ", %1$s = CASE %1$s COLLATE NOCASE%2$s ELSE %1$s END"
                .formatted(mention.column(), " WHEN ? THEN ?".repeat(columns.size()));
      }
      values.add(old);
      database.execute(
          "UPDATE main."
              + quoted(mention.table())
              + " SET "
              + change
              + " WHERE "
              + mention.layer()
              + " = ? COLLATE NOCASE",
          values.toArray());
    }
  }

  /** Says what a filled table holds. One that had geometries before keeps their declared type. */
  void register(TableDesign design, String geometry, SpoolSurvey found) {
    String table = design.name();
    int srs = design.srs().id();
    add(design.srs());
    database.execute(
        "INSERT OR IGNORE INTO main.gpkg_contents (table_name, data_type, identifier, last_change) VALUES (?1, 'features', (SELECT ?1 EXCEPT SELECT identifier FROM main.gpkg_contents), "
            + NOW
            + ")",
        table);
    database.execute(
        "UPDATE main.gpkg_contents SET data_type = 'features', last_change = "
            + NOW
            + ", min_x = ?, max_x = ?, min_y = ?, max_y = ?, srs_id = ? WHERE table_name = ?",
        found.side(0),
        found.side(1),
        found.side(2),
        found.side(3),
        srs,
        table);
    if (design.making() == TableDesign.Making.NEW) {
      database.execute("DELETE FROM main.gpkg_geometry_columns WHERE table_name = ?", table);
    }
    database.execute(
        "INSERT OR IGNORE INTO main.gpkg_geometry_columns (table_name, column_name, geometry_type_name, srs_id, z, m) VALUES (?, ?, ?, ?, ?, ?)",
        table,
        geometry,
        design.making() == TableDesign.Making.NEW ? found.type() : "POINT",
        srs,
        found.z(),
        found.m());
    database.execute(
        "UPDATE main.gpkg_geometry_columns SET srs_id = ?, column_name = ? WHERE table_name = ?",
        srs,
        geometry,
        table);
    String declared =
        database
            .column(
                "SELECT geometry_type_name FROM main.gpkg_geometry_columns WHERE table_name = ?",
                table)
            .get(0);
    found
        .extendedTypes(declared)
        .forEach(
            type ->
                extend(
                    table,
                    geometry,
                    "gpkg_geom_" + type,
                    "extension_geometry_types",
                    "read-write"));
    if (design.making() != TableDesign.Making.VIEW) {
      extend(table, geometry, "gpkg_rtree_index", "extension_rtree", "write-only");
    }
  }

  /** The name of the trigger by which GDAL keeps a table's count of rows. */
  static String counterOf(String event, String table) {
    return "trigger_" + event + "_feature_count_" + table;
  }

  /** Records the count for GDAL, if the file has its table. A view's is left unknown. */
  void count(TableDesign design, long rows) {
    String table = design.name();
    if (!database.has(COUNTS)) {
      return;
    }
    database.execute("DELETE FROM main." + COUNTS + " WHERE table_name = ?", table);
    if (design.making() == TableDesign.Making.VIEW) {
      return;
    }
    database.execute(
        "INSERT INTO main." + COUNTS + " (table_name, feature_count) VALUES (?, ?)", table, rows);
    for (String event : List.of("insert", "delete")) {
      database.execute(
          "CREATE TRIGGER %s AFTER %s ON %s BEGIN UPDATE %s SET feature_count = feature_count %s 1 WHERE lower(table_name) = lower('%s'); END"
              .formatted(
                  quoted(counterOf(event, table)),
                  event,
                  quoted(table),
                  COUNTS,
                  event.equals("insert") ? "+" : "-",
                  table.replace("'", "''")));
    }
  }
}
