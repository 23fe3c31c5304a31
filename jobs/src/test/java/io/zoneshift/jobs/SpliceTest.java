package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.Crs;
import io.zoneshift.Transform;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.values.bloomfilter.BloomFilter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parquet whose other columns pass as bytes. The acceptance tests add other writers' files. */
@Tag("slow")
class SpliceTest extends JobTest {
  private static final String KEEP = " --layout keep" + ZONE_6_TO_7;

  private void writeWide(String name, String easting, String... options) {
    DataFrameWriter<Row> writer =
        spark()
            .sql(
                """
                SELECT id, if(id %% 97 = 0, NULL, %s) easting, if(id %% 97 = 0, NULL, northing) northing, concat('p', id %% 50) name,
                  if(id %% 5 = 0, NULL, sequence(0, id %% 4)) list, named_struct('a', id, 'b', array(string(id), NULL)) nested,
                  decimal(id) / 7 exact, timestamp_seconds(id) seen, id %% 2 = 0 even
                FROM (%s)\
                """
                    .formatted(easting, scattered(6000, 0)))
            .coalesce(1)
            .write()
            .option("parquet.block.size", 60_000)
            .option("parquet.page.size", 4000)
            .option("parquet.bloom.filter.enabled#id", true)
            .option("parquet.bloom.filter.enabled#easting", true)
            .option("parquet.bloom.filter.max.bytes", 4096);
    IntStream.range(0, options.length / 2)
        .forEach(i -> writer.option(options[2 * i], options[2 * i + 1]));
    writer.parquet(path(name));
  }

  /**
   * Every row of the input that is in zone 6 arrives, with its coordinates as the exact chain has
   * them.
   */
  private void assertRowsArrive() {
    Dataset<Row> given =
        spark()
            .read()
            .option("mergeSchema", true)
            .option("recursiveFileLookup", true)
            .parquet(path("in"));
    Transform exact =
        Transform.between(Crs.parse("28406"), Crs.parse("28407"), Map.of("method", "exact"));
    List<Row> expected =
        given.where("easting IS NULL OR easting > 1").orderBy("id").collectAsList();
    List<Row> found = sorted("out");
    assertThat(found).hasSameSizeAs(expected);
    String[] others = given.drop("easting", "northing").columns();
    for (int i = 0; i < expected.size(); i++) {
      Row before = expected.get(i);
      Row after = found.get(i);
      for (String name : others) {
        assertThat(after.<Object>getAs(name)).isEqualTo(before.getAs(name));
      }
      assertThat(after.isNullAt(1)).isEqualTo(before.isNullAt(1));
      if (!before.isNullAt(1)) {
        double[] point = {
          before.<Number>getAs("easting").doubleValue(), before.<Double>getAs("northing")
        };
        exact.apply(point);
        assertThat(new double[] {after.getAs("easting"), after.getAs("northing")})
            .containsExactly(point, within(1e-6));
      }
    }
  }

  private List<Row> sorted(String name) {
    return parquet(name).orderBy("id").collectAsList();
  }

  private long spliced(String name) {
    return manifest(name + "/_zoneshift").at("/passage/spliced_rows").asLong();
  }

  @ParameterizedTest
  @CsvSource({"easting, v1, snappy", "bigint(easting), v2, zstd"})
  void splicedRowsArriveWithTheirIndexes(String easting, String version, String codec)
      throws IOException {
    writeWide("in", easting, "parquet.writer.version", version, "compression", codec);
    run("convert --input ~/in --output ~/out" + KEEP).succeeds();
    assertThat(spliced("out")).isEqualTo(6000);
    assertRowsArrive();
    assertThat(
            parquet("out")
                .where("name = 'p7' AND id BETWEEN 3000 AND 3100 AND easting > 7000000")
                .count())
        .isEqualTo(1);
    try (ParquetFileReader file =
        ParquetFileReader.open(
            HadoopInputFile.fromPath(
                new org.apache.hadoop.fs.Path(partOf("out").toUri()), new Configuration()))) {
      List<ColumnChunkMetaData> chunks = file.getFooter().getBlocks().get(0).getColumns();
      assertThat((Double) chunks.get(1).getStatistics().genericGetMin()).isGreaterThan(7e6);
      assertThat(file.readColumnIndex(chunks.get(1)).getNullCounts().get(0)).isPositive();
      BloomFilter eastings = file.readBloomFilter(chunks.get(1));
      assertThat(eastings.findHash(eastings.hash(sorted("out").get(1).getDouble(1)))).isTrue();
      BloomFilter ids = file.readBloomFilter(chunks.get(0));
      assertThat(ids.findHash(ids.hash(7L))).isTrue();
    }
  }

