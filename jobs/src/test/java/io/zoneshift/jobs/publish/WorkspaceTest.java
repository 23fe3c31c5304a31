package io.zoneshift.jobs.publish;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.storage.Companions;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.testing.Child;
import io.zoneshift.testing.Faults;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The swap and the lease, without Spark. */
@Tag("slow")
class WorkspaceTest {
  private static final Duration TERM = Duration.ofMinutes(5);
  private static final Storage SOUND = storage(Faults.settings("none", Faults.Kind.FAIL_ONCE, 0));

  @TempDir Path folder;

  private static Storage storage(Map<String, String> settings) {
    Configuration configuration = new Configuration(false);
    settings.forEach(configuration::set);
    return new Storage(configuration);
  }

  private Workspace open(Storage storage, String scheme, Duration term) throws IOException {
    return Workspace.open(
        storage, storage.resolve("--output", scheme + folder.resolve("out")), term, warning -> {});
  }

  private void publish(Storage storage, String scheme, String night, boolean singleFile)
      throws IOException {
    try (Workspace workspace = open(storage, scheme, TERM)) {
      for (String part : singleFile ? List.of("") : List.of("/a", "/b")) {
        storage.write(workspace.data().suffix(part), night);
      }
      workspace.report().write(new JobResult(Map.of("night", List.of(night)), false).finish(null));
      workspace.publish(
          new RunFolder.Swap(workspace.data(), Companions.NONE, null, null),
          new ReportFolder(
              storage, storage.resolve("--report", scheme + folder.resolve("report"))));
    }
  }

  private List<Path> files(Path root) throws IOException {
    try (Stream<Path> all = Files.exists(root) ? Files.walk(root) : Stream.empty()) {
      return all.filter(Files::isRegularFile).toList();
    }
  }

  private List<String> contents(Path root) throws IOException {
    List<String> contents = new ArrayList<>();
    for (Path file : files(root)) {
      contents.add(Files.readString(file));
    }
    return contents;
  }

