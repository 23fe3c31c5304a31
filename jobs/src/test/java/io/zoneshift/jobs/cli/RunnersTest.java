package io.zoneshift.jobs.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zoneshift.jobs.JobTest;
import io.zoneshift.jobs.engine.ConvertJob;
import io.zoneshift.jobs.engine.JobInput;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.runner.Runner;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.testing.Faults;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Serializable;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

/** Every way of running gives the same rows, rejects and manifest, however its tasks fare. */
@Tag("slow")
class RunnersTest extends JobTest {
  private static final Map<String, String> SMALL_SPLITS =
      Map.of("spark.sql.files.maxPartitionBytes", "40k");
  private static final String POINTS =
      "SELECT id, if(id %% 401 = 7, 1D, easting) easting, northing, concat('p', id) name FROM (%s)"
          .formatted(scattered(1500, 0.4));

  /**
   * In a task's first attempt, a file fails to get its name, or gets it just before the task fails.
   */
  public static final class Stumbling extends RawLocalFileSystem {
    @Override
    public boolean rename(Path from, Path to) throws IOException {
      TaskContext task = TaskContext.get();
      if (task == null || task.attemptNumber() > 0) {
        return super.rename(from, to);
      }
      throw new IOException(
          "Lost, renamed: " + (task.partitionId() % 2 == 0 && super.rename(from, to)));
    }
  }

  /** Gives each task an attempt that fails, and then two at once. */
  private record Troubled(Runner runner) implements Runner {
    @Override
    public int cores() {
      return runner.cores();
    }

    @Override
    public double progress() {
      return 0;
    }

    @Override
    public <T extends Serializable, R extends Serializable> R run(
        List<T> items, Task<T, R> task, Merge<R> merge) throws IOException {
      return runner.run(items, (storage, item) -> attempts(task, storage, item), merge);
    }

    private static <T, R> R attempts(Task<T, R> task, Storage storage, T item) {
      Configuration faulty = new Configuration(storage.configuration());
      Faults.settings(UUID.randomUUID().toString(), Faults.Kind.FAIL_ONCE, 1).forEach(faulty::set);
      Function<Storage, CompletableFuture<R>> attempt =
          disk -> CompletableFuture.supplyAsync(() -> Uncheck.get(() -> task.run(disk, item)));
      attempt.apply(new Storage(faulty)).exceptionally(failure -> null).join();
      CompletableFuture<R> copy = attempt.apply(storage);
      CompletableFuture<R> first = attempt.apply(storage).exceptionally(lostTheRace -> copy.join());
      copy.exceptionally(lostTheRace -> null).join();
      return first.join();
    }
  }

  private void writeInput(String kind) {
    Dataset<Row> points = spark().sql(POINTS).coalesce(1);
    switch (kind) {
      case "csv" -> points.write().option("header", true).csv(path("in"));
      case "parcels" ->
          points
              .selectExpr(
                  "id",
                  "format_string('POLYGON ((%1$.3f %2$.3f, %3$.3f %2$.3f, %1$.3f %4$.3f, %1$.3f %2$.3f))', easting, northing, easting + 900, northing + 70) wkt")
              .write()
              .option("parquet.block.size", 20_000)
              .parquet(path("in"));
      default -> points.write().option("parquet.block.size", 10_000).parquet(path("in"));
    }
  }

  /**
   * The output's rows, the rejects, the tiles, and what the manifest says of anything but this run.
   */
  private List<Object> convert(String output, String layout, Cluster cluster) throws IOException {
    String command =
        "--input ~/in --output ~/%s --overwrite --layout %s --rows-per-file 400 --max-rejects 4 --from sk42/gk6 --to sk42/gk3";
    ConvertFlags flags =
        CommandLine.populateCommand(
            new ConvertFlags(), words(command.formatted(output, layout)).toArray(String[]::new));
    PrintWriter silent = new PrintWriter(new StringWriter());
    ConvertJob.run(
        flags.job(new JobInput.NamedInput(flags.input), flags.output(), Map.of(), null),
        cluster,
        new Terminal(new BufferedReader(new StringReader("")), silent, silent, false));
    boolean text = output.endsWith(".csv");
    String report = output + (text ? ".zoneshift" : "/_zoneshift");
    ObjectNode manifest =
        ((ObjectNode) manifest(report))
            .remove(List.of("started", "finished", "run_id", "seconds", "comparison"));
    assertThat(manifest.at("/rows/rejected").asInt()).isEqualTo(4);
    assertThat(list("")).as("nothing else is left").isSubsetOf("in", output, report);
    // The names of Parquet files are a run's own, and a shuffle leaves a tile's rows in any order.
    int files = text ? 1 : ((ObjectNode) manifest.get("output")).remove("files").size();
    return List.of(
        text ? read(output) : rows(output),
        rows(report + "/rejects"),
        rows(report + "/tiles"),
        manifest,
        files);
  }

  private List<Row> rows(String name) {
    return parquet(name).collectAsList().stream()
        .sorted(Comparator.comparing(Row::toString))
        .toList();
  }

  private static Map<String, String> onSpark(Map<String, String> more) {
    Map<String, String> settings = new HashMap<>(SMALL_SPLITS);
    settings.put("spark.master", "local[2]");
    settings.putAll(more);
    return settings;
  }

  private static Cluster troubled(Map<String, String> settings) {
    return new Cluster(settings, false) {
      @Override
      public Runner runner() {
        return new Troubled(super.runner());
      }
    };
  }

  @ParameterizedTest
  @CsvSource({
    "csv, out.csv, keep",
    "csv, out, keep",
    "parquet, out, keep",
    "parcels, out, keep",
    "parquet, out.csv, keep",
    "parquet, out, tiles"
  })
  void threadsAndSparkAgreeThoughTasksFailOrRunTwice(String input, String output, String layout)
      throws IOException {
    writeInput(input);
    Map<String, String> stumbling =
        Map.of(
            "spark.hadoop.fs.file.impl",
            Stumbling.class.getName(),
            "spark.hadoop.fs.file.impl.disable.cache",
            "true");
    List<Object> expected = convert(output, layout, new Cluster(SMALL_SPLITS, false));
    for (Cluster cluster :
        List.of(
            troubled(SMALL_SPLITS),
            troubled(onSpark(Map.of())),
            new Cluster(onSpark(stumbling), false))) {
      assertThat(convert(output, layout, cluster)).isEqualTo(expected);
    }
  }
}
