package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Faults;
import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.apache.commons.io.file.PathUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** A run deletes only what a report shows that Zoneshift wrote, and only once the new is safe. */
@Tag("slow")
class OverwriteTest extends JobTest {
  private static final String REFUSAL = "not even --overwrite";

  @BeforeEach
  void writeInput() {
    write("in.csv", CLEAN);
  }

  private Outcome overwrite(String output) {
    return run("convert --input ~/in.csv --overwrite" + ZONE_6_TO_7 + "--output " + output);
  }

  private void requireKept(String output, String... names) throws IOException {
    for (String name : names) {
      Path mine = write(output + "/" + name, "mine");
      overwrite("~/" + output).expect(2, REFUSAL, name.split("/", -1)[0]);
      assertThat(mine).hasContent("mine");
      Files.delete(mine);
      // Goes only if it is empty.
      boolean unused = mine.getParent().toFile().delete();
    }
  }

  private void copyRelease() throws IOException {
    PathUtils.copyDirectory(Checkout.root().resolve("jobs/src/test/stored/0.1.0"), folder);
  }

  @Test
  void nothingOfTheUsersInAnOutputDirectoryIsLost() throws IOException {
    overwrite("~/out").succeeds();
    requireKept(
        "out",
        "notes.txt",
        ".env",
        ".mine.crc",
        "styles/points.qml",
        "region=7/part-00000.parquet",
        "_zoneshift/signed.pdf",
        "_zoneshift/rejects/part-mended.csv");
    Files.createSymbolicLink(folder.resolve("out/link"), folder.resolve("unmounted"));
    overwrite("~/out").expect(2, REFUSAL, "link");
    Files.delete(folder.resolve("out/link"));
    Files.writeString(partOf("out"), "mine");
    overwrite("~/out").expect(2, REFUSAL, "part-");
  }

  @Test
  void aSingleFileIsReplacedOnlyAsItWasWritten() {
    write("theirs.csv", CLEAN);
    overwrite("~/theirs.csv").expect(2, REFUSAL);
    overwrite("~/theirs.csv --format parquet").expect(2, REFUSAL);
    assertThat(read("theirs.csv")).isEqualTo(CLEAN);

    write("out.csv", "");
    overwrite("~/out.csv --report ~/report").succeeds();
    overwrite("~/out.csv").expect(2, REFUSAL, "--report");
    write("out.csv", CLEAN_IN_ZONE_7.replace("001", "101"));
    overwrite("~/out.csv --report ~/report").expect(2, REFUSAL);

    write("out.csv", CLEAN_IN_ZONE_7);
    Path checksum = write(".out.csv.crc", "of the old file");
    overwrite("~/out.csv --report ~/report").succeeds();
    assertThat(checksum).doesNotExist();
  }

  @Test
  void theReleasesDirectoryIsKeptIfAnythingWasAdded() throws IOException {
    copyRelease();
    requireKept("zone7", "notes.txt", "region=7/mine.parquet", "_zoneshift/signed.pdf");
    Path part = partOf("zone7");
    Files.copy(part, Path.of(part.toString().replace("part-00000", "part-00001")));
    overwrite("~/zone7").expect(2, REFUSAL, "6 rows");
  }

  @Test
  void theReleasesFileIsKeptIfItWasEdited() throws IOException {
    copyRelease();
    write("zone7.csv", CLEAN_IN_ZONE_7 + "005,7176259.28,5610790.84\n");
    overwrite("~/zone7.csv").expect(2, REFUSAL);
    Path edited = write("zone7.csv", CLEAN_IN_ZONE_7.replace("001", "101"));
    Files.setLastModifiedTime(edited, FileTime.from(Instant.now().plusSeconds(3600)));
    overwrite("~/zone7.csv").expect(2, REFUSAL);
  }

  @Test
  void everyFileAndDirectoryIsOnTheDiskBeforeTheSwap() throws IOException {
    Path events = folder.resolve("events.jfr");
    try (Recording recording = new Recording()) {
      recording.enable("jdk.FileForce").withoutThreshold();
      recording.start();
      overwrite("~/out --layout tile-dirs").succeeds();
      recording.dump(events);
    }
    List<String> forced =
        RecordingFile.readAllEvents(events).stream()
            .map(event -> event.getString("path").replaceFirst(".*/run-[^/]*/data", "staged"))
            .toList();
    try (Stream<Path> published = Files.walk(folder.resolve("out"))) {
      assertThat(forced)
          .containsAll(
              published.map(file -> file.toString().replace(path("out"), "staged")).toList())
          .anyMatch(file -> file.endsWith("/journal.json"))
          .contains(folder.toString());
    }
  }

  @Test
  void onAnObjectStoreTheManifestAndSuccessAppearLast() {
    String mock = "fs.s3a.impl=" + Faults.ObjectStore.class.getName();
    overwrite("s3a://bucket~/out --conf spark.hadoop." + mock + " --conf " + mock).succeeds();
    assertThat(Faults.ObjectStore.arrivals(path("out") + "/"))
        .anyMatch(name -> name.startsWith("part-"))
        .endsWith("_zoneshift/manifest.json", "_SUCCESS");
  }
}
