package io.zoneshift.crs;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.text.Names;
import java.io.Serializable;

/**
 * Identifies a system of levelled heights, or of depths.
 *
 * @param code EPSG's, or 0
 * @param datum EPSG's code for its datum, or 0 if only the name is known
 * @param ensemble the code of the ensemble that its datum realises, or 0
 * @param metresPerUnit upward, so negative for depths
 */
public record VerticalCrs(
    int code, String name, int datum, String datumName, int ensemble, double metresPerUnit)
    implements Serializable {
  public VerticalCrs {
    if (metresPerUnit == 0 || !Double.isFinite(metresPerUnit)) {
      throw new DefinitionException("The unit of the heights is out of range.");
    }
  }

  /** On a datum that EPSG does not know, such as a city's. */
  public static VerticalCrs unlisted(String name, String datumName, double metresPerUnit) {
    return new VerticalCrs(0, name, 0, datumName, 0, metresPerUnit);
  }

  /** Whether heights need no step between the two, but perhaps another unit. */
  public boolean agreesWith(VerticalCrs other) {
    return (datum == 0 || other.datum == 0)
        ? datum == other.datum && Names.key(datumName).equals(Names.key(other.datumName))
        : datum == other.datum || ensemble == other.datum || datum == other.ensemble;
  }

  /** Whether the same numbers mean the same heights in both. */
  public boolean reads(VerticalCrs other) {
    // Writers round the size of a foot.
    return agreesWith(other) && Math.abs(metresPerUnit / other.metresPerUnit - 1) < 1e-9;
  }
}
