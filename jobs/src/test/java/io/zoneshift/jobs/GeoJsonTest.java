package io.zoneshift.jobs;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** GeoJSON as PostGIS, GDAL and editors write it. */
class GeoJsonTest extends JobTest {
  private static final String POINT = "'type':'Point','coordinates':[33,50]";

  /** Takes apostrophes for quotes, POINT for a point's members, and CRS(name) for that member. */
  static String json(String shorthand) {
    return Pattern.compile("CRS\\((.*?)\\)")
        .matcher(shorthand.replace("POINT", POINT).replace("FEATURE", "'type':'Feature'"))
        .replaceAll("'crs':{'type':'name','properties':{'name':'$1'}}")
        .replace('\'', '"');
  }

  private Outcome convert(String flags) {
    return run("convert --input ~/in.geojson --output ~/out.csv " + flags);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'features':[{FEATURE,CRS(EPSG:4284),'geometry':{POINT}},{FEATURE,'geometry':null},{FEATURE,'geometry':{POINT,CRS(urn:ogc:def:crs:EPSG::4284)}}]} | says that it is in EPSG:4284
          {'type':'GeometryCollection','geometries':[{POINT,'crs':{'type':'EPSG','properties':{'code':4284}}}]} | says that it is in EPSG:4284
          {'features':[{FEATURE,'geometry':{POINT,CRS(EPSG:4284)}},{FEATURE,'geometry':{POINT}}]} | different CRSs, EPSG:4284 and OGC:CRS84
          {'features':[{FEATURE,'geometry':{POINT,CRS(EPSG:4284)}}],CRS(EPSG:4326)} | different CRSs, EPSG:4284 and EPSG:4326
          {FEATURE,CRS(EPSG:4284),'geometry':{POINT}} {FEATURE,CRS(EPSG:4326),'geometry':{POINT}} | different CRSs
          """)
  void aCrsIsHonouredWhereverItStands(String content, String message) {
    write("in.geojson", json(content));
    convert("--from EPSG:4326 --to EPSG:3857").expect(3, message);
  }

  @Test
  void everyMemberAndEveryDigitIsKept() throws IOException {
    String content =
        json(
            """
            \uFEFF{'type':'FeatureCollection','name':'Київ','features':[
              {FEATURE,'id':32010200100512345678,'state':'new','bbox':[33,50,33,50],'links':[{'n':1.10}],
               'properties':{'state':'Київ','mixed':9007199254740993,'long':0.12345678901234567891,'double':0.10000000000000001},
               'geometry':{POINT,'survey':7,CRS(EPSG:4284)}},
              {FEATURE,'properties':{'mixed':1.5,'double':NaN},'geometry':null},
              {FEATURE,'properties':[],'geometry':null}]}\
            """);
    Files.writeString(folder.resolve("in.geojson"), content, UTF_16LE);
    run("convert --input ~/in.geojson --output ~/out --to EPSG:28406 --layout keep")
        .succeeds("from EPSG:4284");
    assertThat(parquet("out").drop("geometry").toJSON().first())
        .isEqualTo(
            json(
                "{'id':'32010200100512345678','state':'Київ','mixed':'9007199254740993','long':'0.12345678901234567891','double':0.1,"
                    + "'feature_state':'new','links':'[{\\'n\\':1.10}]','geometry_survey':7}"));
    assertThat(GeometryJobTest.geo(partOf("out")).at("/geojson_members/0").asText())
        .isEqualTo(json("{'name':'Київ'}"));
  }

  @Test
  void theMembersOfEveryGeoParquetInputCount() throws IOException {
    for (String own : List.of("a", "b")) {
      write(
          "in.geojson",
          json("{'name':'%s','%1$s':1,'features':[{FEATURE,'geometry':{POINT}}]}".formatted(own)));
      run("convert --input ~/in.geojson --to EPSG:3857 --single-file --output ~/in/"
              + own
              + ".parquet")
          .succeeds();
    }
    String command = "convert --input ~/in/*.parquet --to EPSG:4326 --layout keep --output ~/";
    run(command + "out.csv").succeeds("own members: name, a, b");
    run(command + "out.geojson").succeeds("differ in 'name'");
    assertThat(read("out.geojson")).contains(json("'a':1"), json("'b':1"));
    run(command + "out.parquet --single-file").succeeds();
    assertThat(GeometryJobTest.geo(folder.resolve("out.parquet")).at("/geojson_members/1").asText())
        .isEqualTo(json("{'name':'b','b':1}"));
  }

  @Test
  void textThatIsNotUtf8NeedsItsEncoding() throws IOException {
    Files.writeString(
        folder.resolve("in.geojson"),
        json(
            "{'name':'a','features':[\n{FEATURE,'geometry':null,\n'properties':{'town':'Київ'}}]}"),
        Charset.forName("windows-1251"));
    convert("--to EPSG:32636").expect(3, "line 3", "--encoding");
    convert("--to EPSG:32636 --encoding windows-1251").succeeds("collection's own members: name");
    assertThat(Files.readString(folder.resolve("out.csv"), Charset.forName("windows-1251")))
        .contains("Київ");
  }
}
