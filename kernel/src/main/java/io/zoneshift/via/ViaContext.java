package io.zoneshift.via;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.grid.GridFile;
import io.zoneshift.grid.MissingGridException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Gives the parser of a step what it may need beside the step's own text.
 *
 * @param grids the directory of the option {@code grids}
 * @param epoch the coordinates', as a decimal year
 */
public record ViaContext(DefinitionFiles files, @Nullable String grids, @Nullable Double epoch) {
  /** In so many years, plates move about a millimetre. */
  public static final double SAME_EPOCH = 0.02;

  /** The file as it is named, or else one of that name among the grids. */
  GridFile open(String path) {
    try {
      return GridFile.open(path, files);
    } catch (MissingGridException e) {
      return (grids == null ? Optional.<GridFile>empty() : find(path)).orElseThrow(() -> e);
    }
  }

  /** Among the grids, or without that option in the working directory. */
  Optional<GridFile> find(String name) {
    for (String file :
        new LinkedHashSet<>(List.of(name, name.toLowerCase(Locale.ROOT), name + ".gz"))) {
      try {
        return Optional.of(
            GridFile.open(grids == null ? file : grids.replaceFirst("/?$", "/") + file, files));
      } catch (MissingGridException e) {
        // The next spelling may be there.
      }
    }
    return Optional.empty();
  }

  double requireEpoch() {
    if (epoch == null) {
      throw new DefinitionException(
          "It depends on time, and so needs the epoch of the coordinates. Add --epoch YEAR, as in --epoch 2024.5, or in SQL the option epoch.");
    }
    return epoch;
  }
}
