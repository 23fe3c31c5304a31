package io.zoneshift.jobs.fit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.fit.CommonPoint;
import io.zoneshift.fit.FitException;
import io.zoneshift.fit.FitResult;
import io.zoneshift.fit.FitSide;
import io.zoneshift.fit.Fitting;
import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.engine.TransformSpec;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.Origin;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.position.ColumnNames;
import io.zoneshift.jobs.position.ColumnSearch;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.position.PointPair;
import io.zoneshift.jobs.publish.Destination;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.spark.function.HadoopFiles;
import io.zoneshift.text.Choices;
import io.zoneshift.via.FitModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/** One run of {@code fit}: reads the common points on the driver, fits, writes and reports. */
record FitJob(FitCommand flags, Cluster cluster, Terminal terminal) {

  private static final Pattern FIT_FILE =
      Pattern.compile(
          "\\{\\s*\"format_version\": ?\\d+,\\s*" + "\"model\": ?\"[\\w-]+\",\\s*\"source_crs\":");

  public void run() throws IOException {
    Storage storage = cluster.storage();
    DefinitionFiles files =
        flags.site.addTo(new HadoopFiles(storage::configuration), cluster.siteFile());
    FitSide source =
        new FitSide(
            "source", TransformSpec.crs("--from", flags.from, files), files.expand(flags.from));
    FitSide target =
        new FitSide("target", TransformSpec.crs("--to", flags.to, files), files.expand(flags.to));
    FitModel model = Choices.of("--model", flags.model, FitModel.values());
    List<String> sourceNames = names("--source-columns", flags.sourceColumns, source);
    List<String> targetNames = names("--target-columns", flags.targetColumns, target);
    Source found = Drivers.source(cluster, "--input", flags.input, flags.text.options());
    Path output = storage.resolve("--output", flags.output);
    found.requireApart(storage, output, "--output " + flags.output);
    requireReplaceable(storage, output);
    Layer layer = found.open(terminal::warn).requireNamed();
    Headers headers = new Headers(layer.names());
    List<CommonPoint> points =
        points(
            layer,
            PointPair.read(
                new ColumnSearch(layer, ColumnNames.NONE, flags.text.options(), cluster),
                sourceNames.stream()
                    .map(name -> headers.indexOf("--source-columns", name))
                    .toList(),
                source.crs(),
                targetNames.stream()
                    .map(name -> headers.indexOf("--target-columns", name))
                    .toList(),
                target.crs()));
    FitResult result;
    try {
      result =
          new Fitting(
                  source,
                  target,
                  model,
                  !flags.allowOutside,
                  sourceNames.size() == 3 && targetNames.size() == 3)
              .run(points, flags.dropBlunders);
    } catch (FitException e) {
      throw JobException.refused(String.valueOf(e.getMessage()));
    }
    requireReplaceable(storage, output);
    storage.write(output, result.toJson());
    new FitReport(result, terminal.out()).print(flags.output);
    if (!result.file().heights() && Math.max(sourceNames.size(), targetNames.size()) == 3) {
      terminal.warn(
          "Heights were not fitted. That needs --model helmert, and three columns on both sides.");
    }
  }

  private void requireReplaceable(Storage storage, Path output) throws IOException {
    Optional<FileStatus> existing = storage.status(output);
    if (existing.isEmpty()) {
      return;
    }
    if (!existing.get().isFile()
        || (existing.get().getLen() > 0
            && !FIT_FILE.matcher(new String(storage.head(output, 1 << 10), UTF_8)).find())) {
      throw JobException.usage(
          "--output "
              + flags.output
              + " exists, and is no fit file. Choose another name, or move it away.");
    }
    Destination.requireOverwrite(flags.overwrite, flags.output);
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

  private List<CommonPoint> points(Layer layer, List<PointPair> pairs) {
    List<CommonPoint> points = new ArrayList<>();
    for (int number = 1; number <= pairs.size(); number++) {
      PointPair pair = pairs.get(number - 1);
      if (pair.isEmpty()) {
        terminal.warn(layer.locate(pair.origin()) + " has no coordinates, and is left out.");
        continue;
      }
      if (!pair.isWhole()) {
        throw JobException.refused(
            layer.locate(pair.origin())
                + " does not have a number in every named column. Correct or remove it.");
      }
      String place =
          layer.isText() && layer.files().size() == 1
              ? "line " + Origin.place(pair.origin())
              : "row " + number;
      points.add(
          new CommonPoint(
              pair.name() == null ? place : pair.name() + " (" + place + ")",
              pair.source(),
              pair.target()));
    }
    return points;
  }
}
