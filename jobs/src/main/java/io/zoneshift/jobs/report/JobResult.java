package io.zoneshift.jobs.report;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.Areas;
import io.zoneshift.plan.Plan;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * All that a run found and did, from which its summary, manifest and page are made. A run that
 * stopped early lacks the parts that it did not reach. Immutable.
 *
 * @param flags by their names, each with its values
 * @param failure null if it published, or would have
 * @param sources the systems that the rows came in
 * @param sheet the rejects for a spreadsheet, if there are any
 * @param notes what it rightly did, but the user might not expect
 * @param checksums the SHA-256 of each file of definitions, by its path
 * @param layers empty unless it has several, or is a tree; the other parts are then their sums
 * @param times of its stages
 */
public record JobResult(
    Map<String, List<String>> flags,
    boolean dryRun,
    Instant started,
    Instant finished,
    @Nullable JobException failure,
    List<String> warnings,
    List<String> notes,
    @Nullable Plan plan,
    List<ReferenceSystem> sources,
    Map<String, String> checksums,
    @Nullable InputFacts input,
    @Nullable OutputFacts output,
    @Nullable RowCounts rows,
    @Nullable WrittenFile sheet,
    @Nullable Corrected corrected,
    @Nullable Comparison comparison,
    @Nullable Areas areas,
    List<Comparison.Parcel> parcels,
    @Nullable Splicing splicing,
    @Nullable SampleProof sample,
    TileMap map,
    List<LayerFacts> layers,
    @Nullable ReadBack readBack,
    @Nullable CheckedPoints checkPoints,
    @Nullable List<WrittenFile> files,
    Map<String, Duration> times) {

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

  /** The check points, with lengths in metres. */
  public record CheckedPoints(long points, long failed, double largestError, double tolerance) {}

  /** The parts so far, which the stages fill in. */
  public static final class Builder {
    public final List<String> warnings = new ArrayList<>();
    public final List<String> notes = new ArrayList<>();
    public final Map<String, String> checksums = new LinkedHashMap<>();
    public final Map<String, Duration> times = new LinkedHashMap<>();
    public final List<LayerFacts> layers = new ArrayList<>();
    public final TileMap.Sketch map;
    public boolean dryRun;
    public @Nullable Plan plan;
    public List<ReferenceSystem> sources = List.of();
    public @Nullable InputFacts input;
    public @Nullable OutputFacts output;
    public @Nullable RowCounts rows;
    public @Nullable WrittenFile sheet;
    public @Nullable Corrected corrected;
    public @Nullable Comparison comparison;
    public @Nullable Areas areas;
    public List<Comparison.Parcel> parcels = List.of();
    public @Nullable Splicing splicing;
    public @Nullable SampleProof sample;
    public @Nullable ReadBack readBack;
    public @Nullable CheckedPoints checkPoints;
    public @Nullable List<WrittenFile> files;
    private final Map<String, List<String>> flags;
    private final Instant started = Instant.now();

    public Builder(Map<String, List<String>> flags) {
      this(flags, new TileMap.Sketch());
    }

    private Builder(Map<String, List<String>> flags, TileMap.Sketch map) {
      this.flags = flags;
      this.map = map;
    }

    /** For one of this run's layers, which draws on the same map. */
    public Builder ofLayer() {
      return new Builder(flags, map);
    }

    public JobResult finish(@Nullable JobException failure) {
      return new JobResult(
          flags,
          dryRun,
          started,
          Instant.now(),
          failure,
          List.copyOf(warnings),
          List.copyOf(notes),
          plan,
          sources,
          new LinkedHashMap<>(checksums),
          input,
          output,
          rows,
          sheet,
          corrected,
          comparison,
          areas,
          parcels,
          splicing,
          sample,
          map.build(),
          List.copyOf(layers),
          readBack,
          checkPoints,
          files,
          new LinkedHashMap<>(times));
    }
  }
}
