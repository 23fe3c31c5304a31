package io.zoneshift.jobs;

import static io.zoneshift.jobs.GeoJsonTest.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.testing.Outcome;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** GeoJSON as an output. The coordinates are PROJ's. */
@Tag("slow")
class GeoJsonOutputTest extends JobTest {
  private static final String TO_UTM = "--to EPSG:32636 --decimals 3 ";
  private static final String MOVED = "'type':'Point','coordinates':[500000.0,5538630.703]";
  private static final String RICH =
      """
      {'type':'FeatureCollection','name':'Київ','bbox':[33,50,33,50],'features':[
      {FEATURE,'id':7,'properties':{'b':1.10,'a':null,'A':1e3,'':-0.0,'geometry':'7','deep':{'bbox':[0.0000001,{}],'crs':[]}},'bbox':[33,50,33,50],'geometry':{POINT,'survey':{'coordinates':[1,2,3]}},'state':'new'},
      {FEATURE,'id':'7','geometry':{'type':'GeometryCollection','bbox':[33,50,33,50],'geometries':[{POINT,'n':1},{'type':'Point','coordinates':[]}]},'properties':{'a':32010200100512345678,'b':true,'geometry':7}},
      {FEATURE,'properties':{'b':'bad'},'geometry':{'type':'Point','coordinates':[33,500]}},
      {FEATURE,'properties':null,'geometry':null}
      ],'scale':2.50}
      """;

  private Outcome convert(String content, String flags) {
    write("in.geojson", json(content));
    return run("convert --input ~/in.geojson --output ~/out.geojson " + flags);
  }

  private Outcome convertCsv(String content, String flags) {
    write("in.csv", content);
    return run("convert --input ~/in.csv --output ~/out.json " + flags);
  }

  @Test
  void allButTheCoordinatesAndTheBoxesStaysAsItWas() {
    convert(RICH, TO_UTM + "--max-rejects 1").succeeds("Rejected  1");
    assertThat(read("out.geojson"))
        .isEqualTo(
            json(
                """
                {'type':'FeatureCollection','name':'Київ','scale':2.50,CRS(urn:ogc:def:crs:EPSG::32636),'features':[
                {FEATURE,'id':7,'properties':{'b':1.10,'a':null,'A':1e3,'':-0.0,'geometry':'7','deep':{'bbox':[0.0000001,{}],'crs':[]}},'geometry':{MOVED,'survey':{'coordinates':[1,2,3]}},'state':'new'},
                {FEATURE,'id':'7','geometry':{'type':'GeometryCollection','geometries':[{MOVED,'n':1},{'type':'Point','coordinates':[]}]},'properties':{'a':32010200100512345678,'b':true,'geometry':7}},
                {FEATURE,'properties':null,'geometry':null}
                ]}
                """
                    .replace("MOVED", MOVED)));
  }

  @Test
  void sequencesAndSeveralFilesBecomeOneCollection() {
    write("in/a.json", json("\u001e{POINT,'n':1}\n\u001e{FEATURE,'id':1,'geometry':{POINT}}\n"));
    write("in/b.json", json("{'name':'b','features':[]}"));
    write("in/c.json", json("{'name':'c','features':[{FEATURE,'properties':{'n':NaN}}]}"));
    run("convert --input ~/in --output ~/out.geojson " + TO_UTM)
        .succeeds("differ in 'name'", "those of 'n' became null");
    assertThat(read("out.geojson"))
        .isEqualTo(
            json(
                """
                {'type':'FeatureCollection','name':'b',CRS(urn:ogc:def:crs:EPSG::32636),'features':[
                {FEATURE,'geometry':{MOVED,'n':1},'properties':{}},
                {FEATURE,'id':1,'geometry':{MOVED},'properties':{}},
                {FEATURE,'properties':{'n':null},'geometry':null}
                ]}
                """
                    .replace("MOVED", MOVED)));
  }

  @ParameterizedTest
  @CsvSource({"geojson.gz", "geojsonl", "geojsons", "ndjson", "jsonl"})
  void aNameThatPromisesAnotherFormIsRefused(String ending) {
    write("in/a.geojsonl", json("{FEATURE,'geometry':{POINT}}\n"));
    run("convert --input ~/in --format geojson --output ~/out." + ending + " " + TO_UTM)
        .expect(2, "out." + ending, "FeatureCollection");
    run("convert --input ~/in --format same --output ~/tree " + TO_UTM)
        .expect(2, "a.geojsonl", "FeatureCollection");
  }

