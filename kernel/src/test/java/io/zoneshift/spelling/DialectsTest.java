package io.zoneshift.spelling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.EpsgTable;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.exact.Chains;
import io.zoneshift.geodesy.Area;
import io.zoneshift.shift.Helmert;
import io.zoneshift.testing.Reference;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** PROJ's own WKT, PROJJSON and strings for a code of every method. */
class DialectsTest {
  private static final List<List<String>> DEFINITIONS = definitions();

  // A PROJ string has no parameter for the turn of Belgium's method.
  private static final String LOSSY = "31300 PROJ";

  private static List<List<String>> definitions() {
    return Reference.text("definitions.tsv")
        .lines()
        .map(line -> List.of(line.split("\t", -1)))
        .toList();
  }

  private static String definition(int code, String dialect) {
    return DEFINITIONS.stream()
        .filter(line -> line.subList(0, 2).equals(List.of("" + code, dialect)))
        .findFirst()
        .orElseThrow()
        .get(2);
  }

  private static double[] placeOf(ReferenceSystem crs, ReferenceSystem listed) {
    Area.Box box = listed.area().boxes().get(0);
    double[] point = {box.west(), (box.south() + box.north()) / 2, 0};
    assertThat(
            Chains.between(
                    EpsgTable.crs(4326).as("base", listed.datum(), Area.UNRESTRICTED), crs, false)
                .apply(point))
        .isZero();
    return point;
  }

