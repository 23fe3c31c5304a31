package io.zoneshift.jobs.engine;

import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.Rewriter;
import io.zoneshift.jobs.format.SiftedRows;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.layer.BatchReader;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/**
 * Converts and stages one split, on whichever runner.
 *
 * @param files the addresses of the input's files, for the rejects
 */
record SplitTask(
    RowRules rules, OutputColumns columns, List<String> files, Sink output, Sink rejects)
    implements Serializable {

  /** Converts and stages the batches of a reader, and closes it. */
  SplitResult run(Storage storage, int split, BatchReader reader) throws IOException {
    SplitConverter converter = new SplitConverter(this);
    try (reader;
        Sink.SplitWriter accepted = output.open(storage, split);
        Sink.SplitWriter rejected = rejects.open(storage, split)) {
      return converter.result(SiftedRows.stage(reader, converter, accepted, rejected));
    }
  }

  SplitResult rewrite(Storage storage, int split, Rewriter rewriter) throws IOException {
    SplitConverter converter = new SplitConverter(this);
    return converter.result(rewriter.rewrite(storage, split, converter));
  }
}
