package io.zoneshift.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs a process for a test, with its output in files. Closing ends it and its descendants. */
public final class Child implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofMinutes(8);

  /** A short run ends before the optimising compiler has paid for itself. */
  private static final String FOR_SHORT_RUNS =
      "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=240m";

  private final Path out = Files.createTempFile("zoneshift", ".out");
  private final Path err = Files.createTempFile("zoneshift", ".err");
  private final Process process;

  public Child(Path folder, Map<String, String> environment, List<String> command)
      throws IOException {
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().put("JAVA_TOOL_OPTIONS", FOR_SHORT_RUNS);
    builder.environment().putAll(environment);
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
  }

  public static Outcome run(Path folder, Map<String, String> environment, List<String> command)
      throws IOException, InterruptedException {
    try (Child child = new Child(folder, environment, command)) {
      return child.finish();
    }
  }

  /** Waits until something is so, but not for ever. */
  public static void await(String what, Callable<Boolean> condition) throws Exception {
    Instant deadline = Instant.now().plus(PATIENCE);
    while (!condition.call()) {
      assertThat(Instant.now()).as("waiting for " + what).isBefore(deadline);
      Thread.sleep(50);
    }
  }

  public Outcome finish() throws IOException, InterruptedException {
    assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
        .as("ended in time")
        .isTrue();
    return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  /** Waits until the process has printed a text. */
  public void awaitText(String text) throws Exception {
    await(text, () -> !process.isAlive() || printed().contains(text));
    assertThat(printed()).contains(text);
  }

  public String printed() throws IOException {
    return new String(Files.readAllBytes(out), UTF_8) + new String(Files.readAllBytes(err), UTF_8);
  }

  public Stream<ProcessHandle> descendants() {
    return process.descendants();
  }

  @Override
  public void close() throws IOException {
    List<ProcessHandle> below = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    below.forEach(ProcessHandle::destroyForcibly);
    Files.delete(out);
    Files.delete(err);
  }
}
