package io.zoneshift.jobs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.testing.Outcome;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.sqlite.SQLiteConfig;

/** GeoPackages that are made and examined with plain SQL. */
class GeoPackageTest extends JobTest {
  private static final double EAST = 6684481.472;
  private static final double NORTH = 5463809.240;
  private static final String TO_GPKG = "convert --input ~/in.gpkg --output ~/out.gpkg --to 28407 ";
  private static final String WHOLE = TO_GPKG + "--leave easting,northing ";
  private static final String TO_CSV =
      "convert --input ~/in.gpkg --output ~/out.csv --to 28407 --overwrite ";
  private static final String TABLE = "\"地块 \"\"a\"\" 5%\"";
  private static final String ATTRIBUTES =
      "SELECT id, quote(\"order\"), quote(seen), quote(loose), twice FROM ";

  /** A point with a header of that envelope, in a byte order. */
  private static String blob(ByteOrder order, int envelope, int srs) {
    int little = order == ByteOrder.LITTLE_ENDIAN ? 1 : 0;
    int padding = List.of(0, 32, 48, 48, 64).get(envelope);
    ByteBuffer blob = ByteBuffer.allocate(29 + padding).order(order);
    blob.put(new byte[] {'G', 'P', 0, (byte) (envelope << 1 | little)}).putInt(srs);
    blob.put(new byte[padding]).put((byte) little).putInt(1).putDouble(EAST).putDouble(NORTH);
    return "x'" + HexFormat.of().formatHex(blob.array()) + "'";
  }

  /** Runs statements, and gives the rows of the last with bars between their cells. */
  private List<String> sql(String file, String... statements) throws SQLException {
    List<String> rows = new ArrayList<>();
    try (Connection connection = new SQLiteConfig().createConnection("jdbc:sqlite:" + path(file))) {
      connection.setAutoCommit(false);
      for (String text : statements) {
        try (PreparedStatement statement = connection.prepareStatement(text)) {
          for (ResultSet found = statement.execute() ? statement.getResultSet() : null;
              found != null && found.next(); ) {
            List<String> cells = new ArrayList<>();
            while (cells.size() < found.getMetaData().getColumnCount()) {
              cells.add(found.getString(cells.size() + 1));
            }
            rows.add(String.join("|", cells));
          }
        }
      }
      connection.commit();
    }
    return rows;
  }

  @BeforeEach
  void makeInput() throws SQLException {
    sql(
        "in.gpkg",
        "CREATE TABLE gpkg_spatial_ref_sys (srs_name, srs_id INTEGER PRIMARY KEY, organization, organization_coordsys_id, definition)",
        "INSERT INTO gpkg_spatial_ref_sys VALUES ('zone 6', 7, 'epsg', 28406, 'undefined'), ('other', 28407, 'NONE', 1, 'undefined')",
        "CREATE TABLE gpkg_contents (table_name TEXT PRIMARY KEY, data_type, identifier, last_change, min_x, min_y, max_x, max_y, srs_id)",
        "INSERT INTO gpkg_contents (table_name, data_type, min_x) VALUES ('地块 \"a\" 5%', 'features', "
            + EAST
            + "), ('log', 'attributes', NULL)",
        "CREATE TABLE gpkg_geometry_columns (table_name TEXT PRIMARY KEY, column_name, geometry_type_name, srs_id, z, m)",
        "INSERT INTO gpkg_geometry_columns VALUES ('地块 \"a\" 5%', 'geom', 'POINT', 7, 0, 0)",
        "CREATE TABLE "
            + TABLE
            + " (id INTEGER PRIMARY KEY AUTOINCREMENT, geom POINT, \"order\" TEXT(9) UNIQUE, seen DATETIME, loose INTEGER, twice INTEGER AS (2 * id))",
        "INSERT INTO "
            + TABLE
            + " VALUES (-4, "
            + blob(ByteOrder.BIG_ENDIAN, 4, 7)
            + ", '007', '2020-01-05T10:00:00Z', 9007199254740993),"
            + " (9, "
            + blob(ByteOrder.LITTLE_ENDIAN, 0, 7)
            + ", '', '2020-01-05T10:00:00.500Z', 'n/a'),"
            + " (12, NULL, NULL, NULL, 0.30000000000000004), (99, NULL, NULL, NULL, NULL)",
        "DELETE FROM " + TABLE + " WHERE id = 99",
        "CREATE TABLE log (id INTEGER PRIMARY KEY, easting INTEGER, northing REAL)",
        "INSERT INTO log VALUES (1, 6684481, " + NORTH + ")",
        "CREATE INDEX by_time ON " + TABLE + " (seen)",
        "CREATE TRIGGER logged AFTER INSERT ON "
            + TABLE
            + " BEGIN INSERT INTO log (id) VALUES (NULL); END",
        "CREATE TRIGGER watched AFTER UPDATE ON gpkg_contents BEGIN DELETE FROM log; END",
        "CREATE TABLE layer_styles (f_table_name, f_geometry_column, styleQML)",
        "CREATE TRIGGER styled AFTER UPDATE ON layer_styles BEGIN DELETE FROM layer_styles; END",
        "INSERT INTO layer_styles VALUES ('地块 \"a\" 5%', 'geom', 'red'), ('log', NULL, 'blue')");
  }

