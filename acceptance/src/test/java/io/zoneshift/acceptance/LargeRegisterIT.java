package io.zoneshift.acceptance;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.jobs.JobTest;
import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Child;
import java.nio.file.Path;
import java.util.Map;
import org.apache.spark.sql.Row;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fifty million points under a 2 GB heap, spread out and with half of them in one tile. */
class LargeRegisterIT extends JobTest {
  @ParameterizedTest
  @CsvSource({"0", "0.5"})
  void convertsInTileLayout(double crowded) throws Exception {
    // This replaces the options that suit a short run.
    Map<String, String> heap = Map.of("JAVA_TOOL_OPTIONS", "-Xmx2g");
    Path root = Checkout.root();
    Child.run(
            folder,
            heap,
            words(root.resolve("data-samples/generate-register") + " 50000000 in 1 " + crowded))
        .succeeds();
    Child.run(
            folder,
            heap,
            words(
                root.resolve("zoneshift")
                    + " convert --input in --output out --from sk42/gk6 --to sk42/gk3"))
        .succeeds("Converted 50,000,000 rows");
    Row largest = parquet("out/_zoneshift/tiles").orderBy(col("rows").desc()).first();
    assertThat(largest.getLong(1) / 50e6).isBetween(crowded, crowded + 0.1);
    assertThat(folder.resolve("out").toFile().listFiles())
        .allMatch(file -> file.length() < 256L << 20);
  }
}
