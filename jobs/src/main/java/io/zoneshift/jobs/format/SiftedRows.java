package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.BatchReader;
import java.io.IOException;
import java.util.function.Function;

/**
 * Divides a converted batch into its accepted and its rejected rows. A cell is made only when it is
 * asked for.
 *
 * @param accepted in the output's columns
 * @param rejected in the rejects' columns
 * @param rejectedRows the places of those in the input's batch
 */
@SuppressWarnings("ArrayRecordComponent") // It is only passed on, and never compared.
public record SiftedRows(Batch accepted, Batch rejected, int[] rejectedRows) {
  /** Converts every batch of a reader, writes both kinds of rows, and commits both writers. */
  public static Written stage(
      BatchReader reader,
      Function<Batch, SiftedRows> converter,
      Sink.SplitWriter output,
      Sink.SplitWriter rejects)
      throws IOException {
    for (Batch batch; (batch = reader.next()) != null; ) {
      SiftedRows sifted = converter.apply(batch);
      if (sifted.accepted.size() > 0) {
        output.write(sifted.accepted);
      }
      if (sifted.rejected.size() > 0) {
        rejects.write(sifted.rejected);
      }
    }
    rejects.commit();
    return output.commit();
  }
}
