package io.zoneshift.jobs.fit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.Checksums;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.fit.FitException;
import io.zoneshift.fit.FitResult;
import io.zoneshift.fit.FitSide;
import io.zoneshift.fit.Fitting;
import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.engine.TransformSpec;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.position.NotationSearch;
import io.zoneshift.jobs.position.PointPair;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.spark.function.HadoopFiles;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.text.Choices;
import io.zoneshift.text.Names;
import io.zoneshift.via.FitModel;
import java.io.IOException;
import java.io.InputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.codec.digest.DigestUtils;

/** Runs {@code fit}: reads the common points on the driver, fits, writes and reports. */
record FitJob(FitCommand flags, Cluster cluster, Terminal terminal) {
  private static final Pattern NAMES =
      Pattern.compile(
          "(point|pt|station|mark)?(name|id|no|nr|number)?(?<=.)|点名|点号|имя|название|пункт");

  void run() throws IOException {
    Storage storage = cluster.storage();
    DefinitionFiles files =
        flags.site.addTo(new HadoopFiles(storage::configuration), cluster.siteFile());
    FitSide source =
        new FitSide(
            "source",
            TransformSpec.crs("--from", flags.from, files),
            CrsParser.expanded(flags.from, files));
    FitSide target =
        new FitSide(
            "target",
            TransformSpec.crs("--to", flags.to, files),
            CrsParser.expanded(flags.to, files));
    FitModel model = Choices.of("--model", flags.model, FitModel.values());
    List<String> sourceNames = names("--source-columns", flags.sourceColumns, source);
    List<String> targetNames = names("--target-columns", flags.targetColumns, target);
    boolean heights = sourceNames.size() == 3 && targetNames.size() == 3;
    JobException.requireUsage(
        heights || model != FitModel.HEIGHT,
        "--model height needs three columns on both sides, the last being the height, as in --source-columns e,n,h --target-columns e,n,H.");
    Double limit = flags.maxResidual;
    JobException.requireUsage(
        limit == null || (limit >= 0 && Double.isFinite(limit)),
        "--max-residual is " + limit + ", but must be metres, 0 or more, such as 0.05.");
    Fitting fitting = new Fitting(source, target, model, !flags.allowOutside, heights);
    Source found = Drivers.source(cluster, "--input", flags.input, flags.text.options());
    FitOutput output = new FitOutput(storage, flags.output, flags.overwrite);
    output.requireWritable(found);
    Layer layer = found.open(terminal::warn).requireNamed();
    FitResult result = fit(fitting, read(layer, fitting, sourceNames, targetNames));
    FitReport report = new FitReport(result, limit, terminal.out());
    report.print();
    report.requireWithinLimit();
    String json = result.toJson();
    Map<String, String> checksums = checksums(layer);
    checksums.put(flags.output, Checksums.of(json.getBytes(UTF_8)));
    output.write(json, new FitPage(flags, fitting, report, checksums).toHtml());
    report.printFiles(output);
    if (!result.file().heights() && Math.max(sourceNames.size(), targetNames.size()) == 3) {
      terminal.warn(
          "Heights were not fitted. That needs three columns on both sides, and --model height; or helmert, if both are ellipsoidal.");
    }
    if (model == FitModel.HEIGHT) {
      warnOfHeights(source.crs(), target.crs());
    }
  }

  private void warnOfHeights(ReferenceSystem from, ReferenceSystem to) {
    Stream.of(from, to)
        .filter(crs -> crs.datum().heights() == null)
        .filter(crs -> !from.isThreeDimensional() && !to.isThreeDimensional())
        .map(ReferenceSystem::spelling)
        .distinct()
        .forEach(
            spelling ->
                terminal.warn(
                    "%s does not name its heights, so nothing can tell if the fit is used on others. For levelled ones write %1$s+CODE or %1$s+local/NAME."
                        .formatted(spelling)));
    if (!from.datum().agreesWith(to.datum())) {
      terminal.warn(
          "The fit changes only heights, and lies on %s. To move the positions too, follow it by their step: --via '@%s then STEP'."
              .formatted(from.datum().name(), flags.output));
    }
  }

  private CommonPoints read(
      Layer layer, Fitting fitting, List<String> sourceNames, List<String> targetNames)
      throws IOException {
    Headers headers = new Headers(layer.names());
    List<Integer> from =
        sourceNames.stream().map(name -> headers.indexOf("--source-columns", name)).toList();
    List<Integer> to =
        targetNames.stream().map(name -> headers.indexOf("--target-columns", name)).toList();
    int nameColumn =
        flags.nameColumn != null
            ? headers.indexOf("--name-column", flags.nameColumn)
            : from.contains(0) || to.contains(0) ? usualNames(layer.names()) : 0;
    List<PointPair> pairs =
        PointPair.read(
            new NotationSearch(layer, flags.text.options(), cluster),
            nameColumn,
            from,
            fitting.source().crs(),
            to,
            fitting.target().crs());
    return CommonPoints.of(layer, pairs, flags.exclude, terminal::warn);
  }

  /** The first column that is headed as names usually are, or else the first of all. */
  private static int usualNames(List<String> header) {
    return IntStream.range(0, header.size())
        .filter(column -> NAMES.matcher(Names.key(header.get(column))).matches())
        .findFirst()
        .orElse(0);
  }

  private FitResult fit(Fitting fitting, CommonPoints points) {
    try {
      return fitting.run(points.fitted(), points.excluded(), flags.dropBlunders);
    } catch (FitException e) {
      throw JobException.refused(String.valueOf(e.getMessage()));
    }
  }

  /** The SHA-256 of each of its files, by path. */
  private Map<String, String> checksums(Layer layer) throws IOException {
    Map<String, String> checksums = new LinkedHashMap<>();
    for (InputFile file : layer.files()) {
      try (InputStream in = cluster.storage().open(file.path())) {
        checksums.put(file.shown(), DigestUtils.sha256Hex(in));
      }
    }
    return checksums;
  }

  private static List<String> names(String flag, String text, FitSide side) {
    List<String> names = List.of(text.split(",", -1));
    if (names.size() < side.crs().fields().size() || names.size() > 3) {
      throw JobException.usage(
          flag
              + " needs the columns of "
              + String.join(", ", side.crs().fields())
              + ", in that order, and at most three.");
    }
    return names;
  }
}
