package io.zoneshift.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.zoneshift.chain.Chain;
import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.Metric;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.exact.Chains;
import io.zoneshift.jobs.cli.Commands;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Child;
import io.zoneshift.testing.Outcome;
import io.zoneshift.testing.Reference;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Runs {@code export}, and holds what pyproj makes of each file against our exact chain. */
final class ExportTrial {
  private static final double PIPELINE_METRES = 1e-4;
  private static final Pattern PRINTED =
      Pattern.compile(
          "(?m)^Area: (\\S+) .*\\RWorst difference: ([\\d.]+) m at .*, over \\d+ points$");
  private static final ObjectMapper JSON = new ObjectMapper();

  private final Path folder;
  private final List<ExportCase> cases = new ArrayList<>();
  private final Random random = new Random(7);

  /**
   * One exported file.
   *
   * @param metres as printed
   * @param partial whether it is said to end at a hull
   */
  private record ExportCase(
      String label, String pipeline, double metres, boolean partial, Pairs forward, Pairs back) {}

  /** Points with our images of them, and how those measure distance. */
  private record Pairs(List<double[]> given, List<double[]> expected, Metric metric) {}

  ExportTrial(Path folder) {
    this.folder = folder;
  }

  /** Each option is {@code NAME=VALUE}. */
  void pipeline(String from, String to, String via, String... options) throws IOException {
    sampled("proj", PIPELINE_METRES, from, to, via, options);
  }

  /** Gives the file, of which {@code export} must print at most so many metres. */
  Path sampled(String format, double most, String from, String to, String via, String... given)
      throws IOException {
    Map<String, String> options = new HashMap<>(via.isEmpty() ? Map.of() : Map.of("via", via));
    Stream.of(given).map(option -> option.split("=", 2)).forEach(o -> options.put(o[0], o[1]));
    Path file = folder.resolve("export" + cases.size() + "." + format);
    List<String> command = new ArrayList<>(List.of("export", "--from", from, "--to", to));
    command.addAll(List.of("--format", format, "--output", file.toString()));
    options.forEach((name, value) -> command.add("--" + name + "=" + value));
    String label = String.join(" ", command);
    String out = run(command);
    Matcher printed = PRINTED.matcher(out);
    assertThat(printed.find()).as(out).isTrue();
    double metres = Double.parseDouble(printed.group(2));
    assertThat(metres).as("%s%n%s", label, out).isLessThanOrEqualTo(most);

    String site = options.remove("crs-file");
    DefinitionFiles files =
        site == null ? DefinitionFiles.LOCAL : DefinitionFiles.LOCAL.withSiteFile(site);
    options.remove("area");
    options.put("allow-outside", "true");
    Request request = Request.parse(from, to, options, files);
    boolean isPipeline = format.equals("proj");
    List<double[]> places = places(printed.group(1), isPipeline ? 300 : 5000);
    Pairs forward =
        format.equals("ntv2")
            ? pairs(places, new Chains(request.route(), false, false).shift(), new Metric(true, 1))
            : pairs(
                at(places, request.source()), Plan.of(request).exact(), request.target().metric());
    assertThat(forward.given).as(label).hasSizeGreaterThan(places.size() / 5);
    Pairs back = new Pairs(List.of(), List.of(), forward.metric);
    if (isPipeline) {
      options.computeIfPresent("via", (name, steps) -> reversed(steps));
      Chain chain = Plan.of(Request.parse(to, from, options, files)).exact();
      back = pairs(forward.expected, chain, request.source().metric());
      assertThat(back.given).as(label).hasSizeGreaterThan(places.size() / 5);
    }
    cases.add(
        new ExportCase(
            label, pipelineOf(format, file), metres, out.contains("hull"), forward, back));
    return file;
  }

  private static String run(List<String> command) {
    StringWriter out = new StringWriter();
    PrintWriter both = new PrintWriter(out);
    Terminal terminal = new Terminal(new BufferedReader(new StringReader("")), both, both, false);
    int exitCode = Commands.run(command.toArray(String[]::new), terminal);
    assertThat(exitCode).as("%s%n%s", command, out).isZero();
    return out.toString();
  }

