package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.testing.Checkout;
import java.io.IOException;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a release wrote or was given, kept in {@code src/test/stored}, still works. */
class StoredFilesTest extends JobTest {
  private static final String NIGHTLY = " --input ~/points.csv --crs-file ~/site.json --output ~/";

  @BeforeEach
  void copyTheFiles() throws IOException {
    PathUtils.copyDirectory(Checkout.root().resolve("jobs/src/test/stored/0.1.0"), folder);
  }

  @Test
  void outputsAndRejectsOpen() {
    run("convert --input ~/zone7 --output ~/back.csv --from 28407 --to 28406 --decimals 3")
        .succeeds();
    assertThat(read("back.csv"))
        .contains("001,6684481.472,5463809.240", "003,6601551.109,5601798.891");
    run("diff ~/zone7 ~/zone7.csv --key id --fail-on-change").succeeds();
    run("convert --input ~/zone7/_zoneshift/rejects --output ~/again --from 28406 --to 28407")
        .expect(3, "1 wrong_zone");
  }

  @Test
  void aJobFileOrAManifestRepeatsTheRunOverItsOldOutput() {
    run("convert --config ~/nightly.job" + NIGHTLY + "zone7").succeeds("Converted 3 rows");
    run("convert --config ~/zone7.csv.zoneshift/manifest.json" + NIGHTLY + "zone7.csv").succeeds();
    assertThat(read("zone7.csv")).isEqualTo(CLEAN_IN_ZONE_7);
  }

  @Test
  void aFitApplies() {
    convertText("e,n\n530000,3380000\n", "--from 2435 --to 4547 --via @~/shift.json").succeeds();
    assertThat(read("out.csv")).isEqualTo("e,n\n530057.391700,3380012.771300\n");
  }
}
