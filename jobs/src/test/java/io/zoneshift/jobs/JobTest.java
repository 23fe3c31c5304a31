package io.zoneshift.jobs;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.zoneshift.jobs.cli.Commands;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.testing.LocalSpark;
import io.zoneshift.testing.Outcome;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.io.TempDir;

/** Runs commands in this JVM, on its one Spark, with a folder for each test. */
public abstract class JobTest {
  /** Three points of zone 6. */
  protected static final String CLEAN =
      """
      id,easting,northing
      001,6684481.472,5463809.240
      002,6767066.754,5721207.325
      003,6601551.109,5601798.891
      """;

  /** The same in zone 7, from PROJ. */
  protected static final String CLEAN_IN_ZONE_7 =
      """
      id,easting,northing
      001,7247929.586715,5466493.892192
      002,7350991.623118,5716361.058477
      003,7176259.280068,5610790.841153
      """;

  protected static final String ZONE_6_TO_7 = " --from EPSG:28406 --to EPSG:28407 ";

  @TempDir protected Path folder;

  protected static SparkSession spark() {
    return LocalSpark.session();
  }

  /** Runs words divided by blanks, in which {@code ~} is the test's folder. */
  protected Outcome run(String command) {
    return run(command, line -> {});
  }

  /** Also shows each line of progress to a watcher, before the job goes on. */
  protected Outcome run(String command, Consumer<String> watcher) {
    return run(words(command), "", watcher);
  }

  protected List<String> words(String command) {
    return Stream.of(command.strip().split(" +", -1))
        .map(word -> word.replace("~", folder.toString()))
        .toList();
  }

  protected Outcome run(List<String> arguments, String input, Consumer<String> watcher) {
    spark();
    StringWriter out = new StringWriter();
    StringWriter err =
        new StringWriter() {
          private int seen;

          @Override
          public void flush() {
            String fresh = toString().substring(seen);
            seen += fresh.length();
            fresh.lines().forEach(watcher);
          }
        };
    Terminal terminal =
        new Terminal(
            new BufferedReader(new StringReader(input)),
            new PrintWriter(out),
            new PrintWriter(err, true),
            false);
    int exitCode = Commands.run(arguments.toArray(String[]::new), terminal);
    return new Outcome(exitCode, out.toString(), err.toString());
  }

  /** Converts {@code in.csv} with that content to {@code out.csv}. */
  protected Outcome convertText(String content, String flags) {
    write("in.csv", content);
    return run("convert --input ~/in.csv --output ~/out.csv " + flags);
  }

  protected Path write(String name, String content) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      return Files.writeString(folder.resolve(name), content);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  protected String read(String name) {
    try {
      return Files.readString(folder.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  protected String path(String name) {
    return folder.resolve(name).toString();
  }

  protected void writeParquet(String name, String query) {
    spark().sql(query).coalesce(1).write().parquet(path(name));
  }

  protected Dataset<Row> parquet(String name) {
    return spark().read().parquet(path(name));
  }

  protected JsonNode manifest(String reportFolder) {
    try {
      return new ObjectMapper().readTree(read(reportFolder + "/manifest.json"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The names in a folder, in order. */
  protected List<String> list(String name) {
    return Stream.of(folder.resolve(name).toFile().list()).sorted().toList();
  }

  /** The one Parquet file of a directory. */
  protected Path partOf(String name) {
    return folder
        .resolve(name)
        .resolve(
            list(name).stream().filter(file -> file.startsWith("part-")).findFirst().orElseThrow());
  }

  /** A query for points scattered over 360 tiles of zone 6, the given share of them in one. */
  protected static String scattered(long rows, double crowded) {
    return """
        SELECT id, if(id < %2$s, 6600000D + id %% 1000, 6500000D + pmod(xxhash64(id), 280000000) / 1000D) AS easting,
          if(id < %2$s, 5500000D + id %% 999, 5000000D + pmod(xxhash64(id, 1), 700000000) / 1000D) AS northing
        FROM range(%1$s)"""
        .formatted(rows, (long) (rows * crowded));
  }
}
