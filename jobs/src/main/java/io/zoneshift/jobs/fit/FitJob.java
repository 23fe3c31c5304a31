package io.zoneshift.jobs.fit;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.fit.CommonPoint;
import io.zoneshift.fit.FitException;
import io.zoneshift.fit.FitResult;
import io.zoneshift.fit.FitSide;
import io.zoneshift.fit.Fitting;
import io.zoneshift.jobs.headers.Headers;
import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.input.NumberColumns;
import io.zoneshift.jobs.input.Source;
import io.zoneshift.jobs.output.Destination;
import io.zoneshift.jobs.runtime.Cluster;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Storage;
import io.zoneshift.jobs.runtime.Terminal;
import io.zoneshift.jobs.runtime.TransformFlags;
import io.zoneshift.jobs.runtime.Words;
import io.zoneshift.spark.function.HadoopFiles;
import io.zoneshift.text.Choices;
import io.zoneshift.via.FitModel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;

/** One run of {@code fit}: reads the common points on the driver, fits, writes and reports. */
public record FitJob(FitFlags flags, Cluster cluster, Terminal terminal) {
  private static final int MOST_POINTS = 1_000_000;
  private static final Pattern FIT_FILE =
      Pattern.compile(
          "\\{\\s*\"format_version\": ?\\d+,\\s*" + "\"model\": ?\"[\\w-]+\",\\s*\"source_crs\":");

  public void run() throws IOException {
    Storage storage = new Storage(cluster.hadoop());
    DefinitionFiles files =
        flags.site.addTo(new HadoopFiles(storage::configuration), cluster.siteFile());
    FitSide source =
        new FitSide(
            "source", TransformFlags.crs("--from", flags.from, files), files.expand(flags.from));
    FitSide target =
        new FitSide("target", TransformFlags.crs("--to", flags.to, files), files.expand(flags.to));
    FitModel model = Choices.of("--model", flags.model, FitModel.values());
    List<String> sourceNames = names("--source-columns", flags.sourceColumns, source);
    List<String> targetNames = names("--target-columns", flags.targetColumns, target);
    Source found = Source.find(cluster, storage, "--input", flags.input, flags.text.options());
    Path output = storage.resolve("--output", flags.output);
    Destination.requireApart(storage, output, "--output " + flags.output, found);
    requireReplaceable(storage, output);
    Input input = found.read(cluster.session(), terminal::warn).requireNamed();
    List<CommonPoint> points =
        points(
            numbers(input, "--source-columns", sourceNames, source),
            numbers(input, "--target-columns", targetNames, target));
    Optional.ofNullable(input.text()).ifPresent(text -> text.doubts().forEach(terminal::warn));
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

  private NumberColumns numbers(Input input, String flag, List<String> names, FitSide side) {
    List<Integer> indexes =
        names.stream().map(name -> new Headers(input.names()).indexOf(flag, name)).toList();
    return NumberColumns.of(input, indexes, flags.text.options(), side.crs().metric().angular());
  }

  private List<CommonPoint> points(NumberColumns source, NumberColumns target) {
    Input input = source.input();
    int split = source.indexes().size();
    List<Column> columns =
        new ArrayList<>(List.of(col(Input.FILE), col(Input.PLACE), col(Input.MALFORMED)));
    columns.add(
        (source.indexes().contains(0) || target.indexes().contains(0) ? lit(null) : Input.column(0))
            .cast(DataTypes.StringType));
    Stream.of(source, target).forEach(side -> columns.addAll(List.of(side.values())));
    List<Row> rows =
        input.rows().select(columns.toArray(Column[]::new)).takeAsList(MOST_POINTS + 1);
    if (rows.size() > MOST_POINTS) {
      throw JobException.refused("A fit takes at most " + Words.grouped(MOST_POINTS) + " points.");
    }
    List<CommonPoint> points = new ArrayList<>();
    for (int number = 1; number <= rows.size(); number++) {
      Row row = rows.get(number - 1);
      double[] numbers =
          IntStream.range(4, row.size())
              .mapToDouble(i -> row.isNullAt(i) ? Double.NaN : row.getDouble(i))
              .toArray();
      if (row.isNullAt(2) && IntStream.range(4, row.size()).allMatch(row::isNullAt)) {
        terminal.warn(
            input.locate(row.getString(0), row.getAs(1)) + " has no coordinates, and is left out.");
        continue;
      }
      if (!row.isNullAt(2) || !DoubleStream.of(numbers).allMatch(Double::isFinite)) {
        throw JobException.refused(
            input.locate(row.getString(0), row.getAs(1))
                + " does not have a number in every named column. Correct or remove it.");
      }
      String place =
          input.text() != null && input.files().size() == 1
              ? "line " + row.getLong(1)
              : "row " + number;
      points.add(
          new CommonPoint(
              row.isNullAt(3) ? place : row.getString(3) + " (" + place + ")",
              Arrays.copyOf(numbers, split),
              Arrays.copyOfRange(numbers, split, numbers.length)));
    }
    return points;
  }
}
