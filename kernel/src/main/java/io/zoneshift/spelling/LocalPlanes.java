package io.zoneshift.spelling;

import io.zoneshift.crs.Axes;
import io.zoneshift.crs.LocalCrs;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.text.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the spellings of a plane with no known projection. Its name alone tells which it is. */
final class LocalPlanes {
  static final Set<String> KEYWORDS = Set.of("LOCAL_CS", "ENGCRS", "ENGINEERINGCRS");

  private static final Pattern SLASHED = Pattern.compile("(?is)local(?:/(.*))?");
  private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"]++|\"\")*+)\"");
  private static final Pattern AFTER_NAME = Pattern.compile(QUOTED + "\\s*+,\\s*+([^,\\s]++)");

  private LocalPlanes() {}

  /** Empty unless the text is {@code local} or {@code local/NAME}. */
  static Optional<LocalCrs> slashed(String text) {
    Matcher found = SLASHED.matcher(text);
    if (!found.matches()) {
      return Optional.empty();
    }
    String name = found.group(1) == null ? LocalCrs.UNNAMED : found.group(1).strip();
    if (!canBeTyped(name)) {
      throw new DefinitionException(
          "A local plane's name is one line of text without '+', as in local/city. With heights write local/city+5705.");
    }
    return Optional.of(LocalCrs.named(name));
  }

  private static boolean canBeTyped(String name) {
    return name.matches("[^+\\p{Cntrl}]++");
  }

  /** Apache SIS asks for a datum and axes, which GDAL often leaves out. */
  static LocalCrs of(WktText wkt, String spelling) {
    Matcher name = QUOTED.matcher(wkt.text());
    List<Double> units =
        Stream.of("UNIT", "LENGTHUNIT")
            .flatMap(keyword -> wkt.contents(keyword).stream())
            .map(unit -> Numbers.parse(afterName(unit)))
            .toList();
    boolean lengths =
        wkt.contents("ANGLEUNIT").isEmpty()
            && wkt.contents("UNIT").stream().noneMatch(unit -> unit.matches("(?is)\"degree.*"));
    return of(
        spelling,
        name.find() ? name.group(1).replace("\"\"", "\"") : "",
        lengths ? units : List.of(),
        wkt.contents("AXIS").stream().map(LocalPlanes::afterName).toList());
  }

  private static String afterName(String content) {
    Matcher value = AFTER_NAME.matcher(content);
    return value.lookingAt() ? value.group(2) : "";
  }

  /**
   * A plane as WKT or PROJJSON states it.
   *
   * @param units in metres, wherever one is stated
   * @param directions of its axes, which may say nothing
   */
  static LocalCrs of(String spelling, String given, List<Double> units, List<String> directions) {
    if (units.isEmpty()
        || !units.stream().allMatch(unit -> unit > 0 && Double.isFinite(unit))
        || directions.size() == 1) {
      throw new DefinitionException(
          "A local plane needs two axes with a unit of length, as in LOCAL_CS[\"city\",UNIT[\"metre\",1]]. For metres you may write local/city.");
    }
    if (units.stream().distinct().count() > 1) {
      throw StatedCrs.mixedUnits();
    }
    List<String> ways = directions.stream().map(way -> way.toLowerCase(Locale.ROOT)).toList();
    Axes axes =
        new Axes(
            0, 0, units.get(0), ways.contains("west") ? -1 : 1, ways.contains("south") ? -1 : 1);
    String name = given.isBlank() ? LocalCrs.UNNAMED : given.strip();
    LocalCrs plain = LocalCrs.named(name);
    return axes.equals(plain.axes()) && canBeTyped(name)
        ? plain
        : LocalCrs.of(spelling, name, axes);
  }
}
