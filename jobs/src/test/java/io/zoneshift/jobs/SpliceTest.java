package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.values.bloomfilter.BloomFilter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.hadoop.util.HadoopInputFile;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Parquet whose other columns pass as bytes. The acceptance tests add other writers' files. */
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

  /** --keep-source is one thing that can't be spliced. */
  private void assertSameAsRowWise(String flags) {
    run("convert --input ~/in --output ~/rows --keep-source" + flags).succeeds();
    assertThat(manifest("rows/_zoneshift").at("/passage/spliced_rows").asLong()).isZero();
    assertThat(sorted("out"))
        .isEqualTo(
            parquet("rows")
                .drop("easting_source", "northing_source")
                .orderBy("id")
                .collectAsList());
    assertThat(manifest("out/_zoneshift").at("/proof/sample"))
        .isEqualTo(manifest("rows/_zoneshift").at("/proof/sample"));
  }

  private List<Row> sorted(String name) {
    return parquet(name).orderBy("id").collectAsList();
  }

  private long spliced(String name) {
    return manifest(name + "/_zoneshift").at("/passage/spliced_rows").asLong();
  }

  @ParameterizedTest
  @CsvSource({"easting, v1, snappy", "bigint(easting), v2, zstd"})
  void splicedRowsAreThoseOfTheRowWisePathAndKeepTheirIndexes(
      String easting, String version, String codec) throws IOException {
    writeWide("in", easting, "parquet.writer.version", version, "compression", codec);
    run("convert --input ~/in --output ~/out" + KEEP).succeeds();
    assertThat(spliced("out")).isEqualTo(6000);
    assertSameAsRowWise(KEEP);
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
    assertSameAsRowWise(flags);
    assertThat(parquet("out/_zoneshift/rejects").drop("source_file").collectAsList())
        .hasSize(2)
        .isEqualTo(parquet("rows/_zoneshift/rejects").drop("source_file").collectAsList());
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
    assertSameAsRowWise(flags);
  }

  @Test
  void aRegisterIsLaidOutOnceAndSplicedAfter() {
    writeParquet("raw", scattered(5000, 0));
    run("convert --input ~/raw --output ~/in --from 28406 --to 28406").succeeds();
    run("convert --input ~/in --output ~/out" + ZONE_6_TO_7).succeeds();
    assertThat(spliced("out")).isEqualTo(5000);
    assertSameAsRowWise(ZONE_6_TO_7);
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
}
