package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.testing.Faults;
import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What may be replaced, and by whom. */
class OutputsTest extends JobTest {
  @BeforeEach
  void writeInput() {
    write("data/in.csv", CLEAN);
  }

  private Outcome convert(String flags) {
    return run("convert --input ~/data/in.csv" + ZONE_6_TO_7 + flags);
  }

  @ParameterizedTest
  @CsvSource({
    "--output ~/o --bogus, --bogus",
    "'', --output is missing",
    "--output ~/o --layout rows, 'rows'",
    "--output ~/o.csv --layout tiles, --layout tiles",
    "--output ~/o --format orc, 'orc'",
    "--output ~/o.xls, o.xls",
    "--output ~/o --max-rejects -1, --max-rejects",
    "--output ~/o --max-rejects 101%, --max-rejects",
    "--output ~/o --method fast, 'fast'",
    "--output ~/o --decimals 16, --decimals",
    "--output ~/o --lon a --lat b, --easting",
    "--output ~/o --easting a, --northing",
    "--output ~/o --delimiter ab, --delimiter",
    "--output ~/o --check-tolerance 1, --check-points",
    "--output ~/data/in.csv/o, is a file",
    "--output nosuch://x/y, nosuch",
    "--output ~/o --report ~/o/r, --report"
  })
  void aWrongFlagIsNamedAndLeavesNothing(String flags, String named) {
    convert(flags).expect(2, named);
    assertThat(list("")).containsExactly("data");
  }

  @Test
  void aWrongCrsOrInputIsNamed() {
    run("convert --input ~/data --output ~/o --from EPSG:2415 --to EPSG:4527").expect(2, "--via");
    run("convert --input ~/data --output ~/o --from sk42/gk6 --to gk3")
        .expect(2, "--to: Unknown CRS 'gk3'");
    run("convert --input ~/absent --output ~/o" + ZONE_6_TO_7).expect(2, "absent does not exist");
    run("convert --input ~/data/*.tsv --output ~/o --report ~/r" + ZONE_6_TO_7)
        .expect(2, "matches no file");
    assertThat(manifest("r").get("exit_code").asInt()).isEqualTo(2);
  }

  @Test
  void anOutputThatIsContainsOrLiesInsideTheInputIsRefused() throws IOException {
    Files.createSymbolicLink(folder.resolve("link"), folder.resolve("data"));
    for (String output :
        List.of("~/data/in.csv", "~/data", "~/link/in.csv", "~/x/../data/", "file://~/data")) {
      convert("--overwrite --output " + output).expect(2, "the input");
    }
    run("convert --input ~/link --output ~/data/out" + ZONE_6_TO_7).expect(2, "the input");
    run("convert --input ~/data --output ~/out --report ~/data/report" + ZONE_6_TO_7)
        .expect(2, "the input");
    run("convert --input ~/data/*.cvs --output ~/out --report ~/data" + ZONE_6_TO_7)
        .expect(2, "matches no file");
    assertThat(list("data")).containsExactly("in.csv");

    write("own.txt", "EPSG:28407");
    convert("--output ~/own.txt --overwrite --check-points ~/own.txt").expect(2, "the input");
    run("convert --input ~/data --output ~/own.txt --overwrite --from EPSG:28406 --to @~/own.txt")
        .expect(2, "lies in the output");
  }

  @Test
  void onlyWhatZoneshiftWroteIsReplacedAndOnlyWhenAsked() throws IOException {
    write("theirs/notes.txt", "keep");
    convert("--output ~/theirs --overwrite").expect(2, "did not write");
    write("theirs/manifest.json", "{}");
    convert("--output ~/out --report ~/theirs").expect(2, "not a Zoneshift report");
    assertThat(list("theirs")).containsExactly("manifest.json", "notes.txt");

    Files.createDirectory(folder.resolve("out"));
    write("logs/cron.log", "keep");
    convert("--output ~/out --report ~/logs").succeeds();
    assertThat(list("logs"))
        .containsExactly("cron.log", "manifest.json", "rejects", "report.html", "tiles");
    convert("--output ~/out").expect(2, "--overwrite");
    for (String mine : List.of("logs/published/points", "logs/tiles/map.png")) {
      Path file = write(mine, "keep");
      convert("--output ~/out --report ~/logs --overwrite").expect(2, "not a Zoneshift report");
      Files.delete(file);
    }
    Files.setPosixFilePermissions(
        folder.resolve("out"), PosixFilePermissions.fromString("rwx------"));
    convert("--output ~/out --overwrite --layout keep --allow-new-columns").succeeds();
    assertThat(parquet("out").columns()).doesNotContain("tile");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve("out"))))
        .isEqualTo("rwx------");
    assertThat(list("")).containsExactly("data", "logs", "out", "theirs");
  }

  @Test
  void aRefusedRunLeavesTheFileAndItsReport() {
    convertText(CLEAN, ZONE_6_TO_7).succeeds();
    for (int night = 0; night < 2; night++) {
      convertText(CLEAN + "4,1,2\n", ZONE_6_TO_7 + "--overwrite").expect(3, "noprefix");
    }
    assertThat(read("out.csv")).isEqualTo(CLEAN_IN_ZONE_7);
    assertThat(manifest("out.csv.zoneshift").get("outcome").asText()).isEqualTo("refused");
    assertThat(manifest("out.csv.zoneshift/published").at("/rows/input").asInt()).isEqualTo(3);
  }

  @Test
  void aSecondRunOnOneOutputIsRefused() {
    String command = "convert --input ~/data --output ~/out --overwrite" + ZONE_6_TO_7;
    List<Outcome> second = new ArrayList<>();
    run(
            command,
            line -> {
              if (line.startsWith("write") && second.isEmpty()) {
                second.add(CompletableFuture.supplyAsync(() -> run(command)).join());
              }
            })
        .succeeds();
    second.get(0).expect(2, "Another run is writing");
    assertThat(list("")).containsExactly("data", "out");
  }

  @Test
  void anObjectStoreTakesANewPathButNoOverwrite() {
    String mock = Faults.ObjectStore.class.getName();
    String flags =
        "--overwrite --output s3a://bucket~/out --conf spark.hadoop.fs.s3a.impl="
            + mock
            + " --conf fs.s3a.impl="
            + mock;
    convert(flags).succeeds();
    convert(flags).expect(2, "object store", "table:NAME");
    assertThat(parquet("out").count()).isEqualTo(3);
  }

  @Test
  void aPlainTableCanBeReadAndCreatedButNotReplaced() {
    String table = "points_" + Long.toUnsignedString(System.nanoTime());
    try {
      convert("--staging ~/staging --output table:" + table).succeeds();
      convert("--staging ~/staging --overwrite --output table:" + table).expect(2, "atomically");
      String back = "convert --input table:" + table + " --from EPSG:28407 --to EPSG:28406 ";
      run(back + "--overwrite --output table:default." + table).expect(2, "is the input");
      run(back + "--output ~/back").succeeds();
      assertThat(parquet("back").orderBy("id").first().getDouble(1))
          .isCloseTo(6684481.472, within(1e-6));
      run("convert --input table:absent --output ~/o" + ZONE_6_TO_7).expect(2, "absent");
    } finally {
      spark().sql("DROP TABLE IF EXISTS " + table);
    }
  }
}
