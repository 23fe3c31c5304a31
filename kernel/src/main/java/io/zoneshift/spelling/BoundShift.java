package io.zoneshift.spelling;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.shift.Helmert;
import io.zoneshift.shift.Shift;
import io.zoneshift.text.Names;
import io.zoneshift.text.Numbers;
import java.util.List;
import java.util.Map;

/** Reads the shift to WGS 84 that a bound CRS of WKT 2 or PROJJSON carries. */
final class BoundShift {
  static final List<String> HELMERT =
      List.of(
          "X-axis translation",
          "Y-axis translation",
          "Z-axis translation",
          "X-axis rotation",
          "Y-axis rotation",
          "Z-axis rotation",
          "Scale difference");

  private BoundShift() {}

  /**
   * The source with its shift.
   *
   * @param values by EPSG's names: metres, arc seconds, parts per million, or a grid's file
   */
  static ReferenceSystem bind(
      ReferenceSystem source,
      ReferenceSystem hub,
      String method,
      Map<String, String> values,
      String spelling,
      DefinitionFiles files) {
    if (hub.datum().code() != Datum.WGS84) {
      throw new DefinitionException(
          "A bound CRS is served only if it is bound to WGS 84. Give its source CRS, and the shift"
              + " as via.");
    }
    return source.as(
        spelling, source.datum().carrying(shift(method, values, files)), source.area());
  }

  private static Shift shift(String method, Map<String, String> values, DefinitionFiles files) {
    String key = Names.key(method);
    if (key.equals("ntv2") && values.size() == 1) {
      return ProjDatum.grids(values.values().iterator().next(), files);
    }
    boolean known =
        key.matches(
            "(geocentrictranslations|positionvector(transformation)?|coordinateframe(rotation)?)(geo\\w+domain)?");
    if (!known || !HELMERT.containsAll(values.keySet())) {
      throw new DefinitionException(
          "Zoneshift does not serve a CRS that is bound by this '" + method + "'.");
    }
    double[] parameters =
        HELMERT.stream()
            .mapToDouble(name -> Numbers.parse(values.getOrDefault(name, "0")))
            .toArray();
    return key.startsWith("coordinateframe")
        ? Helmert.coordinateFrame(parameters)
        : Helmert.positionVector(parameters);
  }
}
