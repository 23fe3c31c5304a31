package io.zoneshift.jobs.fit;

import io.zoneshift.jobs.command.SiteFlag;
import io.zoneshift.jobs.command.SparkFlags;
import io.zoneshift.jobs.command.Subcommand;
import io.zoneshift.jobs.command.TextFlags;
import io.zoneshift.jobs.message.Terminal;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of {@code fit}. */
@Command(
    name = "fit",
    description = "Fit a datum shift to common points.",
    footer = {
      "",
      "Example:",
      "  zoneshift fit --input common.csv --from EPSG:2435 --to EPSG:4547 --model similarity \\",
      "    --source-columns e54,n54 --target-columns e2000,n2000 --output shift.json"
    })
public final class FitCommand implements Subcommand {
  @Option(
      names = "--input",
      required = true,
      paramLabel = "FILE",
      description = "The common points: text or Parquet, a row for each.")
  String input = "";

  @Option(
      names = "--from",
      required = true,
      paramLabel = "CRS",
      description = "The system of the source columns.")
  String from = "";

  @Option(
      names = "--to",
      required = true,
      paramLabel = "CRS",
      description = "The system of the target columns.")
  String to = "";

  @Option(
      names = "--source-columns",
      required = true,
      paramLabel = "A,B[,C]",
      description = "East first; the third is a height, or z.")
  String sourceColumns = "";

  @Option(
      names = "--target-columns",
      required = true,
      paramLabel = "A,B[,C]",
      description = "The same for the target.")
  String targetColumns = "";

  @Option(
      names = "--model",
      required = true,
      paramLabel = "MODEL",
      description = "similarity, affine, helmert, tin or height.")
  String model = "";

  @Option(
      names = "--output",
      required = true,
      paramLabel = "FILE.json",
      description = "The fit file, for --via @FILE.json. Its page is FILE.html.")
  String output = "";

  @Option(
      names = "--name-column",
      paramLabel = "COLUMN",
      description = "The points' names. Default: the first column, unless it is a coordinate.")
  @Nullable String nameColumn;

  @Option(
      names = "--exclude",
      paramLabel = "A,B",
      description = "Leave these points out, and check the fit at them. Repeatable.")
  List<String> exclude = new ArrayList<>();

  @Option(
      names = "--max-residual",
      paramLabel = "METRES",
      description = "Refuse the fit if a residual is larger; for tin, a held-out error.")
  @Nullable Double maxResidual;

  @Option(names = "--drop-blunders", description = "Fit again without the suspected blunders.")
  boolean dropBlunders;

  @Option(
      names = "--allow-outside",
      description = "Accept points far from the area of use, or beyond a fixed zone's prefix.")
  boolean allowOutside;

  @Option(names = "--overwrite", description = "Replace an existing fit file.")
  boolean overwrite;

  @Mixin SiteFlag site = new SiteFlag();

  @Mixin TextFlags text = new TextFlags();

  @Mixin private SparkFlags spark = new SparkFlags();

  @Override
  public void run(Terminal terminal) throws IOException {
    new FitJob(this, spark.cluster(), terminal).run();
  }
}
