package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.spark.ZoneshiftFunctions;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A query on a box reads little of what {@code convert} has laid out by tile. */
@Tag("slow")
class PruningTest extends JobTest {
  private static final int TILES = 20;
  private static final int ROWS_A_TILE = 50_000;

  @ParameterizedTest
  @CsvSource({"tiles, 2", "tile-dirs, 1"})
  void aQueryOnOneTileReadsLittleMoreThanItsRows(String layout, int mostTilesRead) {
    writeParquet(
        "in",
        "SELECT id, 6684000 + rand(1) * 1000 AS easting, 5463000 + id %% %d * 24000D AS northing FROM range(%d)"
            .formatted(TILES, TILES * ROWS_A_TILE));
    run("convert --input ~/in --output ~/out --layout " + layout + ZONE_6_TO_7).succeeds();

    SparkSession session = spark().newSession();
    ZoneshiftFunctions.register(session);
    Dataset<Row> found =
        session
            .read()
            .parquet(path("out"))
            .where(
                "array_contains(zs_tiles(6684000, 5510000, 6685000, 5512000, 28406, 28406), tile)");
    assertThat(found.collectAsList()).hasSize(ROWS_A_TILE);
    long rowsRead =
        found
            .queryExecution()
            .executedPlan()
            .find(plan -> plan.nodeName().startsWith("Scan"))
            .get()
            .longMetric("numOutputRows")
            .value();
    assertThat(rowsRead).isLessThanOrEqualTo((long) mostTilesRead * ROWS_A_TILE);
  }
}
