package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Input as registers have it. */
@Tag("slow")
class InputsTest extends JobTest {
  private static final String POINT = "6684481.472D easting, 5463809.24D northing";

  @Test
  void partitionColumnsSurviveWithTheirValues() {
    spark()
        .sql(
            "SELECT id, "
                + POINT
                + ", if(id = 0, '007', 'a/b c') region, if(id = 2, NULL, 2020 + int(id)) year FROM"
                + " range(3)")
        .write()
        .partitionBy("region", "year")
        .parquet(path("in [1]"));
    List<String> command =
        new ArrayList<>(words("convert --output ~/kept --layout keep" + ZONE_6_TO_7 + "--input"));
    command.add(path("in [1]"));
    run(command, "", line -> {}).succeeds();
    assertThat(list("kept")).contains("region=007", "region=a%2Fb c");
    run("convert --input ~/kept/region=*/year=20* --output ~/tiled --from EPSG:28407 --to"
            + " EPSG:28407")
        .succeeds();
    assertThat(parquet("tiled").orderBy("id").select("region", "year").collectAsList())
        .containsExactly(RowFactory.create("007", 2020), RowFactory.create("a/b c", 2021));
  }

  @Test
  void thousandsOfSmallFilesBecomeOneAndNoColumnIsDropped() throws IOException {
    writeParquet("seed", "SELECT " + POINT);
    writeParquet("in/late", "SELECT " + POINT + ", 'new' note");
    Path seed = partOf("seed");
    for (int i = 0; i < 2000; i++) {
      Files.copy(seed, folder.resolve("in/" + i + ".parquet"));
    }
    run("convert --input ~/in --output ~/out" + ZONE_6_TO_7).succeeds("2,001 rows");
    assertThat(list("out").stream().filter(name -> name.startsWith("part-"))).hasSize(1);
    assertThat(parquet("out").where("note = 'new'").count()).isEqualTo(1);
    assertThat(manifest("out/_zoneshift").at("/input/files")).hasSize(2001);
  }

  @Test
  void anEmptyInputNeverWipesTheRegisterUnasked() throws IOException {
    write("in.csv", CLEAN);
    run("convert --input ~/in.csv --output ~/out" + ZONE_6_TO_7).succeeds();
    write("header.csv", "id,easting,northing\n");
    write("nothing.csv", "");
    write("nulls.csv", "id,easting,northing\n1,,\n");
    write("bad.csv", "id,easting,northing\n1,1,2\n");
    Files.createDirectory(folder.resolve("bare"));
    for (String input :
        List.of("nulls.csv", "header.csv", "nothing.csv", "bare", "bad.csv --max-rejects 100%")) {
      run("convert --output ~/out --overwrite" + ZONE_6_TO_7 + "--input ~/" + input)
          .expect(3, "--allow-empty");
    }
    assertThat(parquet("out").count()).isEqualTo(3);
    run("convert --input ~/bare --output ~/out --overwrite --allow-empty --layout tile-dirs"
            + ZONE_6_TO_7)
        .succeeds();
    assertThat(parquet("out").columns()).containsExactly("easting", "northing", "tile");
    assertThat(parquet("out").count()).isZero();
  }

  @Test
  void aTruncatedOrDamagedFileIsNamed() throws IOException {
    writeParquet("in", scattered(5000, 0));
    byte[] whole = Files.readAllBytes(partOf("in"));
    byte[] damaged = whole.clone();
    Arrays.fill(damaged, 4, whole.length / 2, (byte) 0xff);
    for (byte[] content : List.of(new byte[0], Arrays.copyOf(whole, whole.length / 2), damaged)) {
      Files.write(folder.resolve("in/z.parquet"), content);
      run("convert --input ~/in --output ~/out --conf spark.sql.files.ignoreCorruptFiles=true"
              + ZONE_6_TO_7)
          .expect(3, "z.parquet is truncated");
    }
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aFileThatSparkWouldSkipIsRefusedIfItHoldsData() throws IOException {
    writeParquet("in", "SELECT " + POINT);
    Path hidden = Files.copy(partOf("in"), folder.resolve("in/_late"));
    run("convert --input ~/in --output ~/out" + ZONE_6_TO_7).expect(3, "_late holds data");
    run("convert --input ~/in/_late --output ~/out" + ZONE_6_TO_7).expect(3, "_late holds data");
    Files.writeString(hidden, "a note");
    run("convert --input ~/in --output ~/out" + ZONE_6_TO_7).succeeds("Skipped");
    write("in/_delta_log/0.json", "{}");
    run("convert --input ~/in --output ~/out2" + ZONE_6_TO_7).expect(2, "table:NAME");
  }

  @Test
  void aFileThatAListingWouldDropIsRefused() throws IOException {
    write("in/a.txt", CLEAN);
    Path hidden = write("in/_b.txt", CLEAN);
    run("convert --input ~/in --output ~/out" + ZONE_6_TO_7).expect(3, "_b.txt holds data");
    Files.delete(hidden);
    Files.createSymbolicLink(folder.resolve("in/c.txt"), folder.resolve("unmounted"));
    run("convert --input ~/in --output ~/out" + ZONE_6_TO_7).expect(3, "c.txt can't be opened");
    run("convert --input ~/in/*.txt --output ~/out" + ZONE_6_TO_7)
        .expect(3, "c.txt can't be opened");
  }

  @Test
  void oneFlippedBitInAPageIsFound() throws IOException {
    spark().sql("SELECT " + POINT).write().option("compression", "none").parquet(path("seed"));
    byte[] content = Files.readAllBytes(partOf("seed"));
    byte[] easting =
        ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putDouble(6684481.472).array();
    int at =
        IntStream.range(0, content.length - 8)
            .filter(i -> Arrays.equals(content, i, i + 8, easting, 0, 8))
            .findFirst()
            .orElseThrow();
    content[at + 4] ^= 1;
    Files.write(folder.resolve("in.parquet"), content);
    run("convert --input ~/in.parquet --output ~/out" + ZONE_6_TO_7)
        .expect(3, "in.parquet is truncated, damaged");
  }

  @Test
  void aColumnInBothFileAndDirectoryMustAgree() {
    writeParquet("in/region=7", "SELECT 7S region, " + POINT);
    run("convert --input ~/in --output ~/out" + ZONE_6_TO_7).succeeds();
    assertThat(parquet("out").first().<Short>getAs("region")).isEqualTo((short) 7);
    writeParquet("in/region=8", "SELECT 9S region, " + POINT);
    run("convert --input ~/in --output ~/out2" + ZONE_6_TO_7)
        .expect(3, "region=8/", "its own column 'region'");
  }

  @Test
  void aSourceThatContradictsTheInputsManifestIsRefused() {
    convertText(CLEAN, "--from sk42/gk6 --to sk42/gk3").succeeds();
    run("convert --input ~/out.csv --output ~/a.csv --from sk42/gk6 --to sk42/lonlat")
        .expect(3, "says that it is in sk42/gk3", "Use --from sk42/gk3");
  }

  @Test
  void filesWhoseColumnsClashAreRefused() {
    writeParquet("in/a", "SELECT " + POINT + ", 1 id");
    writeParquet("in/b", "SELECT " + POINT + ", 'x' id");
    run("convert --input ~/in --output ~/out" + ZONE_6_TO_7).expect(3, "'id' has different types");
  }
}
