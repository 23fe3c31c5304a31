package io.zoneshift.jobs.format.table;

import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.report.Manifest;
import java.net.URI;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** A program's DataFrame as an input. */
public record FrameSource(Dataset<Row> rows) implements Source {
  /** Its files, so that no output replaces what it is still to read. */
  @Override
  public List<Path> places() {
    return Stream.of(rows.inputFiles()).map(file -> new Path(URI.create(file))).toList();
  }

  /**
   * Its geometries are the columns that the data source {@code zoneshift} marked with their CRS.
   */
  @Override
  public Layer open(@Nullable Manifest writer, Consumer<String> warnings) {
    JobException.requireUsage(
        !rows.isStreaming(), "A stream has no end. Convert each of its batches, in foreachBatch.");
    return new TableLayer(
        rows,
        List.of(),
        Stream.of(rows.schema().fields())
            .filter(field -> field.metadata().contains(Frames.CRS_MARK))
            .map(
                field ->
                    GeometryColumn.stated(
                        field.name(), field.metadata().getString(Frames.CRS_MARK)))
            .toList());
  }
}
