package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.EmptyLayer;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.Headers;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/**
 * Applies {@code --rename}: to a column of the input if it has that name, and else to one that the
 * run adds.
 */
final class ColumnNaming {
  private final Layer layer;
  private final Map<Integer, String> ofInput = new HashMap<>();
  private final Map<String, String> unused = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Collection<String> wanted;

  ColumnNaming(Layer layer, Map<String, String> renames) {
    this.layer = layer;
    wanted = renames.values();
    Headers headers = new Headers(layer.names());
    renames.forEach(
        (old, name) ->
            headers
                .find(old)
                .ifPresentOrElse(column -> ofInput.put(column, name), () -> unused.put(old, name)));
  }

  /** The name that is asked for a column of the input. */
  Optional<String> of(int column) {
    return Optional.ofNullable(ofInput.get(column));
  }

  /** The name of a column of ours, which would otherwise be that. */
  String of(String usual) {
    return Objects.requireNonNullElse(unused.remove(usual), usual);
  }

  /** Refuses a name that was no column's, and a new name that two columns now have. */
  void requireSound(List<String> output) {
    for (String old : layer instanceof EmptyLayer ? Set.<String>of() : unused.keySet()) {
      new Headers(layer.names()).indexOf("--rename", old);
    }
    for (String name : wanted) {
      if (output.stream().filter(name::equalsIgnoreCase).count() > 1) {
        throw JobException.usage("--rename would give the output two columns '" + name + "'.");
      }
    }
  }
}
