package io.zoneshift.jobs.layer;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Tells people which row is meant: by its {@link Origin}, and by its key if the run has one. */
public record RowName(long origin, @Nullable String key) implements Serializable {
  public String in(Layer layer) {
    return key == null
        ? layer.locate(origin)
        : RowKey.show(key) + " (" + layer.locate(origin) + ")";
  }
}
