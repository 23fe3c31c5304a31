package io.zoneshift.jobs.format.table;

import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.report.Manifest;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * A catalog table as an input. Its rows have no file or place.
 *
 * @param snapshot the one that is read; null if the table has none
 */
public record TableSource(Table table, @Nullable String snapshot) implements Source {
  public static TableSource find(Table table, String flag) {
    if (!table.exists()) {
      throw JobException.usage(
          flag + " " + Table.PREFIX + table.name() + " is not in the catalog.");
    }
    return new TableSource(table, table.snapshot().orElse(null));
  }

  @Override
  public List<Path> places() {
    return table.location().stream().toList();
  }

  @Override
  public Layer open(@Nullable Manifest writer, Consumer<String> warnings) throws IOException {
    Dataset<Row> rows = snapshot == null ? table.spark().table(table.name()) : table.at(snapshot);
    List<String> names = List.of(rows.columns());
    return new TableLayer(
        rows, table.tileColumns().stream().filter(names::contains).toList(), List.of());
  }
}
