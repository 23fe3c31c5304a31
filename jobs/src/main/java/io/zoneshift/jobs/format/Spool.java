package io.zoneshift.jobs.format;

import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.Serializable;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.UUID;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/**
 * Holds one temporary part for each split, from which the driver makes an output of one file.
 *
 * @param name its own, so that a late task of one layer leaves no part for the next
 */
public record Spool(Staging staging, String name) implements Serializable {
  public Spool(Staging staging) {
    this(staging, UUID.randomUUID().toString());
  }

  private Path pathOf(int split) {
    return new Path(new Path(staging.drafts()), name + "-" + split);
  }

  /** Begins one attempt at the part of a split. */
  public SpoolPart create(Storage storage, int split) throws IOException {
    return new SpoolPart(staging.draft(storage, pathOf(split)), split);
  }

  public FSDataInputStream open(Storage storage, Written.Part part) throws IOException {
    return storage.open(pathOf(part.split()));
  }

  /** Gives the bytes of all the parts in the input's order, and opens one part at a time. */
  @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else.
  public InputStream openAll(Storage storage, Written written) {
    Iterator<Written.Part> parts = written.partsInOrder().iterator();
    return new SequenceInputStream(
        new Enumeration<>() {
          @Override
          public boolean hasMoreElements() {
            return parts.hasNext();
          }

          @Override
          public InputStream nextElement() {
            return Uncheck.get(() -> open(storage, parts.next()));
          }
        });
  }

  public void delete(Storage storage, Written.Part part) throws IOException {
    storage.delete(pathOf(part.split()));
  }

  public void deleteAll(Storage storage, Written written) throws IOException {
    for (Written.Part part : written.parts()) {
      delete(storage, part);
    }
  }
}
