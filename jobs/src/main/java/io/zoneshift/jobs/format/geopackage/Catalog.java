package io.zoneshift.jobs.format.geopackage;

import io.zoneshift.jobs.layer.GeometryColumn;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a GeoPackage's list of layers, and the columns and CRS of each. */
record Catalog(Database database) {
  private static final String REGISTERED =
      "SELECT m.name FROM %s r JOIN sqlite_master m ON m.name = r.table_name COLLATE NOCASE"
          + " AND m.type IN ('table', 'view') WHERE %s ORDER BY m.type, m.rowid";
  private static final Pattern SYSTEM_TABLE =
      Pattern.compile("(?is)(gpkg|gpkgext|vgpkg|nga|rtree|sqlite)_.*|layer_styles");

  Catalog {
    if (database
        .column(
            "SELECT 1 FROM sqlite_master WHERE type = 'table' AND name = 'gpkg_contents' COLLATE NOCASE")
        .isEmpty()) {
      throw database.refusal("it is a SQLite database with no table gpkg_contents.");
    }
    database.boundWork();
  }

  /** The tables of features, then the views of them, which show what those tables hold. */
  List<String> features() {
    return database.has("gpkg_geometry_columns")
        ? database.column(REGISTERED.formatted("gpkg_geometry_columns", "1"))
        : List.of();
  }

  /** Those, and then the attribute tables. */
  List<String> layers() {
    List<String> listed =
        database.column(
            REGISTERED.formatted(
                "gpkg_contents", "lower(data_type) IN ('features', 'attributes', 'aspatial')"));
    return Stream.concat(features().stream(), listed.stream()).distinct().toList();
  }

  /** Tiles, coverages and whatever else has no rows to convert. */
  List<String> rasters() {
    List<String> layers = layers();
    return database.column(REGISTERED.formatted("gpkg_contents", "1")).stream()
        .filter(name -> !layers.contains(name))
        .toList();
  }

  /** The user's tables that the file does not list, and that are therefore no layers. */
  List<String> unlisted() {
    Set<String> listed = new HashSet<>(features());
    listed.addAll(database.column(REGISTERED.formatted("gpkg_contents", "1")));
    return database
        .column(
            "SELECT name FROM pragma_table_list WHERE type IN ('table', 'virtual') ORDER BY name")
        .stream()
        .filter(name -> !listed.contains(name) && !SYSTEM_TABLE.matcher(name).matches())
        .toList();
  }

  TableShape shapeOf(String table) {
    List<List<String>> info =
        database.texts(
            "SELECT name, type, pk, hidden FROM pragma_table_xinfo(?) WHERE hidden <> 1", table);
    List<TableShape.Declaration> columns =
        info.stream()
            .map(own -> new TableShape.Declaration(own.get(0), own.get(1), !own.get(3).equals("0")))
            .toList();
    int[] keys =
        IntStream.range(0, info.size()).filter(i -> !info.get(i).get(2).equals("0")).toArray();
    // Any primary key but the row's own number has an index.
    boolean numbered =
        keys.length == 1
            && database
                .column("SELECT 1 FROM pragma_index_list(?) WHERE origin = 'pk'", table)
                .isEmpty();
    boolean view =
        database
            .number("SELECT 1 FROM sqlite_master WHERE type = 'view' AND name = ?", table)
            .isPresent();
    int key = numbered ? keys[0] : -1;
    if (!features().contains(table)) {
      return new TableShape(table, view, columns, key, -1, 0, null);
    }
    List<List<String>> geometries =
        database.texts(
            "SELECT c.cid, CAST(ifnull(g.srs_id, 0) AS INTEGER) FROM gpkg_geometry_columns g JOIN pragma_table_xinfo(?1) c"
                + " ON c.name = g.column_name COLLATE NOCASE WHERE g.table_name = ?1 COLLATE NOCASE AND c.hidden <> 1",
            table);
    if (geometries.size() != 1) {
      throw database.refusal(
          "gpkg_geometry_columns names %d of the columns of '%s', and must name one."
              .formatted(geometries.size(), table));
    }
    int srsId = (int) Long.parseLong(geometries.get(0).get(1));
    return new TableShape(
        table, view, columns, key, Integer.parseInt(geometries.get(0).get(0)), srsId, crsOf(srsId));
  }

  /** The code if we serve it, and else a definition; null if the system is unknown. */
  private @Nullable String crsOf(int srsId) {
    String newer =
        database.columnsOf("gpkg_spatial_ref_sys").contains("definition_12_063")
            ? "definition_12_063"
            : "NULL";
    List<List<String>> found =
        database.texts(
            "SELECT upper(organization) || ':' || organization_coordsys_id, srs_name, %s, definition FROM gpkg_spatial_ref_sys WHERE srs_id = ?"
                .formatted(newer),
            srsId);
    // The last is GDAL's entry for a layer with no CRS.
    if (srsId == 0
        || srsId == -1
        || found.isEmpty()
        || found.get(0).get(1).equalsIgnoreCase("Undefined SRS")) {
      return null;
    }
    List<String> row = found.get(0);
    List<String> spellings =
        Stream.concat(
                Stream.of(row.get(0)).filter(code -> code.matches("(EPSG|ESRI):\\d+")),
                // Only WKT, as another spelling might name a file.
                row.subList(2, 4).stream().filter(text -> text.matches("(?s)\\s*\\w+\\s*[\\[(].*")))
            .toList();
    return spellings.stream()
        .filter(own -> GeometryColumn.systemOf(own).isPresent())
        .findFirst()
        .or(() -> spellings.stream().findFirst())
        .orElse(null);
  }

  /** The epoch of the coordinates in a system, if the file gives one. */
  Optional<String> epochOf(int srsId) {
    return database.columnsOf("gpkg_spatial_ref_sys").contains("epoch")
        ? database
            .column(
                "SELECT epoch FROM gpkg_spatial_ref_sys WHERE srs_id = ? AND epoch NOTNULL", srsId)
            .stream()
            .findFirst()
        : Optional.empty();
  }
}