  private static String pipelineOf(String format, Path file) throws IOException {
    String quoted = '"' + file.toString().replace("\"", "\"\"") + '"';
    return switch (format) {
      case "proj" -> Files.readString(file);
      case "tinshift" -> "+proj=tinshift +file=" + quoted;
      default -> "+proj=hgridshift +grids=" + quoted;
    };
  }

  /** Codes and fits find their own direction. */
  private static String reversed(String via) {
    List<String> steps = new ArrayList<>(List.of(via.split(" then ", -1)));
    Collections.reverse(steps);
    steps.replaceAll(step -> step.matches("EPSG:.*|@.*|none") ? step : "inverse:" + step);
    return String.join(" then ", steps);
  }

  /** In the printed area, at heights up to 3 km. */
  private List<double[]> places(String area, int count) {
    double[] sides = Stream.of(area.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    double width = sides[2] - sides[0] + (sides[2] < sides[0] ? 360 : 0);
    return Stream.generate(
            () ->
                new double[] {
                  sides[0] + width * random.nextDouble(),
                  random.nextDouble(sides[1], sides[3]),
                  random.nextDouble(-100, 3000)
                })
        .limit(count)
        .toList();
  }

  private static List<double[]> at(List<double[]> places, ReferenceSystem crs) {
    ChainBuilder chain = new ChainBuilder(false, true);
    crs.addStepsFromDegrees(chain);
    return pairs(places, chain.build(), crs.metric()).expected;
  }

  private static Pairs pairs(List<double[]> points, Chain chain, Metric metric) {
    Pairs pairs = new Pairs(new ArrayList<>(), new ArrayList<>(), metric);
    for (double[] point : points) {
      double[] image = point.clone();
      if (chain.apply(image) == StatusCode.OK) {
        pairs.given.add(point);
        pairs.expected.add(image);
      }
    }
    return pairs;
  }

  /** Runs all that was exported so far through pyproj. */
  void checkByProj() throws IOException, InterruptedException {
    Path asked = folder.resolve("cases.json");
    JSON.writeValue(
        asked.toFile(),
        cases.stream()
            .map(
                c ->
                    Map.of(
                        "pipeline", c.pipeline, "forward", c.forward.given, "back", c.back.given))
            .toList());
    Outcome outcome =
        Child.run(
                folder.getParent(),
                Map.of("PYTHONDONTWRITEBYTECODE", "1", "PROJ_NETWORK", "OFF"),
                List.of(
                    Distribution.of("PROJ_PREFIX").prefix().resolve("bin/python").toString(),
                    Checkout.root().resolve("acceptance/export_check.py").toString(),
                    asked.toString()))
            .succeeds();
    List<String> lines = outcome.out().lines().toList();
    assertThat(lines).hasSameSizeAs(cases);
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      JsonNode answers = JSON.readTree(lines.get(i));
      compare(cases.get(i), "forward", cases.get(i).forward, answers, faults);
      compare(cases.get(i), "back", cases.get(i).back, answers, faults);
    }
    assertThat(faults).isEmpty();
  }

  private static void compare(
      ExportCase exported, String way, Pairs pairs, JsonNode answers, List<String> faults) {
    double worst = 0;
    int unanswered = 0;
    for (int i = 0; i < pairs.expected.size(); i++) {
      double[] answer = JSON.convertValue(answers.get(way).get(i), double[].class);
      if (answer == null) {
        unanswered++;
      } else {
        worst = Math.max(worst, metres(pairs.expected.get(i), answer, pairs.metric));
      }
    }
    int allowed = exported.partial ? pairs.expected.size() * 3 / 5 : 0;
    if (!(worst <= exported.metres) || unanswered > allowed) {
      faults.add(
          "%n%s: %s, %s m off where %s were printed, and %d points without an answer%n  %s"
              .formatted(
                  exported.label, way, worst, exported.metres, unanswered, exported.pipeline));
    }
  }

  private static double metres(double[] one, double[] other, Metric metric) {
    double[][] scaled =
        Stream.of(one, other)
            .map(point -> new double[] {point[0] * metric.unit(), point[1] * metric.unit()})
            .toArray(double[][]::new);
    return StrictMath.hypot(
        Reference.distance(scaled[0], scaled[1], metric.angular()), one[2] - other[2]);
  }
}
