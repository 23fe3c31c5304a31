package io.zoneshift.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.jobs.JobTest;
import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Child;
import io.zoneshift.testing.Faults;
import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.crypto.key.KeyProvider;
import org.apache.hadoop.fs.permission.AclEntry;
import org.apache.hadoop.hdfs.DistributedFileSystem;
import org.apache.hadoop.hdfs.MiniDFSCluster;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The whole job, killed or failed at each step of publishing, on a local disk and on HDFS. */
class PublishingIT extends JobTest {
  private static MiniDFSCluster hdfs;

  private int night;

  @BeforeAll
  static void startHdfs(@TempDir Path disks) throws IOException {
    Configuration settings = new Configuration();
    settings.set("hadoop.security.key.provider.path", "jceks://file" + disks.resolve("keys.jceks"));
    hdfs = new MiniDFSCluster.Builder(settings, disks.resolve("data").toFile()).build();
  }

  @AfterAll
  static void stopHdfs() {
    hdfs.shutdown();
  }

  @ParameterizedTest
  @CsvSource({
    "false, FAIL_ONCE",
    "false, BREAK",
    "false, KILL",
    "true, FAIL_ONCE",
    "true, BREAK",
    "true, KILL"
  })
  void nothingIsLostAndTheRerunSucceeds(boolean onHdfs, Faults.Kind kind) throws Exception {
    String root =
        (onHdfs ? "hdfs://127.0.0.1:" + hdfs.getNameNodePort() : "file://") + path("register");
    // A failed run's process lives on, so its lease must expire. A killed one's is taken over at
    // once, and under the layout keep its many processes need not start Spark.
    String convert =
        "convert --input ~/in.csv --overwrite --output "
            + root
            + "/out"
            + ZONE_6_TO_7
            + (kind == Faults.Kind.KILL ? "--layout keep " : "--lease 1 ");
    nextNight();
    run(convert).succeeds();
    String counting = UUID.randomUUID().toString();
    run(convert + flags(Faults.settings(counting, kind, Integer.MAX_VALUE))).succeeds();
    assertThat(Faults.steps(counting)).isGreaterThan(8);

    Set<String> seen = new TreeSet<>();
    for (int step = 1; step <= Faults.steps(counting); step++) {
      nextNight();
      String faulty = convert + flags(Faults.settings(UUID.randomUUID().toString(), kind, step));
      Outcome outcome =
          kind == Faults.Kind.KILL ? launch(faulty).expect(Faults.KILLED) : run(faulty);
      boolean present = entries(root).contains("out");
      int survivor = nightOf(present ? root + "/out" : previousCopy(root));
      assertThat(survivor)
          .as("step %d: %s", step, outcome)
          .isBetween(outcome.exitCode() == 0 ? night : night - 1, night);
      seen.add(!present ? "between renames" : survivor == night ? "tonight's" : "last night's");

      if (kind != Faults.Kind.KILL) {
        Thread.sleep(1100);
      }
      run(convert).succeeds();
      assertThat(nightOf(root + "/out")).isEqualTo(night);
      assertThat(entries(root)).containsExactly("out");
    }
    assertThat(seen)
        .contains("last night's", "tonight's")
        .hasSize(kind == Faults.Kind.FAIL_ONCE ? 2 : 3);
  }

  @ParameterizedTest
  @CsvSource({"false, out, KILL", "false, out.csv, BREAK", "true, out, BREAK"})
  void aFaultAtAnyStepOfHistoryOrRollbackLeavesWholeOutputs(
      boolean onHdfs, String name, Faults.Kind kind) throws Exception {
    String root =
        (onHdfs ? "hdfs://127.0.0.1:" + hdfs.getNameNodePort() : "file://") + path("register");
    String output = "--output " + root + "/" + name + " ";
    String convert =
        "convert --input ~/in.csv --overwrite --layout keep --history 1" + ZONE_6_TO_7 + output;
    for (String command : List.of(convert, "rollback " + output)) {
      for (int step = 1, exitCode = 1; exitCode != 0; step++) {
        for (int i = 0; i < 2; i++) {
          nextNight();
          run(convert).succeeds();
        }
        nextNight();
        String faults = UUID.randomUUID().toString();
        String faulty = command + flags(Faults.settings(faults, kind, step));
        exitCode = (kind == Faults.Kind.KILL ? launch(faulty) : run(faulty)).exitCode();
        exitCode = Faults.steps(faults) >= step ? 1 : exitCode;
        dropLeases(root, name);
        run(convert + "--dry-run").succeeds();

        // The published output first, and then the kept one.
        List<Integer> nights = new ArrayList<>();
        for (String line : run("history " + output).succeeds().out().lines().skip(2).toList()) {
          String copy = line.strip().replaceFirst(".* ", "");
          nights.add(name.equals("out") ? nightOf(copy) : nightOfText(copy));
        }
        assertThat(nights)
            .as("step %d of %s", step, command)
            .isIn(
                List.of(night - 1, night - 2),
                command.equals(convert)
                    ? List.of(night, night - 1)
                    : List.of(night - 2, night - 1));
      }
    }
  }