  private void addView(String query) throws SQLException {
    sql(
        "in.gpkg",
        "CREATE VIEW v AS " + query,
        "INSERT INTO gpkg_geometry_columns VALUES ('v', 'geom', 'POINT', 7, 0, 0)");
  }

  private void assertConverted(String table, String column) throws SQLException {
    String hex = sql("out.gpkg", "SELECT hex(" + column + ") FROM " + table + " LIMIT 1").get(0);
    ByteBuffer blob = ByteBuffer.wrap(HexFormat.of().parseHex(hex));
    blob.order(blob.get(8) == 0 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    assertThat(blob.getDouble(13)).isCloseTo(7247929.586715, within(1e-5));
    assertThat(blob.getDouble(21)).isCloseTo(5466493.892192, within(1e-5));
  }

  @Test
  void allButTheCoordinatesIsKept() throws Exception {
    addView("SELECT id, geom FROM " + TABLE + " WHERE id > 0");
    sql(
        "in.gpkg",
        "CREATE TABLE map (tile)",
        "INSERT INTO gpkg_contents (table_name, data_type, srs_id) VALUES ('map', 'tiles', 7)",
        "CREATE VIRTUAL TABLE words USING fts5(word)",
        "INSERT INTO words VALUES ('meadow')");
    byte[] before = Files.readAllBytes(folder.resolve("in.gpkg"));
    run(WHOLE).succeeds("'map', which can't be converted");

    assertThat(folder.resolve("in.gpkg")).hasBinaryContent(before);
    assertConverted(TABLE, "geom");
    assertConverted("v", "geom");
    String[] unchanged = {
      ATTRIBUTES + TABLE,
      "SELECT * FROM log",
      "SELECT * FROM sqlite_sequence",
      "SELECT * FROM words('meadow')",
      "SELECT srs_id FROM gpkg_contents WHERE table_name = 'map'",
      "SELECT sql FROM sqlite_master WHERE name NOT LIKE '%rtree%' AND name NOT LIKE '%gpkg%' ORDER BY name"
    };
    assertThat(sql("out.gpkg", unchanged)).isEqualTo(sql("in.gpkg", unchanged));
    assertThat(
            sql(
                "out.gpkg",
                "SELECT DISTINCT srs_id, organization_coordsys_id FROM gpkg_geometry_columns JOIN gpkg_spatial_ref_sys USING (srs_id)"))
        .containsExactly("100000|28407");
    String bytes = HexFormat.of().formatHex(Files.readAllBytes(folder.resolve("out.gpkg")));
    long old = Double.doubleToLongBits(EAST);
    assertThat(bytes)
        .doesNotContain(Long.toHexString(old), Long.toHexString(Long.reverseBytes(old)));
  }

  @Test
  void singleGeometriesAmongMultiOnesArePromoted() throws Exception {
    write(
        "in.csv",
        "wkt\nPOINT Z (1 2 3)\nMULTIPOINT Z ((1 2 3))\n\"MULTIPOINT Z ((1 2 3), (4 5 6))\"\n");
    String same = " --from EPSG:3857 --to EPSG:3857";
    run("convert --input ~/in.csv --output ~/out.gpkg --geometry wkt" + same)
        .succeeds("are a MULTIPOINT");
    assertThat(
            sql(
                "out.gpkg",
                "SELECT geometry_type_name FROM gpkg_geometry_columns",
                "SELECT DISTINCT hex(substr(wkt, -38)) FROM out WHERE fid < 3"))
        .containsExactly(
            "MULTIPOINT",
            "01EC0300000100000001E9030000000000000000F03F00000000000000400000000000000840");
  }

  @Test
  void tablesThatAreNotListedOrCannotBeCopiedAreNamed() throws Exception {
    sql(
        "in.gpkg",
        "CREATE TABLE sketches (outline polygon)",
        "PRAGMA writable_schema = ON",
        "INSERT INTO sqlite_master VALUES ('table', 'vgpkg_a', 'vgpkg_a', 0, 'CREATE VIRTUAL TABLE vgpkg_a USING VirtualGPKG(a)')");
    run(TO_CSV).succeeds("does not list: 'sketches'.");
    run(TO_GPKG + "--leave easting,northing")
        .succeeds(
            "'outline' of 'sketches' keeps its old coordinates", "'vgpkg_a' needs an extension");
    assertConverted(TABLE, "geom");
  }

  @Test
  void textThatIsNotUtf8ReachesNoOtherFormat() throws Exception {
    sql("in.gpkg", "UPDATE " + TABLE + " SET \"order\" = CAST(x'41e9' AS TEXT) WHERE id = 9");
    run(TO_CSV).expect(3, "row 2", "'order' that is not UTF-8");
    run(TO_GPKG + "--leave easting,northing").succeeds();
    assertThat(sql("out.gpkg", "SELECT hex(\"order\") FROM " + TABLE + " WHERE id = 9"))
        .containsExactly("41E9");
  }

  @Test
  void looseCellsLoseNothingInAnotherFormat() {
    run(TO_CSV).succeeds("'loose'");
    assertThat(read("out.csv"))
        .contains(
            ",007,2020-01-05T10:00:00Z,9007199254740993,-8",
            "10:00:00.500Z,n/a,18",
            ",0.30000000000000004,24");
  }

  @Test
  void oneLayerIsRenamedWithItsStyle() throws Exception {
    run(
            List.of(
                "convert",
                "--input",
                path("in.gpkg"),
                "--output",
                path("out.gpkg"),
                "--to=28407",
                "--layer=地块 \"a\" 5%",
                "--output-layer=it's",
                "--rename=geom=shape,seen=time",
                "--keep-source",
                "--decimals=6"),
            "",
            line -> {})
        .succeeds("The trigger 'logged' refers to 'log'");
    assertConverted("\"it's\"", "shape");
    assertThat(
            sql(
                "out.gpkg",
                "SELECT * FROM layer_styles",
                "SELECT table_name FROM gpkg_contents",
                "SELECT name FROM pragma_index_info('by_time')",
                "SELECT length(geom_source) FROM \"it's\" LIMIT 1",
                "SELECT name FROM sqlite_master WHERE name = 'log'"))
        .containsExactly("it's|shape|red", "it's", "time", "21");
  }

  @Test
  void badBlobsLeaveTheTableAndCorrectionsTouchOnlyTheirCells() throws Exception {
    sql(
        "in.gpkg",
        "INSERT INTO "
            + TABLE
            + " (id, geom) VALUES (1, x'47500001'), (2, 'text'), (200, "
            + blob(ByteOrder.BIG_ENDIAN, 1, 4326)
            + ")");
    String kept = ATTRIBUTES + TABLE + " WHERE id IN (-4, 9, 12)";
    run(WHOLE).expect(3, "malformed_geometry");
    run(WHOLE + "--max-rejects 3").succeeds();
    assertThat(sql("out.gpkg", ATTRIBUTES + TABLE)).isEqualTo(sql("in.gpkg", kept));

    write("fixes.csv", "id,order\n9,mended\n");
    run(WHOLE + "--max-rejects 3 --overwrite --key id --corrections ~/fixes.csv").succeeds();
    assertThat(sql("out.gpkg", ATTRIBUTES + TABLE))
        .isEqualTo(
            sql("in.gpkg", "UPDATE " + TABLE + " SET \"order\" = 'mended' WHERE id = 9", kept));
  }

  @Test
  void pointsOfAnAttributeTableBecomeFeatures() throws Exception {
    String command = TO_GPKG + "--layer log --from 28406 --overwrite";
    run(command).succeeds("'log' becomes a new table");
    assertThat(sql("out.gpkg", "SELECT type FROM pragma_table_info('log') WHERE name = 'easting'"))
        .containsExactly("REAL");

    sql(
        "in.gpkg",
        "ALTER TABLE log DROP easting",
        "ALTER TABLE log ADD easting REAL CHECK (easting > 0)",
        "UPDATE log SET easting = " + EAST);
    run(command).succeeds();
    assertConverted("log", "geometry");
    assertThat(sql("out.gpkg", "SELECT round(easting, 3), data_type FROM log, gpkg_contents"))
        .containsExactly("7247929.587|features");
  }

  @Test
  void aNewFileHasAWholeIndexAndLosesNoFid() throws Exception {
    String rows =
        IntStream.range(0, 2700)
            .mapToObj(i -> (9000 - i) + "," + (EAST + i % 60) + "," + (NORTH + i) + "\n")
            .collect(joining());
    String command =
        "convert --input ~/in.csv --output ~/out.gpkg --overwrite --types fid=int" + ZONE_6_TO_7;
    write("in.csv", "fid,easting,northing\n" + rows);
    run(command).succeeds();
    assertThat(
            sql(
                "out.gpkg",
                "SELECT rtreecheck('rtree_out_geometry')",
                "SELECT name FROM pragma_table_info('out') WHERE pk",
                "SELECT count(*) FROM out JOIN rtree_out_geometry ON id = fid WHERE easting BETWEEN minx AND maxx AND northing BETWEEN miny AND maxy AND maxx - minx < 1"))
        .containsExactly("ok", "fid", "2700");

    write("in.csv", "fid,easting,northing\n" + ("5," + EAST + "," + NORTH + "\n").repeat(2));
    run(command + "--max-shrink 100%").succeeds("the key is 'fid_1'");
    assertThat(sql("out.gpkg", "SELECT fid_1, fid FROM out")).containsExactly("1|5", "2|5");
    assertConverted("out", "geometry");
  }

  @Test
  void aPendingJournalAnEndlessViewAndACutAreRefused() throws Exception {
    write("in.gpkg-wal", "7");
    run(TO_GPKG).expect(3, "still in in.gpkg-wal");
    write("in.gpkg-wal", "");
    addView(
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) SELECT i, NULL AS geom FROM n");
    run(TO_GPKG).expect(3, "a view takes far more work");
    Path input = folder.resolve("in.gpkg");
    Files.write(input, Arrays.copyOf(Files.readAllBytes(input), 8192));
    run(TO_GPKG).expect(3, "is cut off: it has 8,192 bytes");
  }

  @Test
  void damagedBlobsAreRejectsAndDamagedFilesAreRefused() throws Exception {
    Random random = new Random(16);
    byte[] sound = Files.readAllBytes(folder.resolve("in.gpkg"));
    String[] inserts = new String[500];
    for (int i = 0; i < inserts.length; i++) {
      byte[] blob =
          HexFormat.of().parseHex(blob(ByteOrder.BIG_ENDIAN, i % 5, 7).replaceAll("[x']", ""));
      blob[random.nextInt(i % 2 == 0 ? 8 : blob.length)] = (byte) random.nextInt();
      inserts[i] =
          "INSERT INTO "
              + TABLE
              + " (geom) VALUES (x'"
              + HexFormat.of()
                  .formatHex(blob, 0, i % 3 == 0 ? random.nextInt(blob.length) : blob.length)
              + "')";
    }
    sql("in.gpkg", inserts);
    run(WHOLE + "--max-rejects 100%").succeeds("malformed_geometry");

    for (int trial = 0; trial < 6; trial++) {
      byte[] damaged = sound.clone();
      // Pages have their headers first, and their cells last.
      damaged[4096 * random.nextInt(1, sound.length / 4096) + random.nextInt(-60, 12)] =
          (byte) random.nextInt();
      Files.write(folder.resolve("in.gpkg"), damaged);
      Outcome outcome = run(WHOLE + "--dry-run --overwrite");
      assertThat(outcome.exitCode()).as(outcome.err()).isIn(0, 2, 3);
    }
  }
}
