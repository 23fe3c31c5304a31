package io.zoneshift.jobs.input;

import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.runtime.JobException;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A catalog table as an input. Its rows have no file or place.
 *
 * @param snapshot the one that every pass reads; null if the table has none
 */
public record TableSource(Table table, @Nullable String snapshot) implements Source {
  static TableSource find(Table table, String flag) {
    if (!table.exists()) {
      throw JobException.usage(
          flag + " " + TABLE_PREFIX + table.name() + " is not in the catalog.");
    }
    return new TableSource(table, table.snapshot().orElse(null));
  }

  @Override
  public List<Path> places() {
    return table.location().stream().toList();
  }

  @Override
  public Optional<Manifest> manifest() {
    return Optional.empty();
  }

  @Override
  public Input read(SparkSession spark, Consumer<String> warnings) throws IOException {
    Dataset<Row> frame = snapshot == null ? spark.table(table.name()) : table.at(snapshot);
    List<String> names = List.of(frame.columns());
    return Input.unplaced(
        "table", frame, table.tileColumns().stream().filter(names::contains).toList());
  }

  @Override
  public JobException explain(Throwable failure) {
    return JobException.of(failure);
  }
}
