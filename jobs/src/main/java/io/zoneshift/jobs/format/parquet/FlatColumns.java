package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.layer.Cells;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** Some columns of a row group, read side by side. One that the file lacks is empty here. */
record FlatColumns(List<Optional<ColumnDecoder>> columns) {
  List<Cells> read(int count) {
    return columns.stream()
        .map(column -> column.map(own -> own.read(count)).orElse(Cells.NULLS))
        .toList();
  }

  void skip(long count) throws IOException {
    for (ColumnDecoder column : columns.stream().flatMap(Optional::stream).toList()) {
      column.skip(count);
    }
  }
}
