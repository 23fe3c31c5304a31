package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.RowSample;
import io.zoneshift.jobs.layer.Sample;
import io.zoneshift.jobs.runner.Runner;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs of rows at even steps through Parquet files. Only the pages that hold them are read.
 *
 * @param before how many rows the earlier files have
 * @param step the rows from the start of one run to that of the next
 */
record ParquetSample(InputFile file, long before, long step, int run, List<String> names)
    implements Serializable {
  static Sample of(ParquetLayer layer, List<String> names, int rows, int spots, Runner runner)
      throws IOException {
    long total = layer.rowCount().orElseThrow();
    int run = Math.min(Batch.MOST_ROWS, rows / spots + 1);
    long step = Math.max(run, total / spots);
    List<ParquetSample> wanted = new ArrayList<>();
    long before = 0;
    for (InputFile file : layer.files()) {
      long own = layer.footers().get(file.number()).rows();
      if (before % step < run || before % step + own > step) {
        wanted.add(new ParquetSample(file, before, step, run, names));
      }
      before += own;
    }
    List<@Nullable Object[]> all =
        runner.map(wanted, (storage, part) -> part.read(storage)).stream()
            .flatMap(List::stream)
            .toList();
    return new Sample(Batch.ofRows(all, names.size()), total);
  }

  private List<@Nullable Object[]> read(Storage storage) throws IOException {
    List<@Nullable Object[]> rows = new ArrayList<>();
    return ParquetInput.read(
        storage,
        file.path(),
        in -> {
          long start = before;
          for (int group = 0; group < in.groups().size(); group++) {
            long end = start + in.groups().get(group).getRowCount();
            FlatColumns columns = in.flat(group, names);
            for (long spot = start - start % step, at = start; spot < end; spot += step) {
              long first = Math.max(spot, at);
              int count = (int) (Math.min(spot + run, end) - first);
              if (count > 0) {
                columns.skip(first - at);
                RowSample.addHeads(columns.read(count), count, rows);
                at = first + count;
              }
            }
            start = end;
          }
          return rows;
        });
  }
}
