package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import org.apache.hadoop.fs.Path;

/** A format of files. {@code Drivers} lists them all. */
public interface Driver {
  /** Whether a file is in this format. */
  boolean recognises(Storage storage, Path file) throws IOException;

  /** Reads what must be known of the files before their rows. */
  Layer open(Delivery delivery) throws IOException;
}
