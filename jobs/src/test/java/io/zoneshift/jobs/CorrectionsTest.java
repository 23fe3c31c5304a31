package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Tag("slow")
class CorrectionsTest extends JobTest {
  private static final String FLAGS = ZONE_6_TO_7 + "--overwrite --key id --max-rejects 9 ";
  private static final String MENDED = FLAGS + "--corrections ~/mended.csv ";

  @Test
  void whatASpreadsheetDoesToUntouchedCellsChangesNothing() {
    String text =
        """
        id,code,seen,serial,note,easting,northing
        1,007,2020-01-05,123456789012345678,=1+Ж,668448.472,5463809.240
        2,1.50,,,,6767066.754,5721207.325
        """;
    convertText(text, FLAGS).succeeds("1 wrong_zone");
    String sheet = read("out.csv.zoneshift/rejects.csv");
    assertThat(sheet)
        .startsWith(
            "\uFEFFid,code,seen,serial,note,easting,northing,status,source_file,source_row,source_text,source_check\r\n")
        .contains(",'=1+Ж,");
    String saved =
        sheet
            .replace(",007,2020-01-05,123456789012345678,", ",7,1/5/2020,1.23457E+17,")
            .replace("809.240", "809.24");

    write("mended.csv", saved);
    convertText(text, MENDED).succeeds("0 corrections applied; 1 changed nothing", "1 wrong_zone");
    write("mended.csv", saved.replace("668448.472", "6684481.472"));
    convertText(text, MENDED).succeeds("1 correction applied");
    assertThat(read("out.csv"))
        .contains("1,007,2020-01-05,123456789012345678,=1+Ж,7247929.586715,5466493.892192\n");
    convertText(text.replace(",007,", ",008,"), MENDED)
        .succeeds("1 lapsed: 1 (its row has changed)");
  }

  @Test
  void aMalformedLineIsMendedAndOneThatIsLeftStaysRejected() {
    String text = CLEAN.replace("6684481.472", "6684481,472").replace("6767066.754", "6767066,754");
    convertText(text, FLAGS).succeeds("2 malformed_row");
    write(
        "mended.csv",
        read("out.csv.zoneshift/rejects.csv")
            .replace("\n001,6684481,472,", "\n001,6684481.472,5463809.240,"));
    convertText(text, MENDED)
        .succeeds(
            "1 malformed_row", "1 correction applied (to easting, northing); 1 changed nothing");
    assertThat(read("out.csv")).isEqualTo(CLEAN_IN_ZONE_7.replaceAll("002.*\n", ""));
  }

  @ParameterizedTest
  @CsvSource({"keep, '', 3", "keep, 2021-03-04, 0", "tiles, '', 0"})
  void typedRowsReplaceTheirCellsOnEveryWay(String layout, String seen, int spliced) {
    writeParquet(
        "in",
        "SELECT id, DATE '2020-01-05' seen, if(id = 1, 1D, 6767066.754D) easting, 5721207.325D northing FROM range(3)");
    write(
        "mended.csv", "ID;Easting;Northing;seen\n1;6684481,472;5463809,24;" + seen + "\n9;1;2;\n");
    run("convert --input ~/in --output ~/out --layout " + layout + MENDED)
        .succeeds("1 correction applied", "1 lapsed: 9 (no row has its key)");
    assertThat(
            parquet("out")
                .where("id = 1")
                .selectExpr("string(seen)", "round(easting, 3)", "round(northing, 3)")
                .first())
        .isEqualTo(
            RowFactory.create(seen.isEmpty() ? "2020-01-05" : seen, 7247929.587, 5466493.892));
    assertThat(manifest("out/_zoneshift").at("/passage/spliced_rows").asInt()).isEqualTo(spliced);
  }

  @Test
  void theRejectsOfParquetComeBackWhateverTheirTypes() {
    writeParquet(
        "in/region=7",
        "SELECT 5 id, TIMESTAMP '2020-01-05 10:00:00' seen, array(1.5) marks, 1D easting, 5463809.24D northing UNION ALL SELECT 6, NULL, NULL, 6684481.472D, 5463809.24D");
    String convert = "convert --input ~/in --output ~/out --layout keep";
    run(convert + FLAGS).succeeds("1 wrong_zone");
    write(
        "mended.csv",
        read("out/_zoneshift/rejects.csv").replace(",1,5463809.24,", ",6684481.472,5463809.24,"));
    run(convert + MENDED).succeeds("Rejected  0", "1 correction applied");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,note\n002,new\n",
        "note,id\r\nnew,002",
        "Corrections of March\n\nid;note\n002;new\n;\n",
        "id\tnote\n002\tnew\n"
      })
  void aFileNeedsNoCoordinates(String content) {
    write("mended.csv", content);
    convertText(CLEAN.replace("id,", "id,note,").replaceAll("(00\\d),", "$1,old,"), MENDED)
        .succeeds("1 correction applied");
    assertThat(read("out.csv")).contains("001,old,", "002,new,7350991.623118");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          id,easting/001,1/001,2          | 3 | line 3 repeats the key 001
          id,easting,colour/001,1,red     | 2 | 'colour' is not a column
          id,easting/,1                   | 3 | line 2 has no key
          easting,northing/6684481,546380 | 2 | lacks a column of --key
          id,easting,status/001,1,x       | 2 | but not their 'source_check'
          """)
  void aBadFileIsRefusedAndNothingIsPublished(String lines, int exitCode, String message) {
    write("mended.csv", lines.replace('/', '\n') + "\n");
    convertText(CLEAN, MENDED).expect(exitCode, message);
    assertThat(folder.resolve("out.csv")).doesNotExist();
  }

  @Test
  void aSheetThatIsMendedWhereItLiesIsNeverReplaced() {
    String text = CLEAN + "004,1,2\n";
    convertText(text, FLAGS).succeeds();
    String mended =
        read("out.csv.zoneshift/rejects.csv").replace("004,1,2", "004,6684481.472,5463809.24");
    write("out.csv.zoneshift/rejects.csv", mended);
    convertText(text, FLAGS).expect(2, "is not as Zoneshift wrote it");
    convertText(text, FLAGS + "--corrections ~/out.csv.zoneshift/rejects.csv")
        .expect(2, "would be replaced");
    assertThat(read("out.csv.zoneshift/rejects.csv")).isEqualTo(mended);
  }

  @Test
  void aRoundedKeyFindsItsRowAndRejectsThatRecurUnmendedDoNoHarm() {
    String text =
        """
        id,plot,seen,easting,northing
        123456789012345678,12/3,2020-01-05 10:00:59,1,5463809.24
        123456789012345679,1,,1,5463809.24
        twice,1,,6684481.472,5463809.24
        twice,2,,6684481.472,5463809.24
        good,1,,6684481.472,5463809.24
        """;
    convertText(text, FLAGS).succeeds("Rejected  4");
    String sheet =
        read("out.csv.zoneshift/rejects.csv").replaceAll("\n1234567890\\d+", "\n1.23457E+17");
    String mended =
        sheet.replace("12/3,2020-01-05 10:00:59,1,", "12-Mar,1/5/2020 10:00,6684481.472,");
    write("mended.csv", mended + sheet.substring(sheet.indexOf('\n') + 1));
    convertText(text, MENDED).succeeds("1 correction applied (to easting); 7 changed nothing");
    assertThat(read("out.csv"))
        .contains("123456789012345678,12/3,2020-01-05 10:00:59,7247929.586715,");
    write("mended.csv", mended + mended.substring(sheet.indexOf('\n') + 1));
    convertText(text, MENDED).expect(3, "line 6 repeats the key 123456789012345678");
  }
}
