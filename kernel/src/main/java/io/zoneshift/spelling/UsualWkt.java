package io.zoneshift.spelling;

import io.zoneshift.crs.EpsgTable;
import io.zoneshift.crs.EsriNames;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.text.Numbers;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Recognises WKT 1 that says what we would write for the EPSG code that it names. Most files have
 * such a text, and are spared the start of Apache SIS, which takes half a second.
 */
final class UsualWkt {
  private static final Pattern NAME = Pattern.compile("(?:PROJCS|GEOGCS)\\[\"([^\"]++)\"");
  private static final Pattern CODE = Pattern.compile(",AUTHORITY\\[\"EPSG\",\"(\\d{1,9})\"](]$)?");
  // Writers keep from 15 to 17 digits.
  private static final double ROUNDING = 1e-14;

  private UsualWkt() {}

  /** Empty for any other text, which must be parsed. */
  static Optional<ReferenceSystem> parse(String text) {
    Matcher name = NAME.matcher(text);
    if (!name.lookingAt()) {
      return Optional.empty();
    }
    boolean esri = !text.contains("AUTHORITY");
    IntStream codes =
        esri
            ? EsriNames.codesOf(name.group(1))
            : CODE.matcher(text)
                .results()
                .filter(code -> code.group(2) != null)
                .mapToInt(code -> Integer.parseInt(code.group(1)));
    return codes
        .filter(EpsgTable::isCurrent)
        .mapToObj(EpsgTable::crs)
        // A text that names an ensemble claims no realisation of it.
        .filter(crs -> !esri || EsriNames.asKnown(crs.datum()).code() == crs.datum().code())
        .filter(crs -> new Wkt1Writer(esri).write(crs).filter(own -> agree(own, text)).isPresent())
        .findFirst();
  }

  private static boolean agree(String one, String other) {
    String[] these = words(one);
    String[] those = words(other);
    return these.length == those.length
        && IntStream.range(0, these.length)
            .allMatch(i -> these[i].equals(those[i]) || isNear(these[i], those[i]));
  }

  /** Names, numbers and punctuation, but no codes, which writers give to more or fewer parts. */
  private static String[] words(String text) {
    return CODE.matcher(text).replaceAll("$2").split("(?=[\\[\\],])|(?<=[\\[\\],])", -1);
  }

  private static boolean isNear(String number, String other) {
    double value = Numbers.parse(number);
    return Math.abs(value - Numbers.parse(other)) <= ROUNDING * Math.abs(value);
  }
}
