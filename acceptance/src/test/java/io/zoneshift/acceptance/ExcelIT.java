package io.zoneshift.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.jobs.JobTest;
import io.zoneshift.testing.Checkout;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks that other programs wrote, and ours as they read them. */
class ExcelIT extends JobTest {
  @Test
  void theResultIsTheSameWhicheverLibrarySavedTheTable() throws Exception {
    Gdal.python(folder, "excel_check.py", "write").succeeds();
    for (String writer : List.of("openpyxl", "xlsxwriter", "gdal")) {
      String input = "convert --input ~/" + writer + ".xlsx" + ZONE_6_TO_7 + "--output ~/" + writer;
      run(input + "-out.xlsx").succeeds();
      run(input + ".csv").succeeds();
      assertThat(read(writer + ".csv")).isEqualTo(read("openpyxl.csv"));
    }
    run("convert --input ~/xlsxwriter.xlsx --output ~/typed --layout keep" + ZONE_6_TO_7)
        .succeeds();
    run("convert --input ~/typed --output ~/new.xlsx --from EPSG:28407 --to EPSG:28407").succeeds();
    run("convert --input ~/gdal.xlsx --output ~/spark.xlsx --conf spark.master=local[2]"
            + ZONE_6_TO_7)
        .succeeds();
    assertThat(folder.resolve("spark.xlsx"))
        .hasSameBinaryContentAs(folder.resolve("gdal-out.xlsx"));
    Gdal.python(folder, "excel_check.py", "check").succeeds();
  }

  @Test
  void aWorkbookIsInspectedAndCorrected() {
    String same = " --from EPSG:28407 --to EPSG:28407";
    write("in.csv", CLEAN.replace("6767066.754", "6700000"));
    run("convert --input ~/in.csv --output ~/in.xlsx --from EPSG:28406 --to EPSG:28406").succeeds();
    run("inspect --input ~/in.xlsx").succeeds("Excel workbook", "zone 6");
    write("mended.csv", "id,easting\n002,6767066.754\n");
    run("convert --input ~/in.xlsx --output ~/out.xlsx --key id --corrections ~/mended.csv"
            + ZONE_6_TO_7)
        .succeeds();
    run("convert --input ~/out.xlsx --output ~/out.csv" + same).succeeds();
    assertThat(read("out.csv")).isEqualTo(CLEAN_IN_ZONE_7);
  }

  /** Web Mercator's easting is the longitude in radians times 6,378,137 m. */
  @Test
  void thePublicSampleWithCoordinatesConverts() {
    String flags = " --from EPSG:4326 --to EPSG:3857 --decimals 3";
    run("convert --input "
            + Checkout.shared("public/formats/xlsx/inlineStr.xlsx")
            + " --output ~/out.xlsx"
            + flags)
        .succeeds();
    run("convert --input ~/out.xlsx --output ~/out.csv --from EPSG:3857 --to EPSG:3857 --decimals 3")
        .succeeds();
    assertThat(read("out.csv")).contains("เอกชัย", ",13400608.553,");
  }

  /** These have no coordinates, so each is refused with the columns that openpyxl also finds. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      cells_with_inline_formatting | Feuil1 | 'header 1', 'Header 2', 'header 3'
      datetime | Sheet1 | 'time'
      not_all_columns_present | foo | 'val1', 'val28', 'val29', 'val30'
      row_without_r_attribute | Result 1 | 'ID', 'NAME'
      test | Feuille7 | 'Col1', 'Col2', 'Col3'
      with_xml_prefix | sheet | 'Col1', 'Col2'
      """)
  void aPublicSampleWithNoCoordinatesIsRefusedByItsColumns(
      String name, String sheet, String words) {
    Path sample = Checkout.shared("public/formats/xlsx/" + name + ".xlsx");
    run(
            List.of(
                "convert",
                "--input",
                sample.toString(),
                "--layer",
                sheet,
                "--output",
                path("out.xlsx"),
                "--from",
                "EPSG:28406",
                "--to",
                "EPSG:28407"),
            "",
            line -> {})
        .expect(2, words);
  }
}
