package io.zoneshift.jobs.format.table;

import static java.util.stream.Collectors.joining;

import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Json;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A table of one of the session's catalogs, which need not exist yet. */
public record Table(SparkSession spark, String name) {
  /** What marks the name of a table. */
  public static final String PREFIX = "table:";

  /** The table property that lists, as JSON, the tile columns that Zoneshift wrote. */
  public static final String TILE_COLUMNS = "zoneshift.tile-columns";

  /** The table formats whose commit replaces everything or nothing. */
  public static final List<String> ATOMIC_PROVIDERS = List.of(Table.ICEBERG, Table.DELTA);

  private static final String ICEBERG = "iceberg";
  private static final String DELTA = "delta";
  private static final String STAGED = "zoneshift_staged_rows";

  /** Empty if the text is a path. */
  public static Optional<Table> named(String text, Cluster cluster) {
    return text.startsWith(PREFIX)
        ? Optional.of(new Table(cluster.session(), text.substring(PREFIX.length())))
        : Optional.empty();
  }

  /** Also refuses a name that is no identifier, before it can become part of a statement. */
  public boolean exists() {
    return spark.catalog().tableExists(name);
  }

  /** The same text for any two names of one existing table. */
  public String identity() {
    String described =
        detail("Name")
            .orElseGet(() -> detail("Database").orElse("") + "." + detail("Table").orElse(name));
    return described.toLowerCase(Locale.ROOT);
  }

  /** Such as iceberg or parquet. */
  public Optional<String> provider() {
    return detail("Provider").map(provider -> provider.toLowerCase(Locale.ROOT));
  }

  public Optional<Path> location() {
    return detail("Location").map(Path::new);
  }

  public List<String> tileColumns() throws IOException {
    List<String> names = new ArrayList<>();
    if (provider().isPresent()) {
      Json.parse(property(TILE_COLUMNS).orElse("[]")).forEach(column -> names.add(column.asText()));
    }
    return names;
  }

  public void markTileColumns(List<String> names) {
    spark.sql(
        "ALTER TABLE "
            + name
            + " SET TBLPROPERTIES "
            + properties(Map.of(TILE_COLUMNS, Json.of(names).toString())));
  }

  public StructType schema() {
    return spark.table(name).schema();
  }

  /** Iceberg's current snapshot id, or Delta's version; empty for a branch or any other table. */
  public Optional<String> snapshot() {
    String provider = provider().orElse("");
    if (provider.equals(DELTA)) {
      return Optional.of(
          spark.sql("DESCRIBE HISTORY " + name + " LIMIT 1").first().getAs("version").toString());
    }
    if (!provider.equals(ICEBERG) || selectsBranch()) {
      return Optional.empty();
    }
    spark.catalog().refreshTable(name);
    return property("current-snapshot-id").filter(id -> !id.equals("none"));
  }

  /** By a setting, or by a name such as points.branch_audit, which is described as its table. */
  private boolean selectsBranch() {
    String bare = name.replace("`", "").toLowerCase(Locale.ROOT);
    return spark.conf().getOption("spark.wap.branch").isDefined()
        || !identity().endsWith(bare.substring(bare.lastIndexOf('.') + 1));
  }

  /** The rows of a snapshot, under today's columns, however the table changes from now on. */
  Dataset<Row> at(String snapshot) {
    Dataset<Row> then = spark.read().option("versionAsOf", snapshot).table(name);
    // Iceberg changes columns without a snapshot, and time travel would bring back the old ones.
    return provider().orElse("").equals(ICEBERG) && !then.schema().equals(schema())
        ? spark.read().option("snapshot-id", snapshot).table(name)
        : then;
  }

  /** Gives the table other columns, with its properties and what is left of its partitioning. */
  public void replace(Dataset<Row> rows, String tileColumns) {
    String provider = provider().orElseThrow();
    Map<String, String> properties = new HashMap<>();
    if (provider.equals(DELTA)) {
      // Iceberg keeps them by itself. Delta refuses those that it derives from the columns.
      properties.putAll(
          spark
              .sql("DESCRIBE DETAIL " + name)
              .select("properties")
              .first()
              .<String, String>getJavaMap(0));
      properties
          .keySet()
          .removeIf(key -> key.matches("delta\\.(constraints\\..*|columnMapping\\.maxColumnId)"));
    }
    properties.put(TILE_COLUMNS, tileColumns);
    List<String> partitioning = partitioning(rows.columns());
    rows.createOrReplaceTempView(STAGED);
    spark.sql(
        "REPLACE TABLE %s USING %s %s TBLPROPERTIES %s AS SELECT * FROM %s"
            .formatted(
                name,
                provider,
                partitioning.isEmpty()
                    ? ""
                    : "PARTITIONED BY (" + String.join(", ", partitioning) + ")",
                properties(properties),
                STAGED));
  }

  /** As SQL, such as {@code region} or {@code bucket(8, id)}: those that use one of the columns. */
  private List<String> partitioning(String[] columns) {
    Pattern used =
        Pattern.compile(
            Stream.of(columns)
                .map(Pattern::quote)
                .collect(joining("|", "(?i)(^|[(` ])(", ")($|[)`,.])")));
    return description()
        .dropWhile(row -> !row.getString(0).startsWith("# Partition"))
        .dropWhile(row -> row.getString(0).startsWith("#"))
        .takeWhile(row -> !row.getString(0).isEmpty() && !row.getString(0).startsWith("#"))
        .map(row -> row.getString(row.getString(0).matches("Part \\d+") ? 1 : 0))
        .filter(used.asPredicate())
        .toList();
  }

  private static String properties(Map<String, String> values) {
    return values.entrySet().stream()
        .map(entry -> literal(entry.getKey()) + " = " + literal(entry.getValue()))
        .collect(joining(", ", "(", ")"));
  }

  private static String literal(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }

  private Optional<String> property(String key) {
    return spark.sql("SHOW TBLPROPERTIES " + name).collectAsList().stream()
        .filter(row -> row.getString(0).equals(key))
        .map(row -> row.getString(1))
        .findFirst();
  }

  private Stream<Row> description() {
    return spark.sql("DESCRIBE TABLE EXTENDED " + name).collectAsList().stream();
  }

  private Optional<String> detail(String key) {
    return description()
        .dropWhile(row -> !String.valueOf(row.getString(0)).startsWith("# Detailed"))
        .filter(row -> key.equals(row.getString(0)))
        .map(row -> row.getString(1))
        .findFirst();
  }
}