  @Test
  void aBadRowTakesOnlyItsRowGroupOffTheFastPath() {
    writeWide("in/region=07", "if(id IN (3001, 3002), 1D, easting)");
    String flags = KEEP + "--max-rejects 2";
    run("convert --input ~/in --output ~/out" + flags).succeeds("2 wrong_zone");
    assertThat(spliced("out")).isBetween(4000L, 5900L);
    assertThat(list("out")).contains("region=07");
    assertRowsArrive();
    Dataset<Row> rejects = parquet("out/_zoneshift/rejects");
    assertThat(rejects.select("region", "status", "source_row").collectAsList())
        .map(Row::toString)
        .containsExactly("[07,wrong_zone,3002]", "[07,wrong_zone,3003]");
    assertThat(
            rejects
                .drop("region", "status", "source_file", "source_row", "source_text")
                .collectAsList())
        .isEqualTo(parquet("in/region=07").where("easting = 1").collectAsList());
    run("convert --input ~/in --output ~/none" + KEEP).expect(3, "row 3002, wrong_zone");
  }

  @Test
  void aFileIsGivenTheColumnsThatItLacks() {
    writeParquet(
        "in/a b",
        "SELECT id, if(id = 7, 1D, easting) easting, northing FROM (" + scattered(50, 0) + ")");
    writeParquet(
        "in/c d",
        "SELECT id + 50 id, easting, if(id = 3, NULL, array('x')) more, northing FROM ("
            + scattered(100, 0)
            + ")");
    String flags = KEEP + "--max-rejects 1";
    run("convert --input ~/in --output ~/out" + flags).succeeds();
    assertThat(spliced("out")).isEqualTo(100);
    assertThat(parquet("out").columns()).containsExactly("id", "easting", "northing", "more");
    assertRowsArrive();
  }

  @Test
  void aRegisterIsLaidOutOnceAndSplicedAfter() {
    writeParquet("raw", scattered(5000, 0));
    run("convert --input ~/raw --output ~/in --from 28406 --to 28406").succeeds();
    run("convert --input ~/in --output ~/out" + ZONE_6_TO_7).succeeds();
    assertThat(spliced("out")).isEqualTo(5000);
    assertRowsArrive();
    // The tiles of zone 7 cut across those of zone 6.
    run("convert --input ~/out --output ~/back --from 28407 --to 28406").succeeds();
    assertThat(spliced("back")).isZero();
  }

  @Test
  void aRegisterThatIsGroupedOnlyAtItsStartIsLaidOutAfresh() {
    writeParquet("raw", scattered(2000, 0));
    run("convert --input ~/raw --output ~/in --from 28406 --to 28406").succeeds();
    parquet("in")
        .orderBy("id")
        .selectExpr("id + 2000 id", "if(id = 7, 1D, easting) easting", "northing", "tile")
        .write()
        .parquet(path("in/z"));
    run("convert --input ~/in --output ~/out --max-rejects 1" + ZONE_6_TO_7).succeeds("3,999 rows");
    assertThat(spliced("out")).isZero();
    assertThat(parquet("out/_zoneshift/rejects").count()).isEqualTo(1);
  }

  @Test
  void aChangeOfKindRenamesSplicedColumns() {
    writeParquet("in", "SELECT 6567572.148743008D easting, 5496740.735238478D northing, 'a' name");
    run("convert --input ~/in --output ~/out --layout keep --from sk42/gk6 --to sk42/lonlat")
        .succeeds();
    assertThat(spliced("out")).isEqualTo(1);
    assertThat(parquet("out").first().<Double>getAs("lat")).isCloseTo(49.598807365, within(1e-10));
  }

  @Test
  void theOldCoordinatesAreKeptBesideSplicedOnes() {
    writeWide("in", "if(id = 3001, 1D, easting)");
    run("convert --input ~/in --output ~/out --keep-source --max-rejects 1" + KEEP).succeeds();

    assertThat(spliced("out")).isGreaterThan(4000);
    assertRowsArrive();
    assertThat(
            parquet("out")
                .select("id", "easting_source", "northing_source")
                .orderBy("id")
                .collectAsList())
        .isEqualTo(
            parquet("in").where("id <> 3001").select("id", "easting", "northing").collectAsList());
  }
}
