package io.zoneshift.jobs;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.cli.EmbeddedConvert;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.report.JobResult;
import io.zoneshift.jobs.report.RowCounts;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Runs the job {@code convert} in a running session, which it never stops. The keys of its flags
 * are their names, such as {@code max-rejects}. A switch has the value {@code true}, and a flag
 * that may be repeated has one value on each line.
 */
public final class Jobs {
  private Jobs() {}

  /**
   * A run that published, or a dry one that would have. The manifest has the rest.
   *
   * @param report the folder of the manifest, the page and the rejects
   * @param notes what it did that one might not expect
   */
  public record Converted(
      String output,
      String report,
      long inputRows,
      long outputRows,
      long rejectedRows,
      List<String> warnings,
      List<String> notes) {}

  /** A run that did not publish, with the message and the exit code that the command would have. */
  public static final class ConversionException extends RuntimeException {
    private final int exitCode;

    private ConversionException(JobException failure) {
      super(failure.getMessage(), failure);
      exitCode = failure.exitCode();
    }

    /** 2 for wrong flags, 3 for data that was refused, and 1 for anything else. */
    public int exitCode() {
      return exitCode;
    }
  }

  /** Converts what the flag {@code input} names, or throws a {@link ConversionException}. */
  public static Converted convert(SparkSession spark, Map<String, String> flags) {
    return run(() -> new EmbeddedConvert(spark, flags).run());
  }

  /**
   * The same for a DataFrame. It is read more than once, so cache one that is costly or that
   * changes.
   */
  public static Converted convert(Dataset<Row> rows, Map<String, String> flags) {
    return run(() -> new EmbeddedConvert(rows.sparkSession(), flags).run(rows));
  }

  private static Converted run(Callable<JobResult> job) {
    JobResult result;
    try {
      result = job.call();
    } catch (Exception e) {
      throw new ConversionException(JobException.of(e));
    }
    JobResult.OutputFacts output = requireNonNull(result.output);
    RowCounts rows = requireNonNull(result.rows);
    return new Converted(
        output.path(),
        output.report(),
        rows.input(),
        rows.accepted(),
        rows.rejected(),
        List.copyOf(result.warnings),
        List.copyOf(result.notes));
  }
}
