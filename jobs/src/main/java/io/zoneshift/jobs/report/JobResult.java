package io.zoneshift.jobs.report;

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
 * @param failure null if it published
 * @param notes what it rightly did, but the user might not expect
 * @param checksums the SHA-256 of each file of definitions, by its path
 * @param times of its stages
 */
public record JobResult(
    Map<String, String> flags,
    Instant started,
    Instant finished,
    @Nullable JobException failure,
    List<String> warnings,
    List<String> notes,
    @Nullable Plan plan,
    Map<String, String> checksums,
    @Nullable InputFacts input,
    @Nullable OutputFacts output,
    @Nullable RowCounts rows,
    @Nullable Areas areas,
    @Nullable Splicing splicing,
    @Nullable SampleProof sample,
    @Nullable ReadBack readBack,
    @Nullable CheckedPoints checkPoints,
    @Nullable List<WrittenFile> files,
    Map<String, Duration> times) {

  /** What was read. The snapshot is a table's. */
  public record InputFacts(
      String path, String format, List<InputFile> files, @Nullable String snapshot) {}

  /**
   * What is written. The columns of the position are east first, in the input and in the output.
   */
  public record OutputFacts(
      String path,
      String format,
      Layout layout,
      List<String> sourceColumns,
      List<String> columns,
      List<String> tileColumns,
      String report) {}

  /** How many of the output's rows were spliced, and why the others were not. */
  public record Splicing(long splicedRows, String reason) {}

  /** The samples of so many tiles against the exact chain, in metres. */
  public record SampleProof(long tiles, double largestError, double bound, TileMap map) {}

  /** What the staged files hold. */
  public record ReadBack(long rows, long rejects, String checksum, String expectedChecksum) {}

  /** The check points, with lengths in metres. */
  public record CheckedPoints(long points, long failed, double largestError, double tolerance) {}

  /** The parts so far, which the stages fill in. */
  public static final class Builder {
    public final List<String> warnings = new ArrayList<>();
    public final List<String> notes = new ArrayList<>();
    public final Map<String, String> checksums = new LinkedHashMap<>();
    public final Map<String, Duration> times = new LinkedHashMap<>();
    public @Nullable Plan plan;
    public @Nullable InputFacts input;
    public @Nullable OutputFacts output;
    public @Nullable RowCounts rows;
    public @Nullable Areas areas;
    public @Nullable Splicing splicing;
    public @Nullable SampleProof sample;
    public @Nullable ReadBack readBack;
    public @Nullable CheckedPoints checkPoints;
    public @Nullable List<WrittenFile> files;
    private final Map<String, String> flags;
    private final Instant started = Instant.now();

    public Builder(Map<String, String> flags) {
      this.flags = flags;
    }

    public JobResult finish(@Nullable JobException failure) {
      return new JobResult(
          flags,
          started,
          Instant.now(),
          failure,
          List.copyOf(warnings),
          List.copyOf(notes),
          plan,
          new LinkedHashMap<>(checksums),
          input,
          output,
          rows,
          areas,
          splicing,
          sample,
          readBack,
          checkPoints,
          files,
          new LinkedHashMap<>(times));
    }
  }
}
