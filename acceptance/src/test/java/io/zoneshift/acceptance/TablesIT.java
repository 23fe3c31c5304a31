package io.zoneshift.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.jobs.JobTest;
import io.zoneshift.testing.Outcome;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Real Iceberg and Delta tables, as input and as output. */
class TablesIT extends JobTest {
  @BeforeAll
  static void startSpark(@TempDir Path warehouse) {
    System.setProperty("spark.sql.extensions", "io.delta.sql.DeltaSparkSessionExtension");
    System.setProperty(
        "spark.sql.catalog.spark_catalog", "org.apache.spark.sql.delta.catalog.DeltaCatalog");
    System.setProperty("spark.databricks.delta.snapshotPartitions", "1");
    System.setProperty("spark.sql.catalog.ice", "org.apache.iceberg.spark.SparkCatalog");
    System.setProperty("spark.sql.catalog.ice.type", "hadoop");
    System.setProperty("spark.sql.catalog.ice.cache-enabled", "false");
    System.setProperty("spark.sql.catalog.ice.warehouse", warehouse.toString());
    System.setProperty("spark.sql.catalog.lossy", "org.apache.iceberg.spark.SparkCatalog");
    System.setProperty("spark.sql.catalog.lossy.catalog-impl", ForgetfulCatalog.class.getName());
    System.setProperty("spark.sql.catalog.lossy.warehouse", warehouse.toString());
  }

  private static String fresh(String namespace) {
    return namespace + ".points_" + Long.toUnsignedString(System.nanoTime());
  }

  @ParameterizedTest
  @CsvSource({"ice.register, iceberg", "default, delta"})
  void aTableIsReplacedWholeOrNotAtAll(String namespace, String format) {
    String table = fresh(namespace);
    String convert =
        "convert --input ~/in.csv --staging ~/staging --format "
            + format
            + " --output table:"
            + table
            + ZONE_6_TO_7;
    write("in.csv", CLEAN);
    run(convert).succeeds();
    run(convert).expect(2, "--overwrite");
    assertThat(spark().table(table).orderBy("id").first().getDouble(1))
        .isCloseTo(7247929.58671517, within(1e-6));

    write("in.csv", CLEAN + "4,1,2\n");
    run(convert + "--overwrite").expect(3, "Nothing was published");
    assertThat(spark().table(table).count()).isEqualTo(3);

    write("in.csv", CLEAN + "4,6684481,5463809\n");
    List<Long> seenByReaders = new ArrayList<>();
    run(
            convert + "--overwrite",
            line ->
                seenByReaders.add(
                    CompletableFuture.supplyAsync(() -> spark().table(table).count()).join()))
        .succeeds();
    assertThat(seenByReaders).startsWith(3L).endsWith(4L).containsOnly(3L, 4L);

    run(convert + "--overwrite --keep-source")
        .expect(3, "'easting_source' is new", "--allow-new-columns");
    run(convert + "--overwrite --keep-source --allow-new-columns").succeeds();
    String back =
        "convert --input table:"
            + table
            + " --from EPSG:28407 --to EPSG:28406 --staging ~/staging --overwrite --output ";
    run(back + "table:" + table.replace("points", "`points") + "`").expect(2, "is the input");
    run(back + "~/back").succeeds();
    assertThat(parquet("back").where("abs(easting - double(easting_source)) < 1e-6").count())
        .isEqualTo(4);
    run("diff table:" + table + " table:" + table + " --key id --fail-on-change").succeeds();
  }

  @Test
  void anIcebergTableKeepsItsPartitioningAndGetsOneSnapshotARun() {
    String table = fresh("ice.register");
    spark()
        .sql(
            "CREATE TABLE "
                + table
                + " (id INT, easting DOUBLE, northing DOUBLE, tile BIGINT) USING iceberg"
                + " PARTITIONED BY (tile)");
    spark().sql("INSERT INTO " + table + " VALUES (99, 1, 2, 3)");
    writeParquet("in", "SELECT smallint(id) id, easting, northing FROM (" + scattered(3, 0) + ")");
    run("convert --input ~/in --staging ~/staging --overwrite --output table:"
            + table
            + ZONE_6_TO_7)
        .succeeds();
    assertThat(spark().table(table).select("id").as(Encoders.INT()).collectAsList())
        .containsExactlyInAnyOrder(0, 1, 2);
    assertThat(spark().table(table + ".partitions").count()).isEqualTo(3);
    assertThat(spark().table(table + ".snapshots").count()).isEqualTo(2);
  }

