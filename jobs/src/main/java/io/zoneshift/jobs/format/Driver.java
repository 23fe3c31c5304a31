package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.storage.Companions;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.List;
import org.apache.hadoop.fs.Path;

/** Recognises and opens the files of one format. {@code Drivers} lists them all. */
public interface Driver {
  /** Whether a file is in this format. */
  boolean recognises(Storage storage, Path file) throws IOException;

  /** The files that belong to one of this format, and are no input of their own. */
  default Companions companions(String name) {
    return Companions.NONE;
  }

  /**
   * The names of the layers, if a file of this format can hold several. Its warnings are dropped.
   */
  default List<String> layers(Delivery delivery) throws IOException {
    return List.of();
  }

  /**
   * Reads what must be known of the files before their rows. Of several layers, it is the one that
   * {@link Delivery#chooseLayer} gives.
   */
  Layer open(Delivery delivery) throws IOException;
}
