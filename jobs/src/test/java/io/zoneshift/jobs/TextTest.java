package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Delimited text, in and out. */
class TextTest extends JobTest {
  @Test
  void textBecomesOneFileWithItsReportBesideIt() {
    Outcome outcome = convertText(CLEAN, ZONE_6_TO_7).succeeds("Converted 3 rows");
    assertThat(read("out.csv")).isEqualTo(CLEAN_IN_ZONE_7);
    assertThat(list("")).containsExactly("in.csv", "out.csv", "out.csv.zoneshift");
    assertThat(outcome.out().lines()).hasSizeLessThan(8);
    assertThat(outcome.err()).contains("[####");
    assertThat(parquet("out.csv.zoneshift/rejects").count()).isZero();
  }

  @Test
  void theDialectAndEveryOtherCellSurvive() {
    String head = "\uFEFF;Northing (m);\"a;b\";EASTING;note;note\r\n";
    String row = "000417;%s;\"said \"\"here\"\"\r\nтут\";%s; 48°44' ;\"\"\r\n";
    convertText(
            head + row.formatted(" 5463809.24", "6.684481472E6") + ";;;;;\r\n\r\n9;;;;;=1+1\r\n",
            ZONE_6_TO_7)
        .succeeds("No coordinates in 1 row");
    assertThat(read("out.csv"))
        .isEqualTo(head + row.formatted("5466493.892192", "7247929.586715") + "9;;;;;=1+1\r\n");
    assertThat(manifest("out.csv.zoneshift").at("/rows/blank").asInt()).isEqualTo(2);
  }

  @Test
  void aFileSplitOverManyTasksKeepsItsOrderAndItsLineNumbers() {
    StringBuilder text = new StringBuilder("id,note,easting,northing\n");
    IntStream.range(0, 400)
        .forEach(
            i ->
                text.append(
                    i
                        + ",\"a\n"
                        + i
                        + ",b,6684481,5463809\n\",6684481.000000001,5463809.000000\n"));
    convertText(
            text + "400,x,1,2\n",
            "--from sk42/gk6 --to sk42/gk6 --max-rejects 1 --conf"
                + " spark.sql.files.maxPartitionBytes=16k")
        .succeeds();
    assertThat(read("out.csv")).isEqualTo(text.toString());
    assertThat(parquet("out.csv.zoneshift/rejects").first().<Long>getAs("source_row"))
        .isEqualTo(1202);
  }

  @Test
  void aFileScannedInStretchesKeepsItsLineNumbersAndItsFooter() {
    String rows = "7,a,6684481.000000,5463809.000000\r\n".repeat(300);
    String text =
        "id,note,easting,northing\r\n"
            + rows
            + rows
            + "8,=A1,6684481.000000,5463809.000000\r\n"
            + rows;
    convertText(
            text + "9,x,1,2\r\n" + rows + "Total: 1202\r\n",
            "--from sk42/gk6 --to sk42/gk6 --max-rejects 1 --conf spark.sql.files.maxPartitionBytes=16k")
        .succeeds("line 602 has a cell that a spreadsheet would run");
    assertThat(read("out.csv")).isEqualTo(text + rows + "Total: 1202\r\n");
    assertThat(parquet("out.csv.zoneshift/rejects").first().<Long>getAs("source_row"))
        .isEqualTo(903);
  }

  @Test
  void aChangeOfKindRenamesTheCoordinates() {
    convertText(
            "B,L\n49.598807365,33.934720383\n",
            "--from sk42/lonlat --to sk42/gk6 --keep-source --decimals 3")
        .succeeds();
    assertThat(read("out.csv"))
        .isEqualTo(
            """
            northing,easting,B_source,L_source
            5496740.735,6567572.149,49.598807365,33.934720383
            """);
  }

  @Test
  void parquetBecomesTextInTheOrderOfItsFiles() {
    String columns =
        "6567572.148743008D e, 5496740.735238478D n, 1e8 big, X'0aff' b, named_struct('a',"
            + " array(1.5D), 'm', map('k', 'v')) s";
    writeParquet("in/a", "SELECT 1 id, " + columns);
    writeParquet("in/b", "SELECT int(id) id, " + columns + " FROM range(2, 500)");
    run("convert --input ~/in --output ~/out.tsv --from sk42/gk6 --to sk42/lonlat").succeeds();
    List<String> lines = read("out.tsv").lines().toList();
    assertThat(lines)
        .startsWith(
            "id\tlon\tlat\tbig\tb\ts",
            "1\t33.93472038300\t49.59880736500\t100000000\t0aff"
                + "\t\"{\"\"a\"\":[1.5],\"\"m\"\":{\"\"k\"\":\"\"v\"\"}}\"");
    assertThat(
            lines.stream()
                .skip(1)
                .map(line -> Integer.valueOf(line.substring(0, line.indexOf('\t')))))
        .hasSize(499)
        .isSorted();
  }

  @Test
  void textThatCanNotBeReadIsRefusedByItsLine() throws IOException {
    Files.write(
        folder.resolve("in.csv"), (CLEAN + "Grün,1,2\n").getBytes(StandardCharsets.ISO_8859_1));
    run("convert --input ~/in.csv --output ~/out.csv --max-rejects 100%" + ZONE_6_TO_7)
        .expect(3, "in.csv line 5 is not UTF-8");
    Files.write(folder.resolve("in.csv"), new byte[] {'P', 'K', 3, 4, 0, 0, 8, 0});
    run("convert --input ~/in.csv --output ~/out.csv" + ZONE_6_TO_7).expect(3, "Unpack an archive");
  }

  @Test
  void severalFilesMustShareTheirHeader() {
    write("in/region=07/a.csv", CLEAN);
    write("in/region=08/b.csv", "id,northing,easting\n");
    run("convert --input ~/in --output ~/out.csv" + ZONE_6_TO_7).expect(3, "b.csv has the columns");
    write("in/region=08/b.csv", "id,easting,northing\n4,6684481.472,5463809.240");
    run("convert --input ~/in --output ~/out.csv" + ZONE_6_TO_7).succeeds();
    assertThat(read("out.csv").lines())
        .hasSize(5)
        .startsWith("id,easting,northing,region")
        .endsWith("4,7247929.586715,5466493.892192,08");
  }
}
