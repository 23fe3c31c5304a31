package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.layer.InputFile;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** The row groups of a file from the first up to the end, which one task reads. */
record RowGroups(InputFile file, int first, int end) implements Serializable {
  /** Cuts files into runs of about so many bytes. Even a file with no rows gives one. */
  static List<RowGroups> cut(ParquetLayer layer, long bytes) {
    List<RowGroups> splits = new ArrayList<>();
    for (InputFile file : layer.files()) {
      List<Long> groups = layer.footers().get(file.number()).groupBytes();
      int first = 0;
      long filled = 0;
      for (int group = 0; group + 1 < groups.size(); group++) {
        filled += groups.get(group);
        if (filled + groups.get(group + 1) / 2 > bytes) {
          splits.add(new RowGroups(file, first, group + 1));
          first = group + 1;
          filled = 0;
        }
      }
      splits.add(new RowGroups(file, first, groups.size()));
    }
    return splits;
  }
}
