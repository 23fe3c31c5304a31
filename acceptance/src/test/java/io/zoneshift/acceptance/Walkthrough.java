package io.zoneshift.acceptance;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Child;
import io.zoneshift.testing.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Does what a page of the manual says, in a scratch folder that stands for the checkout. A block of
 * an unknown kind fails, so none can go untested. {@code docs/contributing.md} lists the kinds.
 */
final class Walkthrough {
  /** The only commands that are not run here. */
  private static final List<String> RUN_ELSEWHERE =
      List.of(
          // No test has YARN or Kubernetes.
          "spark-submit --master (yarn|k8s://).*",
          // StandaloneIT submits this to a cluster that it starts.
          "spark-submit --master spark://\\S+ --deploy-mode cluster .*",
          // CI is this script. It runs the tests and the linters, and the formatter as a check.
          "\\.ci/run|mvn verify|mvn -Plint clean test-compile|mvn spotless:apply",
          // CI makes these environments itself, and ManualIT links them in.
          "micromamba create -y -p \\./target/(proj|gdal) .*",
          // ReleaseIT runs these in a clone and in new environments.
          "\\./release|pip install .*");

  private static final String COMMAND = "((?:.*\\\\\n)*.*)\n";
  private static final Pattern PROMPT_AND_OUTPUT =
      Pattern.compile("\\$ " + COMMAND + "((?:(?!\\$ ).*\n)*)");
  private static final Pattern FILE_NAME = Pattern.compile("`([^`]+)`:$");
  private static final Pattern NOISE =
      Pattern.compile(
          "(?m)^(.*\\[[# ]+] +\\d+%.*|.* WARN NativeCodeLoader.*|Picked up .*|Building Zoneshift.*)\n");

  private final Path folder;
  private final String preamble;

  /**
   * Makes the scratch folder, with the launcher, the jar and the samples.
   *
   * @param preamble shell code that runs before each command
   */
  Walkthrough(Path temporary, String preamble) throws IOException {
    this.preamble = preamble;
    folder = Files.createDirectories(temporary.resolve("a home/zoneshift"));
    for (String name : List.of("zoneshift", "data-samples", "jobs")) {
      Files.createSymbolicLink(folder.resolve(name), Checkout.root().resolve(name));
    }
  }

  void follow(List<Block> blocks) throws Exception {
    for (int i = 0; i < blocks.size(); i++) {
      Block block = blocks.get(i);
      List<Block> later = blocks.subList(i + 1, blocks.size());
      if (!block.isProgram()) {
        assertThat(block.output()).as("output belongs in a console block").isEmpty();
        runOrSave(block, later);
      } else if (later.stream().noneMatch(other -> other.kind().equals(block.kind()))) {
        runAsOneProgram(blocks.stream().filter(part -> part.kind().equals(block.kind())).toList());
      }
    }
  }

  /** Runs shell code in the scratch folder. The output has both streams, without progress bars. */
  Outcome shell(String script) throws Exception {
    Outcome outcome =
        Child.run(
            folder,
            Map.of("PROJ_NETWORK", "OFF"),
            List.of("bash", "-ec", "exec 2>&1\n" + preamble + "\n" + script));
    return new Outcome(outcome.exitCode(), NOISE.matcher(outcome.out()).replaceAll(""), "");
  }

  private void runOrSave(Block block, List<Block> later) throws Exception {
    switch (block.kind()) {
      case "sh" -> succeed(withoutWhatRunsElsewhere(block.text()));
      case "console" -> compare(block.text());
      case "crontab" -> runAsCronDoes(block.text());
      case "csv", "json", "properties" -> save(block, later);
      default -> fail("A block of the kind '%s' can't be run:%n%s", block.kind(), block.text());
    }
  }

  private String succeed(String script) throws Exception {
    Outcome outcome = shell(script);
    assertThat(outcome.exitCode()).as("%s%n%s", script, outcome.out()).isZero();
    return outcome.out();
  }

  private static String withoutWhatRunsElsewhere(String script) {
    return Pattern.compile(COMMAND)
        .matcher(script)
        .results()
        .map(command -> command.group(1).replace("\\\n", " "))
        .filter(command -> RUN_ELSEWHERE.stream().noneMatch(command::matches))
        .collect(joining("\n"));
  }

  private void compare(String session) throws Exception {
    assertThat(session).startsWith("$ ");
    for (MatchResult example : PROMPT_AND_OUTPUT.matcher(session).results().toList()) {
      Outcome outcome = shell(example.group(1));
      assertThat(outcome.out()).as(example.group(1)).matches(pattern(example.group(2)));
      // A page may show a refusal, but only in full.
      if (example.group(2).contains("...")) {
        outcome.succeeds();
      }
    }
  }

  /** Matches the text that a page shows, in which three dots stand for anything. */
  private static String pattern(String shown) {
    return Stream.of(shown.split("\\.\\.\\.", -1)).map(Pattern::quote).collect(joining("(?s:.*)"));
  }

  private void runAsCronDoes(String table) throws Exception {
    for (String line : table.lines().toList()) {
      Files.writeString(folder.resolve("cron.sh"), line.split(" +", 6)[5]);
      succeed(
          "cd ..; env -i HOME=\"$PWD\" PATH=\"$PATH\" sh zoneshift/cron.sh || { cat zoneshift/*.log; false; }");
    }
  }

  private void save(Block file, List<Block> later) throws IOException {
    Matcher name = FILE_NAME.matcher(file.introduction());
    assertThat(name.find()).as("ends in a file's name: %s", file.introduction()).isTrue();
    assertThat(later).as("uses " + name.group(1)).anyMatch(b -> b.text().contains(name.group(1)));
    Files.writeString(folder.resolve(name.group(1)), file.text());
  }

  private void runAsOneProgram(List<Block> parts) throws Exception {
    String kind = parts.get(0).kind();
    String source = parts.stream().map(Block::text).collect(joining());
    Files.writeString(
        folder.resolve("page." + kind), kind.equals("java") ? asJavaClass(source) : source);
    String printed =
        succeed(
            switch (kind) {
              case "sql" -> "./zoneshift sql --file page.sql";
              case "python" -> "\"$PYTHON_PREFIX/bin/python\" page.python";
              default ->
                  "java @.mvn/spark-jvm.options -cp \"jobs/target/zoneshift.jar:$(<jobs/target/spark.classpath)\" page.java";
            });
    assertThat(printed)
        .matches(pattern(parts.stream().map(Block::output).collect(joining("...", "...", "..."))));
  }

  private static String asJavaClass(String snippets) {
    Pattern imports = Pattern.compile("(?m)^import .*");
    return "%s class Page { public static void main(String[] arguments) throws Exception { %s }}"
        .formatted(
            imports.matcher(snippets).results().map(MatchResult::group).collect(joining()),
            imports.matcher(snippets).replaceAll(""));
  }
}
