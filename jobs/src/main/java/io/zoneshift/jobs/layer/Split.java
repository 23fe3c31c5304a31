package io.zoneshift.jobs.layer;

import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.Serializable;

/** A part of a layer that one task reads. */
public interface Split extends Serializable {
  BatchReader open(Storage storage) throws IOException;
}