  @Test
  void aCommitThatFailsLeavesTheOldRows() {
    String table = fresh("ice.register");
    write("in.csv", CLEAN);
    String convert =
        "convert --input ~/in.csv --staging ~/staging --overwrite --output table:"
            + table
            + ZONE_6_TO_7;
    run(convert).succeeds();
    Path blocked = write("a file", "");
    spark()
        .sql("ALTER TABLE " + table + " SET TBLPROPERTIES ('write.data.path' = '" + blocked + "')");
    write("in.csv", CLEAN + "4,6684481,5463809\n");
    run(convert).expect(1, "Nothing was published");
    assertThat(spark().table(table).count()).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource({
    "ice.register, iceberg, 'region, truncate(id, 4)', truncate",
    "default, delta, region, Partition"
  })
  void partitioningAndPropertiesOutliveAnotherOrderAndNewColumns(
      String namespace, String format, String partitioning, String described) {
    String table = fresh(namespace);
    spark()
        .sql(
            "CREATE TABLE %s (northing DOUBLE, mark STRUCT<b: INT, a: INT>, easting DOUBLE, id INT, region STRING) USING %s PARTITIONED BY (%s) TBLPROPERTIES ('wiki.url' = 'kept')"
                .formatted(table, format, partitioning));
    String point = "SELECT 'north' region, 6684481.472D easting, 5463809.24D northing, ";
    String convert =
        "convert --input ~/in[1] --staging ~/10:00[1] --layout keep --overwrite --output table:"
            + table
            + ZONE_6_TO_7;
    writeParquet("in[1]/a", point + "1 id, named_struct('a', 1S, 'b', 2) mark");
    run(convert).succeeds();
    assertThat(spark().table(table).where("mark.a = 1 AND mark.b = 2 AND easting > 7e6").count())
        .isEqualTo(1);

    writeParquet("in[1]/b", point + "2 id, named_struct('a', 1S, 'b', 2, 'late', 'x') mark");
    run(convert).expect(3, "'mark' would change");
    run(convert + "--allow-new-columns").succeeds();
    assertThat(spark().table(table).where("mark.late = 'x' AND id = 2").count()).isEqualTo(1);
    assertThat(spark().sql("DESCRIBE EXTENDED " + table).collectAsList().toString())
        .contains(described, "wiki.url");
    assertThat(spark().table(table).select(functions.input_file_name()).first().getString(0))
        .contains("/region=north/");
  }

  @ParameterizedTest
  @CsvSource({
    "ice.register, iceberg, SELECT snapshot_id AS version FROM %s.snapshots",
    "default, delta, DESCRIBE HISTORY %s LIMIT 1"
  })
  void anInputIsOneSnapshotWhichTheManifestNames(String namespace, String format, String query) {
    String table = fresh(namespace);
    spark().sql("CREATE TABLE " + table + " USING " + format + " AS " + scattered(3, 0));
    spark().sql("ALTER TABLE " + table + " ADD COLUMN note STRING");
    String snapshot = spark().sql(query.formatted(table)).first().getAs("version").toString();
    run(
            "convert --input table:" + table + " --output ~/out" + ZONE_6_TO_7,
            line -> {
              if (line.startsWith("write")) {
                CompletableFuture.runAsync(
                        () -> spark().sql("DELETE FROM " + table + " WHERE id = 1"))
                    .join();
              }
            })
        .succeeds();
    assertThat(spark().table(table).count()).isEqualTo(2);
    assertThat(parquet("out").where("note IS NULL").count()).isEqualTo(3);
    assertThat(manifest("out/_zoneshift").at("/input/snapshot").asText()).isEqualTo(snapshot);

    String file = spark().table(table).select(functions.input_file_name()).first().getString(0);
    run("convert --output ~/dead"
            + ZONE_6_TO_7
            + "--input "
            + file.replaceFirst("[^/]*$", "*.parquet"))
        .expect(2, "is a table");
  }

  @Test
  void aCommitWhoseAnswerIsLostIsNotCalledUnpublished() {
    String table = fresh(".register");
    String convert =
        "convert --input ~/in.csv --staging ~/staging --report ~/report --overwrite" + ZONE_6_TO_7;
    write("in.csv", CLEAN);
    run(convert + "--output table:ice" + table).succeeds();
    write("in.csv", CLEAN + "4,6684481,5463809\n");
    Outcome outcome =
        run(convert + "--output table:lossy" + table).expect(1, "may have taken effect");
    assertThat(spark().table("ice" + table).count()).isEqualTo(4);
    assertThat(outcome.err() + read("report/report.html"))
        .doesNotContainIgnoringCase("nothing was published");
    assertThat(manifest("report").get("outcome").asText()).isEqualTo("unknown");
  }
}
