package io.zoneshift.jobs.cli;

import io.zoneshift.Status;
import io.zoneshift.batch.StatusRule;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.jobs.command.Subcommand;
import io.zoneshift.jobs.command.TransformFlags;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.plan.Diagnosis;
import io.zoneshift.plan.Plan;
import io.zoneshift.text.Numbers;
import io.zoneshift.via.MissingShiftException;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    name = "point",
    description = "Convert one point, or a point for each line of standard input, without Spark.",
    footer = {
      "",
      "Example:",
      "  zoneshift point --from EPSG:28406 --to EPSG:28407 6684481.472 5463809.240"
    })
final class PointCommand implements Subcommand {
  @Mixin private TransformFlags transform = new TransformFlags();

  @Parameters(
      arity = "0..3",
      paramLabel = "COORDINATE",
      description = "East, north and perhaps a height; or x, y and z.")
  private List<String> coordinates = new ArrayList<>();

  @Override
  public void run(Terminal terminal) throws IOException {
    Plan plan;
    try {
      plan = Plan.of(transform.resolve());
    } catch (MissingShiftException e) {
      throw coordinates.size() < 2
          ? e
          : e.forPoints(List.of(coordinates.stream().mapToDouble(Numbers::parse).toArray()));
    }
    if (coordinates.isEmpty()) {
      answerLines(plan, terminal);
      return;
    }
    List<String> needed = plan.request().sourceFields();
    if (coordinates.size() < needed.size()) {
      throw JobException.usage(
          "Give " + String.join(needed.size() == 2 ? " and " : ", ", needed) + ".");
    }
    Optional<String> problem = answer(plan, coordinates, terminal.out(), true);
    if (problem.isPresent()) {
      throw JobException.refused(problem.get());
    }
  }

  private static void answerLines(Plan plan, Terminal terminal) throws IOException {
    long lines = 0;
    long bad = 0;
    String first = "";
    for (String line; (line = terminal.readLine()) != null; ) {
      lines++;
      Optional<String> problem = answer(plan, split(line), terminal.out(), bad == 0);
      if (problem.isPresent() && bad++ == 0) {
        first = "The first is line " + lines + ", " + problem.get();
      }
      // A program that waits for each answer must get it; checkError flushes.
      if (!terminal.in().ready() && terminal.out().checkError()) {
        return;
      }
    }
    if (bad > 0) {
      throw JobException.refused(
          "Refused " + Words.grouped(bad) + " of " + Words.counted(lines, "line") + ". " + first);
    }
  }

  /** By one kind of separator only, so that a decimal comma can't pass for one. */
  private static List<String> split(String line) {
    String separator =
        line.contains(";") ? ";" : line.contains(",") ? "," : line.contains("\t") ? " *\t *" : " +";
    return List.of((separator.equals(" +") ? line.strip() : line).split(separator, -1));
  }

  /** Prints the point or its status, and gives the problem, if any. Diagnosing one is slow. */
  private static Optional<String> answer(
      Plan plan, List<String> fields, PrintWriter out, boolean diagnose) {
    double[] source = fields.stream().mapToDouble(Numbers::parse).toArray();
    double[] point = Arrays.copyOf(source, 3);
    int nulls =
        IntStream.range(0, 3)
            .filter(i -> i >= fields.size() || fields.get(i).isBlank())
            .map(i -> 1 << i)
            .sum();
    byte code =
        fields.size() > 3 ? StatusCode.MALFORMED_ROW : StatusRule.of(nulls, plan.needsHeight());
    if (code == StatusCode.NO_COORDINATES) {
      out.println();
      return Optional.empty();
    }
    if (code == StatusCode.OK) {
      // Even a height that passes through must be printed.
      code =
          Double.isFinite(point[2]) || nulls != 0
              ? plan.transform().apply(point)
              : StatusCode.NOT_A_NUMBER;
    }
    Status status = Status.ofCode(code);
    if (status == Status.OK) {
      boolean hasHeight = nulls == 0;
      out.println(
          Numbers.plain(point[0])
              + " "
              + Numbers.plain(point[1])
              + (hasHeight ? " " + Numbers.plain(point[2]) : ""));
      return Optional.empty();
    }
    out.println(status.label());
    if (status == Status.MALFORMED_ROW || !diagnose) {
      return Optional.of(status.label() + ": a line holds two or three numbers.");
    }

    return Optional.of(
        status.label() + ": " + Diagnosis.forCommand(plan.request()).of(source, status.code()));
  }
}
