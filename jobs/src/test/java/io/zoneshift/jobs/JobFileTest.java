package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JobFileTest extends JobTest {
  @Test
  void flagsOverrideAJobFileAndAManifestRepeatsTheRun() {
    write("in.csv", CLEAN);
    write("zone 6.txt", "EPSG:28406\n");
    write(
        "nightly.job",
        "# Every night\r\ninput = %s\r\noutput: \"%s\"\r\n--from @%s\r\nto = EPSG:28405\r\noverwrite\r\nkeep_source = true\r\nconf = spark.sql.shuffle.partitions=1\r\n"
            .formatted(path("in.csv"), path("out.csv"), path("zone 6.txt")));
    run("convert --config ~/nightly.job --to EPSG:28407 --keep-source=false").succeeds();
    assertThat(read("out.csv")).isEqualTo(CLEAN_IN_ZONE_7);
    // From sha256sum.
    assertThat(manifest("out.csv.zoneshift").at("/definitions/files/0/sha256").asText())
        .isEqualTo("62d3eb4acfbd17c360ebb7be346bfea2c8a1431725d6d78aa9b19932e4d77bec");

    run("convert --config ~/out.csv.zoneshift/manifest.json --output ~/again.csv").succeeds();
    assertThat(read("again.csv")).isEqualTo(CLEAN_IN_ZONE_7);
  }

  /** The run stops at the input that the file names, once it has read the other flags. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "\uFEFFinput = %s\r\nfrom =\u00A028406\r\nto = 28407\r\ndelimiter = ;\r\n",
        "Nightly run, zone 6;\r\n;\r\ninput;%s\r\nfrom;28406\r\nto;28407\r\noverwrite;\r\n",
        "Name,Value\ninput,\"%s\"\nfrom,28406\nto,28407\ncolumns,\"id,e,n\"\n",
        "[job]\ninput\t%s\nfrom\t28406\nto\t28407\n",
        "input = %s;\nfrom = 28406;\n\"to = 28407\"\n"
      })
  void aJobFileIsReadAlikeHoweverItWasSaved(String content) {
    write("job", content.formatted(path("absent.csv")));
    run("convert --config ~/job --output ~/out.csv").expect(2, "absent.csv does not exist");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ovewrite = true        | line 1: 'ovewrite' is not a flag
          to = 1\\nto = 2        | line 2: 'to' is set twice
          to =                   | has no value
          to = 1\\n[job]          | is not like
          Tolerence 0.01         | 'Tolerence' is not a flag
          Check points a.csv     | 'Check' is not a flag
          config = other         | 'config' is not a flag
          overwrite = perhaps    | --overwrite
          {"to": 1,}             | not valid JSON
          {"to": {"epsg": 1}}    | 'to' must be
          """)
  void aWrongJobFileIsNamed(String content, String message) {
    write("job", content.replace("\\n", "\n"));
    run("convert --config ~/job").expect(2, message);
  }
}
