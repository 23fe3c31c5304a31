package io.zoneshift.spelling;

import io.zoneshift.crs.EpsgHeights;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.VerticalCrs;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.text.Names;
import io.zoneshift.text.Numbers;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads WKT that has a vertical part: COMPD_CS, COMPOUNDCRS, and Esri's VERTCS after a system. */
final class CompoundWkt {
  private static final String VERTICAL = "(?:VERT_CS|VERTCS|VERTCRS|VERTICALCRS)";
  private static final String HORIZONTAL =
      "(?:PROJCS|GEOGCS|LOCAL_CS|BOUNDCRS|PROJCRS|PROJECTEDCRS|GEOGCRS|GEOGRAPHICCRS|GEODCRS|GEODETICCRS|ENGCRS|ENGINEERINGCRS)";
  private static final Set<String> COMPOUND = Set.of("COMPD_CS", "COMPOUNDCRS");
  // WKT 1's type of a vertical datum that is the ellipsoid.
  private static final Pattern ELLIPSOIDAL = Pattern.compile("\"[^\"]*+\"\\s*+,\\s*+2002\\b");

  private CompoundWkt() {}

  static boolean isCompound(WktText wkt) {
    return COMPOUND.contains(wkt.keyword()) || wkt.element(VERTICAL).isPresent();
  }

  static ReferenceSystem parse(WktText wkt, DefinitionFiles files) {
    WktText vertical = wkt.element(VERTICAL).orElseThrow(Compounds::notLevelled);
    String horizontal =
        COMPOUND.contains(wkt.keyword())
            ? wkt.element(HORIZONTAL).orElseThrow(Compounds::notLevelled).text()
            : wkt.text().replaceFirst(",?\\s*+" + Pattern.quote(vertical.text()), "");
    return Compounds.join(WktCrsReader.parse(horizontal, files), heights(vertical), wkt.text());
  }

  private static VerticalCrs heights(WktText vertical) {
    String datum =
        vertical.contents("(?:VERT_DATUM|VDATUM|VERTICALDATUM|VRF|ENSEMBLE)").stream()
            .findFirst()
            .filter(content -> !ELLIPSOIDAL.matcher(content).lookingAt())
            .orElseThrow(Compounds::notLevelled);
    Map<String, String> parameters = new HashMap<>();
    vertical.pairs("PARAMETER").forEach((name, value) -> parameters.put(Names.key(name), value));
    if (Numbers.parse(parameters.getOrDefault("verticalshift", "0")) != 0) {
      throw new DefinitionException(
          "A Vertical_Shift in WKT is not served. Give it as via height:METRES.");
    }
    boolean depths =
        Numbers.parse(parameters.getOrDefault("direction", "1")) < 0
            || vertical.pairs("AXIS").values().stream()
                .anyMatch(direction -> direction.strip().equalsIgnoreCase("down"));
    double unit =
        vertical.pairs("(?:LENGTH)?UNIT").values().stream()
            .mapToDouble(Numbers::parse)
            .findFirst()
            .orElse(Double.NaN);
    // The system's own code is the last, if it has one. That of a datum or a unit names no vertical
    // system.
    int code =
        vertical.pairs("(?:AUTHORITY|ID)").entrySet().stream()
            .filter(id -> id.getKey().equalsIgnoreCase("EPSG"))
            .flatMapToInt(id -> CrsParser.epsgCode(id.getValue().strip()).stream())
            .findFirst()
            .orElse(0);
    return EpsgHeights.stated(
        WktText.nameIn(vertical.text()), code, WktText.nameIn(datum), depths ? -unit : unit);
  }
}