  @Test
  void flagsChangeCopiedPropertiesInTheirPlaces() {
    convert(
            "{FEATURE,'properties':{'a':'007','b':'1.50','c':1.0},'geometry':{POINT}}",
            TO_UTM + "--rename a=key --types b=double --output-layer marks")
        .succeeds();
    assertThat(read("out.geojson"))
        .contains(json("'name':'marks'"), json("'properties':{'key':'007','b':1.5,'c':1.0}"));
  }

  @Test
  void pointsInColumnsGetAGeometry() {
    convertCsv(
            "id,n,easting,northing\n001,2,6684481.472,5463809.240\n\"a\"\"\",,,\n",
            ZONE_6_TO_7 + "--decimals 4 --types n=double")
        .succeeds();
    assertThat(read("out.json"))
        .isEqualTo(
            json(
                """
                {'type':'FeatureCollection',CRS(urn:ogc:def:crs:EPSG::28407),'features':[
                {FEATURE,'properties':{'id':'001','n':2.0,'easting':7247929.5867,'northing':5466493.8922},'geometry':{'type':'Point','coordinates':[7247929.5867,5466493.8922]}},
                {FEATURE,'properties':{'id':'a\\'','n':null,'easting':null,'northing':null},'geometry':null}
                ]}
                """));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          POINT M (33 50 8)                       | 0 | some were left out | 5538630.703]
          POINT ZM (33 50 7 8)                    | 0 | fourth number      | 5538630.703,7.0,8.0]
          CIRCULARSTRING (33 50, 34 51, 35 50)    | 3 | a CircularString   |
          """)
  void whatGeoJsonLacksIsNamed(String wkt, int exitCode, String message, String written) {
    convertCsv("id,geometry\n1,\"" + wkt + "\"\n", "--from EPSG:4326 " + TO_UTM)
        .expect(exitCode, message);
    if (exitCode == 0) {
      assertThat(read("out.json")).contains(written);
    } else {
      assertThat(list("")).doesNotContain("out.json");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wgs84/lonlat            | "FeatureCollection","features"
          wgs84/utm/36n           | urn:ogc:def:crs:EPSG::32636
          @~/city.txt             | Undefined SRS
          @~/city.txt --embed-crs | PROJCRS[
          """)
  void onlyWgs84HasNoCrsMember(String target, String written) {
    write("city.txt", "+proj=tmerc +lon_0=33.123 +datum=WGS84");
    convertCsv("lon,lat\n33,50\n", "--from EPSG:4326 --to " + target).succeeds();
    assertThat(read("out.json")).contains(written);
    assertThat(read("out.json").contains("33.123")).isEqualTo(target.contains("--embed-crs"));
  }

  @Test
  void anOutputThatNamesNoCrsIsNotTakenForWgs84() {
    convert("{POINT}", "--to sk42/gk6 --via none").succeeds("The output names no CRS");
    String back = "convert --input ~/out.geojson --output ~/back.geojson --to EPSG:4326 --via none";
    run(back).expect(2, "--from");
    run(back + " --from sk42/gk6 --decimals 9").succeeds();
    assertThat(read("back.geojson")).contains("[33.0,50.0]");
  }

  @Test
  void aSystemThatGdalWouldReadWithSwappedAxesIsRefused() {
    convert("{'type':'Point','coordinates':[15,50]}", "--to EPSG:5513 --via none")
        .expect(3, "EPSG:5514");
  }

  @Test
  void damagedInputIsConvertedOrRefused() {
    Random random = new Random(16);
    String[] scraps = {"", "[", "]", "{", "}", "null", "1e99999999999", "-", ",", "'", "[]", "0"};
    for (int i = 0; i < 30; i++) {
      StringBuilder text = new StringBuilder(json(RICH));
      int at = random.nextInt(text.length());
      text.replace(at, at + random.nextInt(4), scraps[random.nextInt(scraps.length)]);
      Outcome outcome = convert(text.toString(), TO_UTM + "--max-rejects 4 --dry-run");
      assertThat(outcome.exitCode()).as("%s%n%s", text, outcome.err()).isIn(0, 2, 3);
    }
  }
}
