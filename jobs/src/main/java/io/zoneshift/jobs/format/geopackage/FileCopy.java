package io.zoneshift.jobs.format.geopackage;

import static io.zoneshift.jobs.format.geopackage.Database.quoted;
import static java.util.stream.Collectors.joining;

import io.zoneshift.jobs.message.JobException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Copies a GeoPackage, attached as {@code input}, into an empty database, but for the rows and the
 * spatial indexes of the layers that are converted. So no page ever holds an old coordinate.
 */
final class FileCopy {
  // This index of NGA's library holds boxes, and is rebuilt where it is empty.
  private static final Set<String> STALE = Set.of("nga_geometry_index", "nga_table_index");

  private final Database input;
  private final Database output;
  private final TableDesign.InputTable original;
  private final List<String> notes;
  private final Set<String> converted = new HashSet<>();
  private final List<SpatialIndex> indexes = new ArrayList<>();

  /** A row of SQLite's schema. Its owner is its table, or itself. */
  private record SchemaEntry(String type, String name, String owner, String sql) {}

  FileCopy(Database input, Database output, TableDesign.InputTable original, List<String> notes) {
    this.input = input;
    this.output = output;
    this.original = original;
    this.notes = notes;
    converted.add(original.shape().name());
    converted.addAll(new Catalog(input).features());
    if (input.has("gpkg_geometry_columns")) {
      input
          .texts("SELECT table_name, column_name FROM gpkg_geometry_columns")
          .forEach(own -> indexes.add(new SpatialIndex(input, own.get(0), own.get(1))));
    }
  }

  void run() {
    for (String setting : List.of("application_id", "user_version")) {
      output.execute(
          "PRAGMA main." + setting + " = " + input.number("PRAGMA " + setting).orElse(0L));
    }
    // A virtual table makes its own tables, and a trigger must not see the rows come.
    List<SchemaEntry> all =
        input
            .texts(
                "SELECT type, name, tbl_name, sql FROM sqlite_master WHERE sql NOTNULL AND name NOT LIKE 'sqlite!_%' ESCAPE '!'"
                    + " ORDER BY type = 'trigger', type <> 'table', rootpage <> 0, rowid")
            .stream()
            .map(own -> new SchemaEntry(own.get(0), own.get(1), own.get(2), own.get(3)))
            .filter(entry -> !isRebuilt(entry))
            .toList();
    List<String> leftOut =
        all.stream()
            .filter(entry -> entry.name().equals(entry.owner()) && !isWanted(entry.name()))
            .map(SchemaEntry::name)
            .toList();
    for (SchemaEntry entry : all.stream().filter(own -> isWanted(own.owner())).toList()) {
      Optional<String> missed = leftOut.stream().filter(name -> refersTo(entry, name)).findFirst();
      if (missed.isPresent()) {
        notes.add(
            "The %s '%s' refers to '%s', which --layer leaves out%s."
                .formatted(
                    entry.type(),
                    entry.name(),
                    missed.get(),
                    entry.type().equals("trigger") ? ", and so is left out too" : ""));
      }
      if (entry.type().equals("table")) {
        copyTable(entry);
      } else if (missed.isEmpty()) {
        output.execute(entry.sql());
      }
    }
    if (input.has("sqlite_sequence") && output.has("sqlite_sequence")) {
      output.execute("DELETE FROM main.sqlite_sequence");
      output.execute(
          "INSERT INTO main.sqlite_sequence SELECT * FROM input.sqlite_sequence WHERE name IN (SELECT name FROM main.sqlite_master)");
    }
  }

  private boolean isRebuilt(SchemaEntry entry) {
    return indexes.stream().anyMatch(index -> index.includes(entry.name()))
        || (converted.stream().anyMatch(entry.owner()::equalsIgnoreCase)
            && Stream.of("insert", "delete")
                .anyMatch(
                    event ->
                        SystemTables.counterOf(event, entry.owner())
                            .equalsIgnoreCase(entry.name())));
  }