  private int nightOfText(String copy) throws IOException {
    List<String> lines = java.nio.file.Files.readAllLines(Path.of(copy));
    assertThat(lines).hasSize(4);
    return Integer.parseInt(lines.get(1).replaceFirst(",.*", ""));
  }

  /** A run that failed in this process would hold its lease for a whole term. */
  private static void dropLeases(String root, String name) throws IOException {
    org.apache.hadoop.fs.Path leases =
        new org.apache.hadoop.fs.Path(root + "/." + name + ".zoneshift-work/lease*");
    org.apache.hadoop.fs.FileSystem files = leases.getFileSystem(new Configuration());
    for (org.apache.hadoop.fs.FileStatus lease : files.globStatus(leases)) {
      files.delete(lease.getPath(), false);
    }
  }

  @Test
  void anEncryptionZoneAndAnAclSurvive() throws Exception {
    DistributedFileSystem files = hdfs.getFileSystem();
    KeyProvider keys = hdfs.getNameNode().getNamesystem().getProvider();
    keys.createKey("register", KeyProvider.options(files.getConf()));
    keys.flush();
    String convert =
        "convert --input ~/in.csv --overwrite" + ZONE_6_TO_7 + "--output " + files.getUri();
    nextNight();
    for (String name : List.of("/zone", "/zone/inner")) {
      org.apache.hadoop.fs.Path zone = new org.apache.hadoop.fs.Path(name);
      files.mkdirs(zone);
      files.createEncryptionZone(zone, "register");
      run(convert + name).expect(2, "root of an encryption zone");
    }

    org.apache.hadoop.fs.Path output = new org.apache.hadoop.fs.Path("/zone/out");
    files.mkdirs(output);
    files.setOwner(output, null, "surveyors");
    files.setAcl(
        output, AclEntry.parseAclSpec("user::rwx,user:auditor:r-x,group::---,other::---", true));
    String rights = files.getAclStatus(output).toString();
    run(convert + output).succeeds();
    assertThat(files.getFileStatus(output).isEncrypted()).isTrue();
    assertThat(files.getAclStatus(output)).hasToString(rights);
  }

  private void nextNight() {
    night++;
    write("in.csv", CLEAN.replace("id,", "night,id,").replace("\n00", "\n" + night + ",00"));
  }

  /** The night of a whole copy: all its rows, and its manifest. */
  private static int nightOf(String copy) throws IOException {
    List<Row> rows = spark().read().parquet(copy).collectAsList();
    assertThat(rows).hasSize(3);
    assertThat(entries(copy + "/_zoneshift")).contains("manifest.json");
    return Integer.parseInt(rows.get(0).getString(0));
  }

  private static String previousCopy(String root) throws IOException {
    String work = root + "/.out.zoneshift-work";
    return work
        + "/"
        + entries(work).stream().filter(name -> name.startsWith("run-")).findFirst().orElseThrow()
        + "/previous";
  }

  private static List<String> entries(String directory) throws IOException {
    org.apache.hadoop.fs.Path path = new org.apache.hadoop.fs.Path(directory);
    return Stream.of(path.getFileSystem(new Configuration()).listStatus(path))
        .map(status -> status.getPath().getName())
        .toList();
  }

  private static String flags(Map<String, String> hadoopSettings) {
    return hadoopSettings.entrySet().stream()
        .map(setting -> " --conf spark.hadoop." + setting)
        .collect(Collectors.joining());
  }

  private Outcome launch(String command) throws IOException, InterruptedException {
    Map<String, String> environment =
        Map.of("ZONESHIFT_CLASSPATH", Checkout.root().resolve("testing/target/classes").toString());
    return Child.run(
        folder, environment, words(Checkout.root().resolve("zoneshift") + " " + command));
  }
}
