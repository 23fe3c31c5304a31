package io.zoneshift.jobs.convert;

import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.parquet.Footer;
import io.zoneshift.jobs.parquet.Nanoseconds;
import io.zoneshift.jobs.parquet.ParquetColumns;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Tasks;
import java.io.IOException;
import java.util.List;

/** Refuses Parquet values that would not arrive whole if they went through Spark's rows. */
final class SparkTypes {
  private SparkTypes() {}

  /** The reason says why the input is not spliced. */
  static void requireLossless(Input input, Tasks tasks, String reason) throws IOException {
    if (input.footers().isEmpty()) {
      return;
    }
    String advice =
        "These rows go through Spark, as %s. --layout keep copies such a column unchanged, from Parquet with number coordinates to Parquet."
            .formatted(reason);
    ParquetColumns columns = ParquetColumns.of(input.rows().sparkSession(), input.footers());
    columns
        .foreign()
        .forEach(
            (name, type) -> {
              if (!columns.isNanoseconds(name)) {
                throw JobException.refused(
                    "The column '%s' holds %s, for which Spark has no type. %s"
                        .formatted(name, type, advice));
              }
            });
    if (input.footers().stream()
        .map(Footer::schema)
        .distinct()
        .noneMatch(schema -> Nanoseconds.mayBeIn(schema.type()))) {
      return;
    }
    List<String> found =
        tasks.map(
            input.files(), (disk, file) -> Nanoseconds.firstColumn(disk, file.path()).orElse(""));
    for (int i = 0; i < found.size(); i++) {
      if (!found.get(i).isEmpty()) {
        throw JobException.refused(
            "%s: the column '%s' has timestamps with nanoseconds, and Spark keeps only microseconds. %s"
                .formatted(input.files().get(i).shown(), found.get(i), advice));
      }
    }
  }
}
