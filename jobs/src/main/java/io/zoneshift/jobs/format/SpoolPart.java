package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.storage.Draft;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** Writes one part of a {@link Spool}. Closing it without a commit leaves nothing behind. */
public final class SpoolPart implements Closeable {
  private final Draft draft;
  private final int split;
  private final OutputStream out;
  private long origin;
  private long rows;

  SpoolPart(Draft draft, int split) throws IOException {
    this.draft = draft;
    this.split = split;
    out = draft.create();
  }

  public OutputStream out() {
    return out;
  }

  /** Counts the rows of a batch that is written to it. The first row decides the part's place. */
  public void count(Batch batch) {
    origin = rows == 0 ? batch.origin(0) : origin;
    rows += batch.size();
  }

  public long rows() {
    return rows;
  }

  /**
   * Keeps the part if it has rows. Any stream around {@link #out} must have been closed.
   *
   * @param hashes the sum of the rows' hashes
   */
  public Written commit(long hashes) throws IOException {
    out.close();
    if (rows == 0) {
      return Written.NOTHING;
    }
    draft.commit();
    // Another attempt's part may be the one that stands.
    long bytes = draft.storage().status(draft.target()).orElseThrow().getLen();
    return new Written(
        new Digest(rows, hashes), List.of(new Written.Part(origin, split, bytes)), 0);
  }

  @Override
  public void close() throws IOException {
    try (draft) {
      out.close();
    }
  }
}
