package io.zoneshift.jobs.report;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.AreaChanges;
import io.zoneshift.plan.Plan;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Holds all that a run has found and done. The stages fill it in, and the summary, the manifest and
 * the page are made from it. A run that stopped early lacks the parts that it did not reach. For
 * one thread.
 */
public final class JobResult {
  /** By their names, each with its values. */
  final Map<String, List<String>> flags;

  final Instant started = Instant.now();
  Instant finished = started;

  /** Null if it published, or would have. */
  @Nullable JobException failure;

  public final boolean dryRun;
  public final List<String> warnings = new ArrayList<>();

  /** What it rightly did, but the user might not expect. */
  public final List<String> notes = new ArrayList<>();

  /** The SHA-256 of each file of definitions, by its path. */
  public final Map<String, String> checksums = new LinkedHashMap<>();

  /** How long each stage took. */
  public final Map<String, Duration> times = new LinkedHashMap<>();

  /** Empty unless it has several, or is a tree; the other parts are then their sums. */
  public final List<LayerFacts> layers = new ArrayList<>();

  public final TileMap.Sketch map;
  public @Nullable Plan plan;

  /** The systems that the rows came in. */
  public List<ReferenceSystem> sources = List.of();

  public @Nullable InputFacts input;
  public @Nullable OutputFacts output;
  public @Nullable RowCounts rows;

  /** The rejects for a spreadsheet, if there are any. */
  public @Nullable WrittenFile sheet;

  public @Nullable Corrected corrected;
  public @Nullable Comparison comparison;
  public @Nullable AreaChanges areas;
  public List<Comparison.Parcel> parcels = List.of();
  public @Nullable Splicing splicing;
  public @Nullable SampleProof sample;
  public @Nullable ReadBack readBack;
  public @Nullable CheckedPoints checkPoints;
  public @Nullable List<WrittenFile> files;

  /** What was read, with the rows of each file. The snapshot is a table's. */
  public record InputFacts(
      String path,
      String format,
      List<InputFile> files,
      List<Long> rows,
      @Nullable String snapshot) {}

  /**
   * What is written. The columns of the first position are east first, in the input and in the
   * output.
   *
   * @param positionColumns those of the output that hold any converted position
   * @param types of each of its columns
   */
  public record OutputFacts(
      String path,
      String format,
      Layout layout,
      List<String> sourceColumns,
      List<String> columns,
      List<String> positionColumns,
      List<String> tileColumns,
      Map<String, String> types,
      String report) {}

  /**
   * How many corrections applied, with the cells that they changed in each column; how many would
   * change nothing; and which lapsed.
   */
  public record Corrected(
      long applied, Map<String, Long> columns, long unchanged, List<Lapsed> lapsed) {}

  /** One of several layers or files, with its source and its rows. */
  public record LayerFacts(
      String name, String format, String from, long input, long output, long rejected) {}

  /** A correction that no longer applies, with its place in its file. */
  public record Lapsed(String key, String place, String reason) {}

  /** How many of the output's rows were spliced, and why the others were not. */
  public record Splicing(long splicedRows, String reason) {}

  /** The samples of so many tiles against the exact chain, in metres. */
  public record SampleProof(long tiles, double largestError, double bound) {}

  /** What the staged files hold. */
  public record ReadBack(long rows, long rejects, long checksum, long expectedChecksum) {
    public ReadBack plus(ReadBack other) {
      return new ReadBack(
          rows + other.rows,
          rejects + other.rejects,
          checksum + other.checksum,
          expectedChecksum + other.expectedChecksum);
    }
  }

  /** How the check points were met, under the manifest's names. */
  public record CheckedPoints(long points, long failed, double maxErrorM, double toleranceM) {}

  public JobResult(Map<String, List<String>> flags, boolean dryRun) {
    this(flags, dryRun, new TileMap.Sketch());
  }

  private JobResult(Map<String, List<String>> flags, boolean dryRun, TileMap.Sketch map) {
    this.flags = flags;
    this.dryRun = dryRun;
    this.map = map;
  }

  /** Starts the result of one of this run's layers, which draws on the same map. */
  public JobResult ofLayer() {
    return new JobResult(flags, dryRun, map);
  }

  /** Notes the time and the failure, if any, with which the run ends, and gives this result. */
  public JobResult finish(@Nullable JobException cause) {
    finished = Instant.now();
    failure = cause;
    return this;
  }
}
