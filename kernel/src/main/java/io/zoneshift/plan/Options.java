package io.zoneshift.plan;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.text.Choices;
import io.zoneshift.text.Numbers;
import io.zoneshift.via.Via;
import io.zoneshift.via.ViaContext;
import java.io.Serializable;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Holds the options of a transform: keys of a map in SQL and Java, flags on the command line.
 *
 * @param via null if none is given
 * @param tolerance in metres
 * @param area null if none is given
 * @param grids the directory in which the via's grids were sought, if one is given
 * @param epoch of the coordinates, as a decimal year, if one is given
 */
public record Options(
    @Nullable Via via,
    Method method,
    double tolerance,
    boolean ellipsoidalHeight,
    boolean allowOutside,
    @Nullable AllowedArea area,
    @Nullable String grids,
    @Nullable Double epoch)
    implements Serializable {

  public static final Options DEFAULTS =
      new Options(null, Method.TILE, 1e-6, false, false, null, null, null);

  private static final int FIRST_EPOCH = 1900;
  private static final int LAST_EPOCH = 2100;
  private static final List<String> NAMES =
      List.of(
          "via",
          "grids",
          "epoch",
          "method",
          "tolerance",
          "height",
          "allow-outside",
          "area",
          "area-margin");

  /** Reads options by name, in any letter case. An unknown name or value is an error. */
  public static Options parse(Map<String, String> given, DefinitionFiles files) {
    Map<String, String> values = new HashMap<>();
    given.forEach(
        (key, value) -> {
          String name = key.strip().toLowerCase(Locale.ROOT);
          if (!NAMES.contains(name)) {
            throw new DefinitionException(
                "Unknown option '" + key + "'. The options are " + String.join(", ", NAMES) + ".");
          }
          if (values.put(name, value.strip()) != null) {
            throw new DefinitionException("The option '" + name + "' is given twice.");
          }
        });
    String area = values.get("area");
    if (area == null && values.containsKey("area-margin")) {
      throw new DefinitionException("area-margin needs an area.");
    }
    ViaContext context = new ViaContext(files, values.get("grids"), epoch(values.get("epoch")));
    if ("".equals(context.grids())) {
      throw new DefinitionException("grids names no directory.");
    }
    return new Options(
        values.containsKey("via") ? Via.parse(values.get("via"), context) : null,
        Choices.of("method", values.getOrDefault("method", "tile"), Method.values()),
        tolerance(values.get("tolerance")),
        choice(values, "height", "ellipsoidal").equals("ellipsoidal"),
        choice(values, "allow-outside", "true", "false").equals("true"),
        area == null ? null : AllowedArea.parse(area, values.get("area-margin"), files),
        context.grids(),
        context.epoch());
  }

  /** The same with another shift, or none. */
  public Options withVia(@Nullable Via other) {
    return new Options(
        other, method, tolerance, ellipsoidalHeight, allowOutside, area, grids, epoch);
  }

  /** The same with no area, for a point that has passed its check. */
  Options anywhere() {
    return new Options(via, method, tolerance, ellipsoidalHeight, allowOutside, null, grids, epoch);
  }

  /** The defaults with that shift, and with no check of where a point lies. */
  static Options unchecked(@Nullable Via via, boolean ellipsoidalHeight, @Nullable Double epoch) {
    return new Options(
        via, DEFAULTS.method, DEFAULTS.tolerance, ellipsoidalHeight, true, null, null, epoch);
  }

  /** The options in the form that {@link #parse} reads. */
  public Map<String, String> toMap() {
    Map<String, String> values = new LinkedHashMap<>();
    if (via != null) {
      values.put("via", via.toString());
    }
    if (grids != null) {
      values.put("grids", grids);
    }
    if (epoch != null) {
      values.put("epoch", Numbers.plain(epoch));
    }
    values.put("method", method.label());
    values.put("tolerance", Numbers.plain(tolerance));
    if (ellipsoidalHeight) {
      values.put("height", "ellipsoidal");
    }
    values.put("allow-outside", Boolean.toString(allowOutside));
    if (area != null) {
      values.put("area", area.toString());
      values.put("area-margin", Numbers.plain(area.marginMetres()));
    }
    return values;
  }

  private static double tolerance(@Nullable String text) {
    double metres = text == null ? DEFAULTS.tolerance : Numbers.parse(text);
    if (!(metres > 0 && Double.isFinite(metres))) {
      throw new DefinitionException(
          "tolerance '" + text + "' is not a length above 0. Give metres, as in 1e-6.");
    }
    return metres;
  }

  private static @Nullable Double epoch(@Nullable String text) {
    if (text == null) {
      return null;
    }
    double year = Numbers.parse(text.replace(',', '.'));
    if (!(year >= FIRST_EPOCH && year <= LAST_EPOCH)) {
      throw new DefinitionException(
          "epoch '%s' is not a year from %d to %d. Give it with its fraction, as in 2024.5."
              .formatted(text, FIRST_EPOCH, LAST_EPOCH));
    }
    return year;
  }

  /** The chosen word, or "" if the option is absent. */
  private static String choice(Map<String, String> values, String name, String... words) {
    String value = values.get(name);
    if (value == null) {
      return "";
    }
    String word = value.toLowerCase(Locale.ROOT);
    if (!List.of(words).contains(word)) {
      throw new DefinitionException(
          "Unknown " + name + " '" + value + "'. Write " + String.join(" or ", words) + ".");
    }
    return word;
  }
}
