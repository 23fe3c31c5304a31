package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The names of files and directories, and what a listing makes of them. */
@Tag("slow")
class PathsTest extends JobTest {
  private static final String ODD = "10:00[1]{a,b}*?\\%41#";
  private static final String POINT = "6684481.472D easting, 5463809.24D northing";

  private void place(String name, String query) throws IOException {
    String seed = "seed" + list("").size();
    writeParquet(seed, query);
    Files.createDirectories(folder.resolve(name).getParent());
    Files.copy(partOf(seed), folder.resolve(name));
  }

  @Test
  void anyNameServesForInputOutputAndReport() throws IOException {
    place(ODD + "/at=10:00/" + ODD + ".parquet", "SELECT 1 id, " + POINT);
    place(ODD + "/at=11:00/[2].parquet", "SELECT 2 id, " + POINT + " UNION ALL SELECT 3, 1D, 2D");
    write("to" + ODD, "EPSG:28407");
    String convert = "convert --from EPSG:28406 --to @~/to! --max-rejects 1 --input ~/!";
    run((convert + " --output ~/out! --layout keep").replace("!", ODD))
        .succeeds("Converted 2 rows");
    run((convert + "/*/*.parquet --output ~/out!.csv").replace("!", ODD)).succeeds("Rejected  1");
    assertThat(read("out" + ODD + ".csv")).contains("1,7247929.586715,5466493.892192,10:00");
    run("diff ~/out! ~/out!.csv --key id,at --fail-on-change --output ~/diff!".replace("!", ODD))
        .succeeds("Unchanged    2");
    run("inspect --input ~/" + ODD).succeeds("easting");
  }

  @ParameterizedTest
  @ValueSource(strings = {"10:00.csv", "run-10:00/a.csv", "a/10:00", "[1]"})
  void aColonInARelativePathEndsNoScheme(String name) {
    assertThat(new Storage(new Configuration()).resolve("--input", name).toUri().getPath())
        .isEqualTo(Path.of(name).toAbsolutePath().toString());
  }

  @Test
  void escapedPartitionsArriveAsWrittenAndLeaveAsEveryReaderReadsThem() throws IOException {
    place("in/%C3%A9=%D0%9A%D0%B8%D1%97%D0%B2/0.parquet", "SELECT 1 id, " + POINT);
    place("in/%C3%A9=é%2F%F0%9F%8C%8D%20a+b%2541/0.parquet", "SELECT 2 id, " + POINT);
    String convert = "convert --input ~/in --overwrite --output ~/out --layout keep" + ZONE_6_TO_7;
    run(convert).succeeds();
    assertThat(parquet("out").orderBy("id").select("`é`").collectAsList())
        .containsExactly(RowFactory.create("Київ"), RowFactory.create("é/🌍 a+b%41"));

    place("in/%C3%A9=/0.parquet", "SELECT 3 id, " + POINT);
    run(convert).succeeds();
    assertThat(parquet("out").orderBy("id").select("`é`").collectAsList())
        .containsExactly(
            RowFactory.create("Київ"), RowFactory.create("é/🌍 a+b%41"), RowFactory.create(""));

    write("in/%C3%A9=%CA%E8/0.parquet", "");
    run(convert).expect(3, "%CA%E8", "not UTF-8");
  }

  @ParameterizedTest
  @CsvSource({
    "_delta_log/0.json, t/data/region=1/*.parquet",
    "_delta_log/0.json, t/data/region=1",
    "_delta_log/0.json, */*/*/part-*",
    "_delta_log/0.json, link",
    "metadata/v1.metadata.json, t",
    "metadata/v1.metadata.json, t/data",
    "metadata/00001-5f1c.gz.metadata.json, 't/{data/region=1,x}/*'",
    ".hoodie/hoodie.properties, t/data/*",
    "_spark_metadata/0, t/d*"
  })
  void noWayLeadsToTheDeadFilesOfATable(String log, String input) throws IOException {
    write("t/" + log, "{}");
    Files.createSymbolicLink(
        folder.resolve("link"), write("t/data/region=1/part-0.parquet", "").getParent());
    run("convert --input ~/" + input + " --output ~/out" + ZONE_6_TO_7)
        .expect(2, "t is a table", "table:NAME");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "_x.txt | 4,6684481.472,5463809.240",
        ".x.dat | 4 6684481 5463809",
        "_x | 4;30,52;50,45",
        "_late/x.asc | 4 30°31' 50°27'",
        "_x.pnt | A,30,50",
        "_x.json | {\"type\": \"FeatureCollection\", \"features\": []}",
        "_x.csv.gz | anything",
        "_x.geojson | anything"
      })
  void aHiddenFileOfPointsIsNotPassedOver(String name, String content) {
    write("in/a.csv", CLEAN);
    write("in/" + name, content + "\n");
    for (String input : List.of("in", "in/*")) {
      run("convert --input ~/" + input + " --output ~/out.csv" + ZONE_6_TO_7)
          .expect(3, name + " holds data");
    }
  }

  @Test
  void notesDoNotStopARunAndNoReaderTakesItsReportForData() throws IOException {
    write("in/a.csv", CLEAN + "4,1,2\n");
    write("in/_source.json", "{\"bbox\": [30.25, 50.25, 31.25, 51.25]}");
    write("in/_README.txt", "Delivered on March 12, 2024, at 10:00.\n");
    run("convert --input ~/in --output ~/out --max-rejects 1" + ZONE_6_TO_7).succeeds("Skipped");
    assertThat(folder.resolve("out/_zoneshift/rejects"))
        .isDirectoryContaining("glob:**/part-*")
        .isDirectoryNotContaining("glob:**.parquet");
    assertThat(list("out/_zoneshift/tiles")).containsExactly("part-00000000");
    assertThat(parquet("out/_zoneshift/rejects").count()).isEqualTo(1);
    run("convert --input ~/out/*/*/part-* --output ~/again" + ZONE_6_TO_7)
        .expect(2, "matches no file");
    assertThat(
            run("convert --output ~/again --from EPSG:28406 --to EPSG:4284 --input "
                    + partOf("out"))
                .err())
        .contains("manifest", "EPSG:28407");
  }
}
