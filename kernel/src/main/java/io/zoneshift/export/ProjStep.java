package io.zoneshift.export;

import static java.util.Objects.requireNonNull;

import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.SpaceMap;
import io.zoneshift.text.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Holds one step of a PROJ pipeline, and spells it.
 *
 * @param name the value of {@code +proj}
 * @param keys in their order; a flag's value is empty
 */
record ProjStep(String name, Map<String, String> keys, boolean inverted) {
  private static final Pattern KEY =
      Pattern.compile("\\+(\\w+)(?:=(?:\"((?:[^\"]|\"\")*+)\"|(\\S+)))?");
  private static final Pattern BARE_VALUE = Pattern.compile("[\\w./,:-]+");
  private static final List<String> OFFSETS = List.of("xoff", "yoff", "zoff");

  static ProjStep of(String name) {
    return new ProjStep(name, Map.of(), false);
  }

  static ProjStep affine(SpaceMap map) {
    ProjStep step = of("affine");
    for (int row = 0; row < 3; row++) {
      for (int column = 0; column < 4; column++) {
        step = step.unless(row == column ? 1 : 0, entryKey(row, column), map.at(row, column));
      }
    }
    return step;
  }

  /** The map of an {@link #affine} step, whether or not that is inverted. */
  SpaceMap map() {
    double[] entries = new double[12];
    for (int i = 0; i < entries.length; i++) {
      entries[i] = number(entryKey(i / 4, i % 4), i / 4 == i % 4 ? 1 : 0);
    }
    return new SpaceMap(entries);
  }

  private static String entryKey(int row, int column) {
    return column == 3 ? OFFSETS.get(row) : "s" + (row + 1) + (column + 1);
  }

  ProjStep with(String key, String value) {
    Map<String, String> more = new LinkedHashMap<>(keys);
    more.put(key, value);
    return new ProjStep(name, more, inverted);
  }

  ProjStep with(String key, double value) {
    return with(key, Numbers.plain(value));
  }

  /** Leaves out a key that has PROJ's default. */
  ProjStep unless(double usual, String key, double value) {
    return value == usual ? this : with(key, value);
  }

  ProjStep flag(String key) {
    return with(key, "");
  }

  ProjStep on(Ellipsoid ellipsoid) {
    return ellipsoid.flattening() == 0
        ? with("R", ellipsoid.semiMajorAxis())
        : with("a", ellipsoid.semiMajorAxis())
            .with("rf", Numbers.rounded(1 / ellipsoid.flattening(), 11));
  }

  String text(String key) {
    return requireNonNull(keys.get(key));
  }

  double number(String key, double usual) {
    return keys.containsKey(key) ? Numbers.parse(text(key)) : usual;
  }

  ProjStep inverse() {
    return switch (name) {
      case "push" -> new ProjStep("pop", keys, false);
      case "pop" -> new ProjStep("push", keys, false);
      case "set" -> this;
      case "unitconvert" -> with("xy_in", text("xy_out")).with("xy_out", text("xy_in"));
      default -> new ProjStep(name, keys, !inverted);
    };
  }

  /** Whether the two together change nothing. The stack's steps are kept, as they come in pairs. */
  boolean undoes(ProjStep before) {
    return !keys.containsKey("v_3") && equals(before.inverse());
  }

  boolean isIdle() {
    return name.equals("affine") && keys.isEmpty();
  }

  /** The way back. */
  static List<ProjStep> inverse(List<ProjStep> steps) {
    List<ProjStep> back = new ArrayList<>(steps.stream().map(ProjStep::inverse).toList());
    Collections.reverse(back);
    return back;
  }

  /** Without its direction, as a CRS would be written. */
  String definition() {
    return "+proj="
        + name
        + keys.entrySet().stream()
            .map(key -> " +" + key.getKey() + spelled(key.getValue()))
            .collect(Collectors.joining());
  }

  private static String spelled(String value) {
    if (value.isEmpty()) {
      return "";
    }
    return "="
        + (BARE_VALUE.matcher(value).matches() ? value : '"' + value.replace("\"", "\"\"") + '"');
  }

  /** The text of a pipeline, on one line, which is how programs take it. */
  static String pipeline(List<ProjStep> steps) {
    return (steps.isEmpty() ? List.of(of("noop")) : steps)
        .stream()
            .map(step -> " +step " + (step.inverted ? "+inv " : "") + step.definition())
            .collect(Collectors.joining("", "+proj=pipeline", "\n"));
  }

  /** Reads what {@link #pipeline} writes. */
  static List<ProjStep> parse(String pipeline) {
    List<ProjStep> steps = new ArrayList<>();
    boolean inverted = false;
    for (MatchResult key : KEY.matcher(pipeline).results().skip(1).toList()) {
      String value =
          key.group(2) != null
              ? key.group(2).replace("\"\"", "\"")
              : key.group(3) != null ? key.group(3) : "";
      switch (key.group(1)) {
        case "step" -> inverted = false;
        case "inv" -> inverted = true;
        case "proj" -> steps.add(new ProjStep(value, Map.of(), inverted));
        default -> steps.add(steps.remove(steps.size() - 1).with(key.group(1), value));
      }
    }
    return steps;
  }
}
