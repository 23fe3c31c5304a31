package io.zoneshift.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.jobs.JobTest;
import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Child;
import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * A standalone cluster on loopback: a master, a worker, and executors in processes of their own.
 */
class StandaloneIT extends JobTest {
  private static final Distribution SPARK = Distribution.of("SPARK35_PREFIX");

  private Child master;
  private final List<Child> workers = new ArrayList<>();
  private String submit;

  @BeforeEach
  void startCluster() throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String url = "spark://127.0.0.1:" + port;
    master =
        SPARK.start(
            folder,
            words(
                "spark-class org.apache.spark.deploy.master.Master --host 127.0.0.1 --webui-port 0 --port "
                    + port));
    master.awaitText("ALIVE");
    // Spark starts a speculative copy only on another host.
    for (String host : List.of("127.0.0.1", "127.0.0.2")) {
      String options =
          "--host %s --webui-port 0 --cores 2 --memory 3g --work-dir ~/%1$s ".formatted(host);
      workers.add(
          SPARK.start(
              folder, words("spark-class org.apache.spark.deploy.worker.Worker " + options + url)));
    }
    for (Child worker : workers) {
      worker.awaitText("Successfully registered");
    }
    submit =
        "spark-submit --master "
            + url
            + " --executor-cores 1 --total-executor-cores 2 --conf spark.ui.enabled=false ";
  }

  @AfterEach
  void stopCluster() throws IOException {
    for (Child daemon : Stream.concat(workers.stream(), Stream.ofNullable(master)).toList()) {
      daemon.close();
    }
  }

  private List<ProcessHandle> executors() {
    return workers.stream()
        .flatMap(Child::descendants)
        .filter(process -> process.info().commandLine().orElse("").contains("ExecutorBackend"))
        .toList();
  }

  private boolean isWritingOutput() {
    try (Stream<Path> files = Files.walk(folder.resolve(".disturbed.zoneshift-work"))) {
      return files.anyMatch(file -> file.toString().matches(".*\\.draft"));
    } catch (IOException | UncheckedIOException movedMeanwhile) {
      return false;
    }
  }

  @Test
  void neitherALostExecutorNorASpeculativeTaskChangesARow() throws Exception {
    spark()
        .sql(scattered(3_000_000, 0.3) + " UNION ALL SELECT -id, 1D, 2D FROM range(1, 8)")
        .repartition(6)
        .write()
        .parquet(path("in"));
    String convert =
        " convert --input ~/in --from sk42/gk6 --to sk42/gk3 --max-rejects 7 --rows-per-file 200000 --output ";
    run(convert + "~/undisturbed").succeeds();

    try (Child job =
        SPARK.start(folder, words(submit + Distribution.JAR + convert + "~/disturbed"))) {
      // By now it holds shuffle files and an open output file.
      Child.await("the output's first file", this::isWritingOutput);
      assertThat(executors()).hasSize(2);
      assertThat(executors().get(0).destroyForcibly()).isTrue();
      assertThat(job.printed()).doesNotContain("verify");
      job.finish().succeeds("3,000,000 rows");
    }
    assertThat(workers.get(0).printed() + workers.get(1).printed())
        .contains("exited with code 137");
    assertUndisturbed("disturbed");

    String eager =
        Stream.of(
                "=true",
                ".quantile=0.1",
                ".multiplier=0",
                ".minTaskRuntime=0",
                ".interval=10ms",
                ".efficiency.enabled=false")
            .map("--conf spark.speculation%s "::formatted)
            .collect(Collectors.joining());
    Outcome twice =
        SPARK.run(folder, words(submit + eager + Distribution.JAR + convert + "~/twice --verbose"));
    assertThat(twice.out() + twice.err()).contains("Converted 3,000,000 rows", "Killing attempt");
    assertUndisturbed("twice");
  }

  private void assertUndisturbed(String output) {
    for (String part : List.of("", "/_zoneshift/rejects", "/_zoneshift/tiles")) {
      assertThat(parquet(output + part).count()).isEqualTo(parquet("undisturbed" + part).count());
      assertThat(parquet(output + part).exceptAll(parquet("undisturbed" + part)).count()).isZero();
    }
    assertThat(manifest(output + "/_zoneshift").get("rows"))
        .isEqualTo(manifest("undisturbed/_zoneshift").get("rows"));
  }

  @Test
  void inClusterModeTheSchedulerAndTheManifestSeeEachOutcome() throws Exception {
    write("in.csv", CLEAN);
    write("from.crs", "sk42/gk6/6");
    write(
        "nightly.job",
        "input = ~/in.csv\noutput = ~/out.csv\nfrom = @file://~/from.crs\nto = EPSG:28407\noverwrite\n"
            .replace("~", path("")));
    String command =
        submit
            + "--deploy-mode cluster --class io.zoneshift.jobs.Main --conf spark.standalone.submit.waitAppCompletion=true "
            + Distribution.JAR
            + " convert --config file://~/nightly.job ";
    assertThat(SPARK.run(folder, words(command)).err()).contains("is FAILED");
    assertThat(manifest("out.csv.zoneshift").get("message").asText())
        .contains("--driver-java-options");
    List<String> javaOptions =
        Files.readAllLines(Checkout.root().resolve(".mvn/spark-jvm.options")).stream()
            .filter(line -> line.startsWith("-"))
            .toList();

    Map<String, Integer> exitCodes = new LinkedHashMap<>();
    exitCodes.put("", 0);
    exitCodes.put("--from EPSG:28405", 3);
    exitCodes.put("--from nowhere", 2);
    for (Map.Entry<String, Integer> night : exitCodes.entrySet()) {
      List<String> arguments = new ArrayList<>(words(command + night.getKey()));
      arguments.addAll(1, List.of("--driver-java-options", String.join(" ", javaOptions)));
      assertThat(SPARK.run(folder, arguments).err())
          .contains(night.getValue() == 0 ? "is FINISHED" : "is FAILED");
      assertThat(manifest("out.csv.zoneshift").get("exit_code").asInt())
          .isEqualTo(night.getValue());
      assertThat(read("out.csv")).isEqualTo(CLEAN_IN_ZONE_7);
    }
  }
}
