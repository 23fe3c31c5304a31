package io.zoneshift.jobs.export;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.export.Export;
import io.zoneshift.export.ExportFormat;
import io.zoneshift.export.WorstDifference;
import io.zoneshift.jobs.command.Subcommand;
import io.zoneshift.jobs.command.TransformFlags;
import io.zoneshift.jobs.engine.TransformSpec;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.plan.Options;
import io.zoneshift.plan.Request;
import io.zoneshift.text.Choices;
import io.zoneshift.text.Numbers;
import io.zoneshift.via.Via;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Writes a transform for other software, and prints how far that is from ours. */
@Command(
    name = "export",
    description = "Write a shift, a fit or a chain for PROJ, QGIS or PostGIS.",
    footer = {
      "",
      "Examples:",
      "  zoneshift export --via @shift.json --format tinshift --output city.json",
      "  zoneshift export --from EPSG:28406 --to EPSG:25836 --via 'EPSG:5586 then EPSG:9901' \\",
      "    --format proj --output zone6.proj"
    })
public final class ExportCommand implements Subcommand {
  @Mixin private TransformFlags transform = new TransformFlags();

  @Option(
      names = "--format",
      required = true,
      paramLabel = "FORMAT",
      description = "proj (a pipeline), tinshift (a triangulation) or ntv2 (a grid).")
  private String format = "";

  @Option(names = "--output", required = true, paramLabel = "FILE", description = "A local file.")
  private String output = "";

  @Option(names = "--overwrite", description = "Replace an existing file.")
  private boolean overwrite;

  @Override
  public void run(Terminal terminal) throws IOException {
    ExportFormat chosen = Choices.of("--format", format, ExportFormat.values());
    ExportFiles files = new ExportFiles(output, overwrite);
    Request request = resolve(transform.spec(null), files);
    files.requireWritable(files.output());
    Export export = chosen.of(request, files.output(), files);
    files.write(export.files());
    print(export, request, terminal.out());
  }

  /** A fit knows the two systems that are left out. */
  private static Request resolve(TransformSpec spec, DefinitionFiles opener) {
    if (spec.from() != null && spec.to() != null) {
      return spec.resolve(opener, null);
    }
    DefinitionFiles files = spec.withSite(opener);
    Options options = Options.parse(spec.options(), files);
    List<ReferenceSystem> own =
        Optional.ofNullable(options.via())
            .flatMap(Via::ownSystems)
            .orElseThrow(
                () ->
                    JobException.usage(
                        "Give --from and --to, as in --from EPSG:28406 --to EPSG:25836. They may be left out only if --via names its own systems, as a fit does."));
    return new Request(
        spec.from() == null ? own.get(0) : TransformSpec.crs("--from", spec.from(), files),
        spec.to() == null ? own.get(1) : TransformSpec.crs("--to", spec.to(), files),
        options);
  }

  /** A fit file may hold a system as a page of WKT. */
  private static String labelOf(ReferenceSystem crs) {
    return crs.spelling().matches(".{1,60}") ? crs.spelling() : crs.name();
  }

  private void print(Export export, Request request, PrintWriter out) {
    out.printf(
        "Wrote %s: %s, from %s to %s.%n",
        output, export.form(), labelOf(request.source()), labelOf(request.target()));
    export.files().keySet().stream()
        .limit(export.files().size() - 1L)
        .forEach(file -> out.println("Wrote " + file + ": the triangulation that it needs."));
    export.notes().forEach(out::println);
    out.println("Area: " + export.area());
    WorstDifference worst = export.worst();
    out.println(
        "Worst difference: "
            + Numbers.fixed(worst.metres(), 4)
            + " m at "
            + worst.place()
            + ", over "
            + worst.points()
            + " points");
  }
}
