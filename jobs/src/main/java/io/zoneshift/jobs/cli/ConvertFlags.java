package io.zoneshift.jobs.cli;

import io.zoneshift.jobs.command.ColumnFlags;
import io.zoneshift.jobs.command.TextFlags;
import io.zoneshift.jobs.command.TransformFlags;
import io.zoneshift.jobs.engine.CheckPoints;
import io.zoneshift.jobs.engine.JobInput;
import io.zoneshift.jobs.engine.JobSpec;
import io.zoneshift.jobs.engine.RowLimit;
import io.zoneshift.jobs.format.OutputOptions;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.publish.OutputSpec;
import io.zoneshift.text.Choices;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Holds the flags of {@code convert}, and makes a {@link JobSpec} of them. */
final class ConvertFlags {
  @Option(
      names = "--input",
      paramLabel = "PATH",
      description =
          "A file, directory or glob of Parquet, text, Shapefiles, GeoPackages, GeoJSON or Excel, or table:NAME.")
  String input = "";

  @Option(
      names = "--output",
      paramLabel = "PATH",
      description = "A file whose ending names its format, a Parquet directory, or table:NAME.")
  @Nullable String output;

  @Option(
      names = "--output-layer",
      paramLabel = "NAME",
      description = "The name of the output's layer or sheet. Default: the input's, or the file's.")
  @Nullable String outputLayer;

  @Option(
      names = "--single-file",
      description = "Write Parquet as one file, and not as a directory.")
  boolean singleFile;

  @Mixin TransformFlags transform = new TransformFlags();

  @Mixin ColumnFlags columns = new ColumnFlags();
  @Mixin TextFlags text = new TextFlags();
  @Mixin RowFlags rows = new RowFlags();
  @Mixin RegisterFlags register = new RegisterFlags();

  @Option(names = "--keep-source", description = "Keep the old coordinates as NAME_source.")
  boolean keepSource;

  @Option(
      names = "--leave",
      paramLabel = "COLUMN,...",
      description = "Coordinates or ellipsoidal heights that are to stay as they are.")
  List<String> leave = new ArrayList<>();

  @Option(
      names = "--allow-coarse",
      description = "Accept coordinates in 32-bit floats that are over 1 cm apart.")
  boolean allowCoarse;

