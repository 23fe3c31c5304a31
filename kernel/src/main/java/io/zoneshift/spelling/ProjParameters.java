package io.zoneshift.spelling;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.text.Numbers;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Holds the {@code +name=value} pairs of a PROJ string. Each is taken once, so none can be ignored.
 */
final class ProjParameters {
  private static final Pattern SEXAGESIMAL =
      Pattern.compile(
          "(?i)([+-]?)([\\d.]+)(?:[d°](?:([\\d.]+)(?:'(?:([\\d.]+)\"?)?)?)?)?([nsew]?)");

  private static final Pattern TOKEN = Pattern.compile("[^ =]*+=\"[^\"]*+\"|[^ ]++");

  // A title is free text, up to the next key.
  private static final Pattern TITLE =
      Pattern.compile("(?i)(?<![^ ])\\+title=(\"[^\"]*+\"|.*?(?= \\+\\p{Alpha}|$))");

  private final String text;
  private final Map<String, String> untaken = new LinkedHashMap<>();

  ProjParameters(String definition) {
    text = definition.replaceAll("\\s+", " ").replace(" =", "=").replace("= ", "=");
    for (String token :
        TOKEN
            .matcher(TITLE.matcher(text).replaceAll(""))
            .results()
            .map(MatchResult::group)
            .toList()) {
      String pair = token.startsWith("+") ? token.substring(1) : token;
      int equals = pair.indexOf('=');
      String name = equals < 0 ? pair : pair.substring(0, equals);
      String value = equals < 0 ? "" : pair.substring(equals + 1);
      String earlier = untaken.put(name.toLowerCase(Locale.ROOT), value);
      if (earlier != null && !earlier.equals(value)) {
        throw error("+" + name + " is given twice");
      }
    }
  }

  String text() {
    return text;
  }

  /** A value in its own letter case, without the quotes that it needs if it has spaces. */
  Optional<String> verbatim(String name) {
    return Optional.ofNullable(untaken.remove(name))
        .map(value -> value.replaceFirst("^\"(.*)\"$", "$1"));
  }

  Optional<String> word(String name) {
    return verbatim(name).map(value -> value.toLowerCase(Locale.ROOT));
  }

  boolean flag(String name) {
    Optional<String> value = word(name);
    if (value.isPresent() && !value.get().isEmpty()) {
      throw error("+" + name + " takes no value");
    }
    return value.isPresent();
  }

  /**
   * Takes {@code +R_A}, the sphere of the same area. Only its letter case tells it from {@code
   * +R_a}, the sphere of the mean radius.
   */
  boolean authalic() {
    return text.contains("R_A") && flag("r_a");
  }

  Optional<Double> number(String name) {
    return word(name).map(value -> number(name, value));
  }

  double number(String name, String value) {
    return finite(name, value, Numbers.parse(value));
  }

  /** A number above 0, which may be written as a fraction such as 1200/3937. */
  Optional<Double> ratio(String name) {
    return word(name)
        .map(
            value -> {
              List<String> parts = List.of(value.split("/", 2));
              return positive(
                  name,
                  finite(
                      name,
                      value,
                      number(name, parts.get(0))
                          / (parts.size() == 1 ? 1 : number(name, parts.get(1)))));
            });
  }

  Optional<Double> positive(String name) {
    return number(name).map(value -> positive(name, value));
  }

  private double positive(String name, double value) {
    if (value <= 0) {
      throw error("+" + name + " must be above 0");
    }
    return value;
  }

  Optional<Double> angle(String name, int limit) {
    return word(name).map(value -> degrees(name, value, limit));
  }

  /** Decimal degrees, or PROJ's 39d30'15"E and 0.69r. */
  double degrees(String name, String value, int limit) {
    double degrees =
        value.endsWith("r")
            ? Math.toDegrees(Numbers.parse(value.substring(0, value.length() - 1)))
            : Numbers.parse(value);
    Matcher parts = SEXAGESIMAL.matcher(value);
    if (Double.isNaN(degrees) && parts.matches()) {
      double minutes = parts.group(3) == null ? 0 : Numbers.parse(parts.group(3));
      double seconds = parts.group(4) == null ? 0 : Numbers.parse(parts.group(4));
      boolean hasBothSigns = !parts.group(1).isEmpty() && !parts.group(5).isEmpty();
      if (minutes < 60 && seconds < 60 && !hasBothSigns) {
        double size = Numbers.parse(parts.group(2)) + minutes / 60 + seconds / 3600;
        degrees = (parts.group(1) + parts.group(5)).matches("[-sw]") ? -size : size;
      }
    }
    if (Math.abs(finite(name, value, degrees)) > limit) {
      throw error("+" + name + "=" + value + " is beyond " + limit + " degrees");
    }
    return degrees;
  }

  /** The entry of a table that a parameter names. */
  <T> Optional<T> named(String name, Map<String, T> table) {
    return word(name)
        .map(
            value -> {
              T entry = table.get(value);
              if (entry == null) {
                String known = String.join(", ", new TreeSet<>(table.keySet()));
                throw error("+" + name + "=" + value + " is not one of " + known);
              }
              return entry;
            });
  }

  /** At most one of two parameters that say the same thing. */
  <T> Optional<T> either(Optional<T> first, Optional<T> second, String names) {
    if (first.isPresent() && second.isPresent()) {
      throw error("give only one of " + names);
    }
    return first.or(() -> second);
  }

  void requireAllTaken() {
    if (!untaken.isEmpty()) {
      throw error(
          "Zoneshift does not implement +"
              + String.join(", +", untaken.keySet())
              + " for this CRS, and ignores no parameter");
    }
  }

  DefinitionException error(String problem) {
    return new DefinitionException("In '" + text + "': " + problem + ".");
  }

  private double finite(String name, String value, double parsed) {
    if (!Double.isFinite(parsed)) {
      throw error("+" + name + "=" + value + " is not a number");
    }
    return parsed;
  }
}
