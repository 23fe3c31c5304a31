package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.chain.PointTransform;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import java.lang.reflect.Field;
import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.commons.io.FileUtils;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Counts the bytes that a run reads and writes, and the positions that it converts. */
@Tag("slow")
class PassesTest extends JobTest {
  private static final int ROWS = 60_000;
  // A tolerance of its own, for a plan that no other test shares.
  private static final String TOLERANCE = "8e-7";

  /** The local disk under two other names, each of which has its own statistics. */
  public static class Input extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create(getScheme() + ":///");
    }

    @Override
    public String getScheme() {
      return getClass().getSimpleName().toLowerCase(Locale.ROOT);
    }
  }

  /** The other. */
  public static final class Output extends Input {}

  private record Counting(PointTransform transform, AtomicLong count) implements PointTransform {
    @Override
    public byte apply(double[] point) {
      count.incrementAndGet();
      return transform.apply(point);
    }
  }

  @ParameterizedTest
  @CsvSource({
    // Text is scanned for its records' boundaries, and its parts are joined.
    "csv, out.csv, keep, 2, 2",
    "csv, out, tiles, 2, 1",
    "points, out, keep, 1, 1",
    "lines, out, keep, 1, 1",
    "points, out, tiles, 1, 1",
    "points, out.csv, keep, 1, 2"
  })
  @SuppressWarnings("deprecation") // Hadoop has no other way to the statistics of a class.
  void eachRowIsReadConvertedWrittenAndReadBackOnce(
      String input, String output, String layout, int reads, int writes)
      throws ReflectiveOperationException {
    String position =
        input.equals("lines")
            ? "format_string('LINESTRING (%1$.3f %2$.3f, %1$.3f 5500000)', easting, northing) wkt"
            : "easting, northing";
    DataFrameWriter<Row> writer =
        spark()
            .sql(
                "SELECT id, %s, sha2(string(id), 512) note FROM (%s)"
                    .formatted(position, scattered(ROWS, 0)))
            .coalesce(1)
            .write();
    writer.format(input.equals("csv") ? "csv" : "parquet").option("header", true).save(path("in"));
    Plan plan =
        Plan.of(
            Request.parse(
                "EPSG:28406",
                "EPSG:28407",
                Map.of("tolerance", TOLERANCE),
                DefinitionFiles.FORBIDDEN));
    Field transform = Plan.class.getDeclaredField("transform");
    transform.setAccessible(true);
    Counting counting = new Counting(plan.transform(), new AtomicLong());
    transform.set(plan, counting);
    FileSystem.clearStatistics();
    try {
      run(("convert --input input://~/in --output output://~/%s --layout %s --tolerance %s"
                      + " --conf spark.hadoop.fs.input.impl=%4$s --conf fs.input.impl=%4$s --conf spark.hadoop.fs.output.impl=%5$s")
                  .formatted(
                      output, layout, TOLERANCE, Input.class.getName(), Output.class.getName())
              + ZONE_6_TO_7)
          .succeeds();
    } finally {
      transform.set(plan, counting.transform());
    }

    assertThat(counting.count()).hasValue(input.equals("lines") ? 2 * ROWS : ROWS);
    double given = (double) FileUtils.sizeOf(partOf("in").toFile());
    double made = (double) FileUtils.sizeOf(folder.resolve(output).toFile());
    FileSystem.Statistics staged = FileSystem.getStatistics("output", Output.class);
    // The margin is for heads, footers and the sample.
    assertThat((double) FileSystem.getStatistics("input", Input.class).getBytesRead() / given)
        .isBetween(0.95 * reads, reads + 0.25);
    assertThat((double) staged.getBytesWritten() / made).isBetween(0.95 * writes, writes + 0.05);
    assertThat((double) staged.getBytesRead() / made).isBetween(0.05, writes + 0.05);
  }
}