  @Test
  void everyDialectGivesTheCodesCoordinatesAndDatum() {
    for (List<String> line : DEFINITIONS) {
      int code = Integer.parseInt(line.get(0));
      String label = code + " " + line.get(1);
      if (EpsgTable.serves(code) && !label.equals(LOSSY) && !label.equals("4807 PROJ")) {
        ReferenceSystem listed = EpsgTable.crs(code);
        ReferenceSystem parsed = CrsParser.parse(line.get(2));
        assertThat(placeOf(parsed, listed))
            .as(label)
            .containsExactly(placeOf(listed, listed), within(1e-3));
        if (line.get(1).matches("WKT2.*|PROJJSON")) {
          assertThat(parsed).as(label).isEqualTo(listed);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        28406, 20007, 5564, 20906, 2435, 21460, 2327, 4527, 31467, 25832, 32631, 27572, 4284, 4490
      })
  void anEsriFileWithNoCodeIsTheSystemThatItEquals(int code) {
    assertThat(CrsParser.parse(definition(code, "WKT1_ESRI"))).isEqualTo(EpsgTable.crs(code));
  }

  @Test
  void anEditedDefinitionKeepsItsOwnParametersWhateverCodeItClaims() {
    ProjectedCrs crs =
        (ProjectedCrs)
            CrsParser.parse(
                definition(28406, "WKT1_GDAL")
                    .replace("\"central_meridian\",33", "\"central_meridian\",32.5"));
    assertThat(crs.projection().describe()).contains("32.5");
    assertThat(crs.datum().name()).isEqualTo("Pulkovo 1942");
  }

  @Test
  void datumsThatOnlyLookAlikeStayApart() {
    String esri = definition(28406, "WKT1_ESRI");
    Function<String, Datum> datum =
        name -> CrsParser.parse(esri.replace("D_Pulkovo_1942", name)).datum();
    assertThat(datum.apply("D_Krasovsky_1940").isNamed()).isFalse();
    assertThat(datum.apply("D_City").isSharedWith(datum.apply("City"))).isTrue();
    assertThat(datum.apply("D_City").isSharedWith(datum.apply("D_Town"))).isFalse();
    assertThat(datum.apply("D_WGS_1984").isSharedWith(EpsgTable.crs(4326).datum())).isFalse();
    assertThat(CrsParser.parse(definition(2056, "WKT1_ESRI")).datum().name()).isEqualTo("CH1903+");
  }

  @Test
  void aCarriedShiftIsReadFromEachDialect() {
    Helmert expected = Helmert.positionVector(598.1, 73.7, 418.2, 0.202, 0.045, -2.455, 6.7);
    String first =
        definition(31467, "WKT1_ESRI")
            .replace(
                "299.1528128]", "299.1528128],TOWGS84[598.1,73.7,418.2,0.202,0.045,-2.455,6.7]");
    String second =
        "BOUNDCRS[SOURCECRS[%s],TARGETCRS[%s],ABRIDGEDTRANSFORMATION[\"s\",METHOD[\"Coordinate Frame rotation (geog2D domain)\"],%s]]"
            .formatted(
                definition(31467, "WKT2_2019"),
                definition(4326, "WKT2_2019"),
                """
                PARAMETER["X-axis translation",598.1],PARAMETER["Y-axis translation",73.7],PARAMETER["Z-axis translation",418.2],
                PARAMETER["X-axis rotation",-0.202],PARAMETER["Y-axis rotation",-0.045],PARAMETER["Z-axis rotation",2.455],
                PARAMETER["Scale difference",1.0000067]\
                """);
    assertThat(CrsParser.parse(first).datum().toWgs84()).isEqualTo(expected);
    assertThat(CrsParser.parse(second).datum().toWgs84()).isEqualTo(expected);
  }

  @Test
  void whatIsNotImplementedIsRefusedByName() {
    String esri = definition(28406, "WKT1_ESRI");
    Map.of(
            esri.replace("Gauss_Kruger", "Winkel_Tripel"),
            "Winkel_Tripel",
            esri.replace("Scale_Factor", "Height"),
            "Height",
            esri.replace("Latitude_Of_Origin\",0.0", "Azimuth\",5.0"),
            "azimuth",
            "COMPD_CS[\"both\"," + esri + "]",
            "compound",
            "EPSG:28406+4326",
            "no vertical CRS",
            "LOCAL_CS[\"site\",LOCAL_DATUM[\"d\",0],AXIS[\"E\",EAST],AXIS[\"N\",NORTH]]",
            "unit of length",
            "A[".repeat(10_000),
            "brackets")
        .forEach(
            (text, name) ->
                assertThatThrownBy(() -> CrsParser.parse(text))
                    .isInstanceOf(DefinitionException.class)
                    .hasMessageContaining(name));
  }

  @Test
  void damagedDefinitionsGiveACrsOrAMessage() {
    Random random = new Random(11);
    int refused = 0;
    for (int round = 0; round < 1500; round++) {
      StringBuilder text =
          new StringBuilder(DEFINITIONS.get(random.nextInt(DEFINITIONS.size())).get(2));
      int at = random.nextInt(text.length());
      text.replace(
          at,
          at + random.nextInt(random.nextBoolean() ? 2 : 40),
          List.of("", "9", "-", "\"", ",", "]", "{", "1e999", "null").get(random.nextInt(9)));
      try {
        CrsParser.parse(text.toString());
      } catch (DefinitionException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(500);
  }

  @Test
  void theProjJsonThatIsWrittenReadsBackAsItsCode() {
    DEFINITIONS.stream()
        .mapToInt(line -> Integer.parseInt(line.get(0)))
        .distinct()
        .filter(EpsgTable::serves)
        .mapToObj(EpsgTable::crs)
        .forEach(
            crs ->
                assertThat(CrsParser.parse(ProjJsonWriter.write(crs).orElseThrow()))
                    .isEqualTo(crs));
    assertThat(ProjJsonWriter.codeOf(CrsParser.parse("wgs84/utm/31n"))).hasValue(32631);
    assertThat(ProjJsonWriter.write(CrsParser.parse("sk42/gk6"))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "+proj=tmerc +lon_0=38.48 +ellps=krass +towgs84=23.57,-140.95,-79.8,0,0.35,0.79,-0.22",
        "+proj=longlat +datum=potsdam +towgs84=582,105,414",
        "+proj=longlat +ellps=krass +nadgrids=@null"
      })
  void aCarriedShiftIsWrittenAsABoundCrs(String definition) {
    ReferenceSystem crs = CrsParser.parse(definition);
    String json = ProjJsonWriter.write(crs).orElseThrow();
    assertThat(json).contains("\"type\":\"BoundCRS\"");
    assertThat(CrsParser.parse(json).datum()).isEqualTo(crs.datum());
    assertThat(crs.reads(CrsParser.parse(json))).isTrue();
  }

  @Test
  void searchFindsWholeNumbersAndSurveyorsNames() {
    assertThat(CrsSearch.find("sk42 GK zone 7", DefinitionFiles.FORBIDDEN))
        .containsKey("EPSG:28407")
        .doesNotContainKey("EPSG:28417");
  }
}
