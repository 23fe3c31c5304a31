package io.zoneshift.jobs.format;

import io.zoneshift.jobs.storage.Draft;
import io.zoneshift.jobs.storage.Storage;
import java.io.Serializable;
import java.net.URI;
import java.util.UUID;
import org.apache.hadoop.fs.Path;

/**
 * Names the place where tasks write an output, or a table of the report, before it is published.
 *
 * @param uri of a directory, or of a single file
 * @param drafts a directory on the same file system for what is not yet whole
 */
public record Staging(URI uri, URI drafts) implements Serializable {
  public Staging(Path path, Path drafts) {
    this(path.toUri(), drafts.toUri());
  }

  public Path path() {
    return new Path(uri);
  }

  /** Begins a file that is to lie at a path. */
  public Draft draft(Storage storage, Path file) {
    return new Draft(storage, new Path(new Path(drafts), UUID.randomUUID() + ".draft"), file);
  }
}
