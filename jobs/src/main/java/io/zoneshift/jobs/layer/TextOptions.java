package io.zoneshift.jobs.layer;

import io.zoneshift.text.AngleFormat;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds the flags for reading an input, most of which are about text. A value is null or empty
 * where it is to be told from the file.
 *
 * @param columns the names of a file with no header
 * @param titleRows how many lines come before the header
 * @param layer a layer or a sheet
 */
public record TextOptions(
    @Nullable Character delimiter,
    @Nullable String encoding,
    List<String> columns,
    @Nullable Integer titleRows,
    @Nullable Boolean decimalComma,
    @Nullable AngleFormat angles,
    @Nullable String layer)
    implements Serializable {
  public static final TextOptions NONE =
      new TextOptions(null, null, List.of(), null, null, null, null);

  public TextOptions withEncoding(@Nullable String other) {
    return new TextOptions(delimiter, other, columns, titleRows, decimalComma, angles, layer);
  }

  public TextOptions withLayer(@Nullable String other) {
    return new TextOptions(delimiter, encoding, columns, titleRows, decimalComma, angles, other);
  }
}