  @Option(
      names = "--embed-crs",
      description = "Write the parameters of a site's system or an @FILE into the output.")
  boolean embedCrs;

  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description =
          "parquet, csv, cass, shp, gpkg, geojson or xlsx, whatever the output's name; same for a tree of files, each in its own format; for a new table, iceberg or delta.")
  @Nullable String format;

  @Option(
      names = "--decimals",
      paramLabel = "N",
      description =
          "Round coordinates. Default: none; in text 6, or 11 for angles, or the input's if more.")
  @Nullable Integer decimals;

  @Option(
      names = "--escape-formulas",
      negatable = true,
      description =
          "Put ' before text that a spreadsheet would run. Default: unless the input is text.")
  @Nullable Boolean escapeFormulas;

  @Option(
      names = "--layout",
      paramLabel = "LAYOUT",
      description = "tiles (default for a directory), tile-dirs, zones or keep.")
  @Nullable String layout;

  @Option(
      names = "--tile-column",
      paramLabel = "NAME",
      description = "The column for tile ids; default tile.")
  @Nullable String tileColumn;

  @Option(
      names = "--rows-per-file",
      paramLabel = "N",
      description = "The aim in tile layouts. Default: about 128 MB.")
  @Nullable Long rowsPerFile;

  @Option(
      names = "--max-rejects",
      paramLabel = "N|P%",
      description = "With more bad rows, publish nothing; default 0.")
  String maxRejects = "0";

  @Option(names = "--allow-empty", description = "Publish even an output with no rows.")
  boolean allowEmpty;

  @Option(
      names = "--check-points",
      paramLabel = "FILE",
      description = "Points known in both systems, which the run must reproduce.")
  @Nullable String checkPoints;

  @Option(
      names = "--check-columns",
      paramLabel = "A,B,C,D",
      description = "Their source and target columns, east first; six with a third coordinate.")
  @Nullable String checkColumns;

  @Option(
      names = "--check-tolerance",
      paramLabel = "METRES",
      description = "How far a check point may be off; default 0.001.")
  @Nullable Double checkTolerance;

  @Option(names = "--overwrite", description = "Replace the output, once the new one is verified.")
  boolean overwrite;

  @Option(
      names = "--allow-new-columns",
      description = "With --overwrite, replace an output whose columns or types differ.")
  boolean allowNewColumns;

  @Option(
      names = "--report",
      paramLabel = "DIR",
      description = "Where the manifest and the rejects go.")
  @Nullable String report;

  @Option(
      names = "--staging",
      paramLabel = "DIR",
      description = "Where a table's rows are staged. Default: Spark's warehouse.")
  @Nullable String staging;

  @Option(
      names = "--lease",
      paramLabel = "SECONDS",
      description = "How long a run that died elsewhere blocks its output; default 300.")
  long leaseSeconds = OutputSpec.USUAL_LEASE.toSeconds();

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "A job file of flags, or a manifest; flags given here override it.")
  @Nullable String config;

  private static String required(String flag, @Nullable String value) {
    if (value == null || value.isBlank()) {
      throw JobException.usage(flag + " is missing. See zoneshift convert --help.");
    }
    return value;
  }

  OutputSpec output() {
    return new OutputSpec(
        required("--output", output),
        format == null ? null : format.toLowerCase(Locale.ROOT),
        singleFile,
        report,
        staging,
        overwrite,
        allowNewColumns,
        Duration.ofSeconds(Math.max(1, leaseSeconds)),
        register.history,
        register.dryRun);
  }

  /** Refuses values that are wrong whatever the data. */
  JobSpec job(
      JobInput source,
      OutputSpec target,
      Map<String, List<String>> given,
      @Nullable String siteSetting) {
    JobException.requireUsage(
        decimals == null || (decimals >= 0 && decimals <= OutputOptions.MOST_DECIMALS),
        "--decimals must be from 0 to 15.");
    JobException.requireUsage(
        rowsPerFile == null || rowsPerFile > 0, "--rows-per-file must be above 0.");
    JobException.requireUsage(
        tileColumn == null || !tileColumn.isBlank(), "--tile-column must be a name.");
    JobException.requireUsage(
        checkTolerance == null || (checkTolerance >= 0 && Double.isFinite(checkTolerance)),
        "--check-tolerance must be 0 or more metres.");
    JobException.requireUsage(
        checkPoints != null || (checkTolerance == null && checkColumns == null),
        "--check-tolerance and --check-columns need --check-points.");
    JobException.requireUsage(
        leaseSeconds > 0 && leaseSeconds <= Integer.MAX_VALUE, "--lease must be above 0.");
    TextOptions options = text.options();
    required("--input", source.name());
    return new JobSpec(
        source,
        options,
        columns.names(rows.also),
        transform.spec(siteSetting),
        target,
        new OutputOptions(
            target.name(),
            target.format(),
            layout == null ? null : Choices.of("--layout", layout, Layout.values()),
            tileColumn,
            rowsPerFile,
            decimals,
            escapeFormulas,
            keepSource,
            embedCrs,
            rows.addGeometry,
            rows.renames(),
            outputLayer),
        new JobSpec.RowSpec(
            names(register.key), register.corrections, rows.fromColumn, rows.types()),
        register.limits(),
        new JobSpec.Allowances(
            RowLimit.parse("--max-rejects", maxRejects), allowEmpty, allowCoarse, names(leave)),
        checkPoints == null
            ? null
            : new CheckPoints(
                checkPoints,
                options.encoding(),
                names(Stream.ofNullable(checkColumns).toList()),
                Objects.requireNonNullElse(checkTolerance, 0.001)),
        given,
        config);
  }

  private static List<String> names(List<String> lists) {
    return lists.stream().flatMap(list -> Stream.of(list.split(",", -1))).toList();
  }
}
