package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import io.zoneshift.testing.Outcome;
import io.zoneshift.tile.Series;
import io.zoneshift.tile.TiledTransform;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each proof fails when it should, and then nothing is published. */
class ProofsTest extends JobTest {
  private static final String CONVERT = "convert --input ~/in.csv --output ~/out" + ZONE_6_TO_7;

  @BeforeEach
  void writeInput() {
    write("in.csv", CLEAN);
  }

  private void assertRefused(Outcome outcome, String message) {
    outcome.expect(3, "Proof failed", message);
    assertThat(folder.resolve("out")).doesNotExist();
    assertThat(manifest("out.zoneshift").get("message").asText()).contains(message);
  }

  private static Consumer<String> after(String stage, Runnable action) {
    return line -> {
      if (line.startsWith(stage) && line.contains("100%")) {
        action.run();
      }
    };
  }

  @Test
  void aCorruptedCoefficient() throws ReflectiveOperationException {
    // A tolerance of its own, for a plan and tiles that no other test shares.
    Request request =
        Request.parse(
            "EPSG:28406", "EPSG:28407", Map.of("tolerance", "9e-7"), DefinitionFiles.FORBIDDEN);
    Method tiles = TiledTransform.class.getDeclaredMethod("tiles");
    tiles.setAccessible(true);
    Object cache = tiles.invoke(Plan.of(request).transform());
    Method get = cache.getClass().getDeclaredMethod("get", long.class);
    get.setAccessible(true);
    Object tile = get.invoke(cache, 652275007L);
    Field coefficient = Series.class.getDeclaredField("im2");
    coefficient.setAccessible(true);
    coefficient.setDouble(tile, coefficient.getDouble(tile) * 1.001);
    assertRefused(run(CONVERT + "--tolerance 9e-7"), "tile 652275007");
  }

  /** The name of what the running job has staged for an output. */
  private String staged(String output) {
    String work = "." + output + ".zoneshift-work/";
    return work
        + list(work).stream().filter(name -> name.startsWith("run-")).findFirst().orElseThrow()
        + "/data";
  }

  @ParameterizedTest
  @ValueSource(strings = {"keep", "tiles"})
  void rightCoordinatesOnTheWrongRows(String layout) {
    writeParquet("in", scattered(2, 0));
    Runnable swap =
        () -> {
          parquet(staged("out"))
              .withColumn("id", functions.expr("1 - id"))
              .coalesce(1)
              .sortWithinPartitions("id")
              .write()
              .parquet(path("swapped"));
          Path part = partOf(staged("out"));
          part.resolveSibling("." + part.getFileName() + ".crc").toFile().delete();
          assertThat(partOf("swapped").toFile().renameTo(part.toFile())).isTrue();
        };
    assertRefused(
        run(
            "convert --input ~/in --output ~/out --layout " + layout + ZONE_6_TO_7,
            after("write", swap)),
        "not those that were checked");
  }

  @Test
  void rightCoordinatesOnTheWrongLines() {
    Runnable swap =
        () -> {
          String text = read(staged("out.csv"));
          write(
              staged("out.csv"),
              text.replace("001,", "_").replace("002,", "001,").replace("_", "002,"));
        };
    run(CONVERT.replace("~/out", "~/out.csv"), after("write", swap))
        .expect(3, "not those that were checked");
  }

  /** From text its .dbf is printed, and from a Shapefile it is copied. */
  @ParameterizedTest
  @ValueSource(strings = {"in.csv", "in.shp"})
  void attributesBesideTheWrongShapes(String input) {
    run("convert --input ~/in.csv --output ~/in.shp --from EPSG:28406 --to EPSG:28406").succeeds();
    Runnable slip =
        () -> {
          Path dbf = folder.resolve(staged("out.shp") + ".dbf");
          byte[] bytes = Uncheck.get(() -> Files.readAllBytes(dbf));
          ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
          int first = header.getShort(8);
          int length = header.getShort(10);
          ArrayUtils.shift(bytes, first, first + 3 * length, length);
          Uncheck.run(() -> Files.write(dbf, bytes));
        };
    String leave = input.endsWith(".shp") ? "--leave easting,northing" : "";
    run(
            "convert --input ~/" + input + " --output ~/out.shp" + ZONE_6_TO_7 + leave,
            after("write", slip))
        .expect(3, "not those that were checked");
    assertThat(folder.resolve("out.shp")).doesNotExist();
  }

  @Test
  void aDroppedRow() {
    Runnable dropOneFile = () -> assertThat(partOf(staged("out")).toFile().delete()).isTrue();
    assertRefused(
        run(CONVERT + "--rows-per-file 1", after("write", dropOneFile)),
        "3 rows were read, but the staged files hold 2 rows");
  }

  @Test
  void anInputThatChangesDuringTheRun() {
    assertRefused(
        run(CONVERT, after("convert", () -> write("in.csv", CLEAN.replace("481.472", "481.473")))),
        "in.csv changed during the run");
  }

  @Test
  void aMovedCheckPoint() {
    String points =
        """
        id,source_easting,source_northing,target_easting,target_northing,note
        A,6684481.472,5463809.24,%s,5466493.892,x
        """;
    write("check.csv", points.formatted("7247929.597"));
    assertRefused(run(CONVERT + "--check-points ~/check.csv"), "check.csv line 2, is 10.2");
    write("check.csv", points.formatted("n/a"));
    assertRefused(run(CONVERT + "--check-points ~/check.csv"), "not four numbers");
    write("check.csv", "d,c,b,a\n5466493.892,7247929.597,5463809.24,6684481.472\n");
    run(CONVERT + "--check-points ~/check.csv --check-tolerance 0.02 --check-columns a,b,c,d")
        .succeeds("1 check point within 10.2");
  }
}
