package io.zoneshift.jobs.format.geopackage;

import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.Rewriter;
import io.zoneshift.jobs.format.SiftedRows;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.BatchReader;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Reads and spools only the keys and positions of a table, whose other cells never leave SQLite.
 *
 * @param examined the columns that the converter reads
 */
record GeoPackageRewriter(
    List<TableSplit> splits, List<Integer> examined, GeoPackageSink sink, Sink rejects)
    implements Rewriter {
  @Override
  public int splitCount() {
    return splits.size();
  }

  @Override
  public Written rewrite(Storage storage, int split, Function<Batch, SiftedRows> converter)
      throws IOException {
    TableSplit range = splits.get(split);
    List<Integer> wanted =
        Stream.concat(Stream.of(range.shape().key()), examined.stream())
            .filter(column -> column < range.kinds().size())
            .distinct()
            .toList();
    try (BatchReader reader = range.open(storage, wanted);
        Sink.SplitWriter accepted = new SpoolWriter(storage, sink, split, true);
        Sink.SplitWriter rejected = rejects.open(storage, split)) {
      return SiftedRows.stage(reader, converter, accepted, rejected);
    }
  }

  @Override
  public Digest readBack(Cluster cluster) throws IOException {
    return sink.readBack(cluster, Written.NOTHING);
  }
}