  /** A view that is chosen alone becomes a table. */
  private boolean isWanted(String table) {
    TableShape shape = original.shape();
    return table.equalsIgnoreCase(shape.name())
        ? !shape.view() || (original.wholeFile() && shape.geometry() >= 0)
        : original.wholeFile() || table.matches("(?is)gpkg_(?!2d_).*|layer_styles");
  }

  private boolean refersTo(SchemaEntry entry, String table) {
    return entry.type().equals("table")
        ? input
            .number(
                "SELECT 1 FROM pragma_foreign_key_list(?) WHERE \"table\" = ? COLLATE NOCASE",
                entry.name(),
                table)
            .isPresent()
        : entry.type().equals("trigger")
            && Pattern.compile(
                    "(?iU)\\b(FROM|JOIN|INTO|UPDATE)\\W+" + Pattern.quote(table) + "(?!\\w)")
                .matcher(entry.sql().replace("\"\"", "\""))
                .find();
  }

  private void copyTable(SchemaEntry entry) {
    String table = quoted(entry.name());
    boolean virtual =
        input
            .number(
                "SELECT 1 FROM sqlite_master WHERE name = ? AND type = 'table' AND rootpage = 0",
                entry.name())
            .isPresent();
    if (virtual && lacksModule(entry.name())) {
      notes.add(
          "The virtual table '%s' needs an extension of SQLite, and is left out."
              .formatted(entry.name()));
      return;
    }
    if (output.has(entry.name())) {
      output.execute("DELETE FROM main." + table);
    } else {
      output.execute(entry.sql());
    }
    if (virtual || converted.contains(entry.name()) || STALE.contains(entry.name())) {
      return;
    }
    for (List<String> column :
        input.texts("SELECT name, upper(type) FROM pragma_table_info(?)", entry.name())) {
      if (SpoolSurvey.TYPES.contains(column.get(1))) {
        notes.add(
            "The column '%s' of '%s' keeps its old coordinates, as gpkg_geometry_columns does not list it."
                .formatted(column.get(0), entry.name()));
      }
    }
    String columns =
        input
            .column("SELECT name FROM pragma_table_xinfo(?) WHERE hidden = 0", entry.name())
            .stream()
            .map(Database::quoted)
            .collect(joining(", "));
    output.execute(
        "INSERT OR ABORT INTO main.%1$s (%2$s) SELECT %2$s FROM input.%1$s%3$s"
            .formatted(table, columns, original.wholeFile() ? "" : filterOf(entry.name())));
  }

  private boolean lacksModule(String table) {
    try {
      input.columnsOf(table);
      return false;
    } catch (JobException e) {
      if (String.valueOf(e.getMessage()).contains("no such module")) {
        return true;
      }
      throw e;
    }
  }

  /** Keeps the rows that are about the layer, or about the whole file. */
  private String filterOf(String table) {
    if (table.equalsIgnoreCase("gpkg_metadata") && input.has("gpkg_metadata_reference")) {
      String references =
          " FROM input.gpkg_metadata_reference" + filterOf("gpkg_metadata_reference");
      return " WHERE id IN (SELECT md_file_id"
          + references
          + " UNION SELECT md_parent_id"
          + references
          + ")";
    }
    return SystemTables.mentionsIn(input).stream()
        .filter(mention -> mention.table().equalsIgnoreCase(table))
        .map(
            mention ->
                String.format(
                    Locale.ROOT,
                    " WHERE %1$s ISNULL OR lower(%1$s) IN (lower('%2$s'), 'layer_styles') OR (%1$s LIKE 'gpkg!_%%' ESCAPE '!' AND %1$s NOT LIKE 'gpkg!_2d%%' ESCAPE '!')",
                    mention.layer(),
                    original.shape().name().replace("'", "''")))
        .findFirst()
        .orElse("");
  }
}
