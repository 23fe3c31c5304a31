package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layout.Layout;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Holds the flags that shape an output's content. A value is null where no flag gives it.
 *
 * @param name of the output, whose ending may choose a dialect
 * @param format in lower case
 * @param renames the new names by the old
 * @param layer the name that {@code --output-layer} gives
 */
public record OutputOptions(
    String name,
    @Nullable String format,
    @Nullable Layout layout,
    @Nullable String tileColumn,
    @Nullable Long rowsPerFile,
    @Nullable Integer decimals,
    @Nullable Boolean escapeFormulas,
    boolean keepSource,
    boolean embedCrs,
    boolean addGeometry,
    Map<String, String> renames,
    @Nullable String layer) {
  /** More would be noise in a double. */
  public static final int MOST_DECIMALS = 15;

  /** For one of several layers. In a tree it has a file, whose own name tells its dialect. */
  public OutputOptions forLayer(String file, Map<String, String> ownRenames) {
    return new OutputOptions(
        file.isEmpty() ? name : file,
        file.isEmpty() ? format : null,
        layout,
        tileColumn,
        rowsPerFile,
        decimals,
        escapeFormulas,
        keepSource,
        embedCrs,
        addGeometry,
        ownRenames,
        layer);
  }
}
