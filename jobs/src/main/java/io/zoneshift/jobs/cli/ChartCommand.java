package io.zoneshift.jobs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.zoneshift.Status;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.Planes;
import io.zoneshift.jobs.chart.ResidualChart;
import io.zoneshift.jobs.command.Subcommand;
import io.zoneshift.jobs.command.TransformFlags;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.paper.Formula;
import io.zoneshift.paper.PaperTile;
import io.zoneshift.plan.Diagnosis;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import io.zoneshift.text.Numbers;
import io.zoneshift.tile.FittedSeries;
import io.zoneshift.tile.Series;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "chart",
    description = "Draw Hunger's residual chart of a tile, without Spark.",
    footer = {
      "",
      "Example:",
      "  zoneshift chart --from EPSG:28406 --to EPSG:28407 --at 6684481,5463809 --output tile.svg"
    })
final class ChartCommand implements Subcommand {
  // Below this, in metres over a tile, the lines would show rounding.
  private static final double LEAST_RESIDUAL = 1e-5;

  @Mixin private TransformFlags transform = new TransformFlags();

  @Option(names = "--tile", paramLabel = "ID", description = "The tile, as zs_tile gives it.")
  private @Nullable Long tile;

  @Option(names = "--at", paramLabel = "E,N", description = "Or a point of the source in it.")
  private @Nullable String at;

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FILE.svg",
      description = "The chart, on an A3 sheet.")
  private String output = "";

  @Override
  public void run(Terminal terminal) throws IOException {
    if (!output.toLowerCase(Locale.ROOT).endsWith(".svg")) {
      throw JobException.usage("--output " + output + " must end in .svg.");
    }
    Request request = transform.resolve();
    request.requireConformal();
    Plan plan = Plan.of(request);
    double[] point = point(plan);
    double[] image = point.clone();
    byte status = plan.exact().apply(image);
    if (status != StatusCode.OK) {
      throw JobException.usage(
          "The chart's point is "
              + Status.ofCode(status).label()
              + ": "
              + Diagnosis.forCommand(request).of(point, status));
    }
    long id = plan.grid().tileOf(point);
    FittedSeries fit = plan.series().fit(id, Planes.zoneAt(request.target(), image[0]));
    if (fit == null) {
      throw noTile(id);
    }
    PaperTile drawn =
        new PaperTile(
            Formula.HUNGER,
            fit.series(),
            Planes.at(request.source(), point[0]),
            Planes.at(request.target(), image[0]));
    if (drawn.second().abs() * drawn.half() * drawn.half() * request.target().metric().unit()
        < LEAST_RESIDUAL) {
      throw JobException.usage(
          "In tile "
              + id
              + " the two planes differ by a similarity alone, so there is no residual to chart.");
    }
    Path file = Path.of(output).toAbsolutePath();
    if (Files.exists(file) && !isReplaceable(file)) {
      throw JobException.usage(
          "--output "
              + output
              + " exists, and is no chart of ours. Choose another name, or move it away.");
    }
    Files.createDirectories(requireNonNull(file.getParent()));
    Files.writeString(file, new ResidualChart(request, id, drawn).toSvg());
    terminal.out().println("Drew tile " + id + " in " + output + ".");
  }

  private static boolean isReplaceable(Path file) throws IOException {
    if (!Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] head = in.readNBytes(1 << 10);
      return head.length == 0 || ResidualChart.begins(new String(head, UTF_8));
    }
  }

  private double[] point(Plan plan) {
    if (tile != null && at == null) {
      long id = tile;
      Series series = plan.series().fit(id).orElseThrow(() -> noTile(id)).series();
      return new double[] {series.centreEast(), series.centreNorth(), 0};
    }
    double[] given =
        at == null || tile != null
            ? new double[0]
            : Stream.of(at.split(",", -1)).mapToDouble(Numbers::parse).toArray();
    if (given.length != 2) {
      throw JobException.usage("Give either --tile ID or --at EASTING,NORTHING.");
    }
    return Arrays.copyOf(given, 3);
  }

  private static JobException noTile(long id) {
    return JobException.usage(
        id
            + " is not a tile of --from, or reaches outside a projection's domain. --at takes a"
            + " point instead.");
  }
}