  private void expireLeases() throws IOException {
    for (Path file : files(folder)) {
      if (file.getFileName().toString().startsWith("lease")) {
        Files.setLastModifiedTime(file, FileTime.from(Instant.now().minus(TERM.multipliedBy(2))));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "file://, false, FAIL_ONCE",
    "file://, false, BREAK",
    "file://, true, FAIL_ONCE",
    "file://, true, BREAK",
    "s3a://bucket, false, BREAK",
    "s3a://bucket, true, BREAK"
  })
  void afterAFaultAtAnyStepTheNextRunFindsOneWholeCopyWithItsReport(
      String scheme, boolean singleFile, Faults.Kind kind) throws IOException {
    boolean replaces = singleFile || scheme.equals("file://");
    Set<String> survivors = new HashSet<>();
    for (int step = 1; ; step++) {
      SOUND.delete(SOUND.resolve("", folder.toString()));
      if (replaces) {
        publish(SOUND, scheme, "old", singleFile);
      }
      String name = UUID.randomUUID().toString();
      boolean succeeded = true;
      try {
        publish(storage(Faults.settings(name, kind, step)), scheme, "new", singleFile);
      } catch (IOException e) {
        succeeded = false;
      }
      expireLeases();
      open(SOUND, scheme, TERM).close();

      List<String> parts = contents(folder.resolve("out"));
      String night = parts.isEmpty() ? "none" : parts.get(0);
      survivors.add(night);
      assertThat(night)
          .as("step %d", step)
          .isIn("new", succeeded ? "new" : replaces ? "old" : "none");
      if (!parts.isEmpty()) {
        assertThat(parts).isEqualTo(Collections.nCopies(singleFile ? 1 : 2, night));
        assertThat(Files.readString(folder.resolve("report/manifest.json")))
            .contains('"' + night + '"');
      }
      assertThat(folder.resolve(".out.zoneshift-work")).doesNotExist();
      if (Faults.steps(name) < step) {
        break;
      }
    }
    assertThat(survivors).hasSize(2);
  }

  @Test
  void theCopyThatADeadRunSetAsideSurvivesWhateverIsPutInItsPlace() throws IOException {
    publish(SOUND, "", "old", false);
    for (int step = 1; Files.exists(folder.resolve("out")); step++) {
      Storage breaking =
          storage(Faults.settings(UUID.randomUUID().toString(), Faults.Kind.BREAK, step));
      assertThatThrownBy(() -> publish(breaking, "", "new", false)).isInstanceOf(IOException.class);
      expireLeases();
      if (Files.exists(folder.resolve("out"))) {
        open(SOUND, "", TERM).close();
      }
    }
    Path theirs =
        Files.writeString(Files.createDirectory(folder.resolve("out")).resolve("theirs"), "theirs");
    assertThatThrownBy(() -> open(SOUND, "", TERM)).hasMessageContaining("/previous");
    Files.delete(theirs);
    open(SOUND, "", TERM).close();
    assertThat(contents(folder.resolve("out"))).containsExactly("old", "old");
  }

  @Test
  void aLocalRenameNeverFallsBackToCopying() throws IOException {
    Path otherDevice = Path.of("/dev/shm");
    assumeTrue(
        Files.isWritable(otherDevice)
            && !Files.getFileStore(otherDevice).equals(Files.getFileStore(folder)));
    Storage disk = storage(Map.of());
    Path source = Files.writeString(folder.resolve("only"), "copy");
    Path target = otherDevice.resolve(UUID.randomUUID().toString());
    assertThatThrownBy(
            () ->
                disk.rename(
                    disk.resolve("", source.toString()), disk.resolve("", target.toString())))
        .hasMessageContaining("Could not rename");
    assertThat(source).hasContent("copy");
    assertThat(target).doesNotExist();
  }

  @Test
  void aRunThatLostItsLeasePublishesNothing() throws IOException {
    try (Workspace stalled = open(SOUND, "", TERM)) {
      SOUND.write(stalled.data(), "stalled");
      expireLeases();
      publish(SOUND, "", "successor", true);
      SOUND.write(stalled.data(), "stalled");
      assertThatThrownBy(
              () ->
                  stalled.publish(
                      new RunFolder.Swap(stalled.data(), Companions.NONE, null, null), null))
          .hasMessageContaining("another took its place");
    }
    assertThat(contents(folder.resolve("out"))).containsExactly("successor");
  }

  @Test
  void theHeartbeatRenewsTheLease() throws Exception {
    try (Workspace held = open(SOUND, "", Duration.ofSeconds(5))) {
      expireLeases();
      Path lease = files(folder).get(0);
      Instant expired = Instant.now().minus(TERM);
      Child.await(
          "a heartbeat", () -> Files.getLastModifiedTime(lease).toInstant().isAfter(expired));
      assertThatThrownBy(() -> open(SOUND, "", TERM)).hasMessageContaining("Another run");
      assertThat(held.isCommitted()).isFalse();
    }
  }

  @Test
  void aFreshLeaseIsTakenOverOnlyIfItsProcessIsKnownToBeGone() throws Exception {
    Process ended = new ProcessBuilder("true").start();
    ended.waitFor();
    Path work = Files.createDirectory(folder.resolve(".out.zoneshift-work"));
    Path foreign = Files.createFile(work.resolve("lease,a,elsewhere-1," + ended.pid() + ",1,300"));
    assertThatThrownBy(() -> open(SOUND, "", TERM)).hasMessageContaining("on elsewhere.");
    Files.move(
        foreign,
        work.resolve("lease,a," + LeaseHolder.self().host() + "," + ended.pid() + ",1,300"));
    publish(SOUND, "", "tonight", true);
    assertThat(work).doesNotExist();
  }

  @Test
  void ofRunsThatStartTogetherNoTwoHoldTheLease() {
    AtomicInteger holders = new AtomicInteger();
    AtomicInteger most = new AtomicInteger();
    Runnable contend =
        () -> {
          try (Workspace workspace = open(SOUND, "", TERM)) {
            most.accumulateAndGet(holders.incrementAndGet(), Math::max);
            SOUND.write(workspace.data(), "x");
            holders.decrementAndGet();
          } catch (IOException | JobException refused) {
            // Being refused is right; holding at once is not.
          }
        };
    ExecutorService threads = Executors.newFixedThreadPool(4);
    Stream.generate(() -> CompletableFuture.runAsync(contend, threads))
        .limit(24)
        .toList()
        .forEach(CompletableFuture::join);
    threads.shutdown();
    assertThat(most).hasValue(1);
  }

  private void publishWithCompanions(Storage storage, String night, List<String> endings)
      throws IOException {
    try (Workspace workspace = open(storage, "file://", TERM)) {
      for (String ending : endings) {
        storage.write(workspace.data().suffix(ending), night);
      }
      workspace.publish(
          new RunFolder.Swap(
              workspace.data(),
              new Companions(List.of(".dbf", ".prj"), List.of(".qix")),
              null,
              null),
          null);
    }
  }

  private Map<String, String> outputWithCompanions() throws IOException {
    Map<String, String> found = new HashMap<>();
    for (String ending : List.of("", ".dbf", ".prj", ".qix")) {
      if (Files.exists(folder.resolve("out" + ending))) {
        found.put(ending, Files.readString(folder.resolve("out" + ending)));
      }
    }
    return found;
  }

  @Test
  void anOutputOfSeveralFilesIsNeverSeenOrLeftAsAMixOfOldAndNew() throws IOException {
    Map<String, String> older = Map.of("", "old", ".dbf", "old", ".qix", "old");
    Map<String, String> newer = Map.of("", "new", ".dbf", "new", ".prj", "new");
    Set<Map<String, String>> survivors = new HashSet<>();
    boolean succeeded = false;
    for (int step = 1; !succeeded; step++) {
      SOUND.delete(SOUND.resolve("", folder.toString()));
      publishWithCompanions(SOUND, "old", List.copyOf(older.keySet()));
      try {
        publishWithCompanions(
            storage(Faults.settings(UUID.randomUUID().toString(), Faults.Kind.BREAK, step)),
            "new",
            List.copyOf(newer.keySet()));
        succeeded = true;
      } catch (IOException e) {
        // Without its main file, no reader takes the others for an output.
        assertThat(outputWithCompanions())
            .as("step %d", step)
            .matches(seen -> !seen.containsKey("") || seen.equals(older) || seen.equals(newer));
      }
      expireLeases();
      open(SOUND, "file://", TERM).close();
      survivors.add(outputWithCompanions());
    }
    assertThat(survivors).containsExactlyInAnyOrder(older, newer);
  }
}
