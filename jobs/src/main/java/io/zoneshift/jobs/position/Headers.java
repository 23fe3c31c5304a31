package io.zoneshift.jobs.position;

import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.text.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Looks columns up by name, and recognises the usual names of coordinates. */
public record Headers(List<String> names) {
  private static final Pattern UNIT =
      Pattern.compile("(\\s*[(\\[（].*[)\\]）]|[_, /]+(m|ft|km|deg|dd|dms|м|км|米|град\\.?))$");
  private static final int LONGEST_USUAL = 100;
  private static final Pattern COORDINATE =
      Pattern.compile(
          "坐标|坐標|координата|coordinate|coord|koordinate|wspołrzedna|geogra(ph|f)i(sche|czna|c)");
  private static final Map<String, Double> METRES =
      Map.of(
          "m", 1.0, "ft", 0.3048, "feet", 0.3048, "ftus", 0.3048, "usft", 0.3048, "km", 1e3, "cm",
          1e-2, "mm", 1e-3, "м", 1.0, "км", 1e3);

  /** The column that a flag names: exactly, or else but for letter case and blanks around it. */
  public int indexOf(String flag, String name) {
    return find(name)
        .orElseThrow(
            () ->
                JobException.usage(
                    "%s '%s' %s. %s"
                        .formatted(
                            flag,
                            name,
                            named(name).isEmpty() ? "is not a column" : "names several columns",
                            listed())));
  }

  /** The same; empty unless there is just one. */
  public OptionalInt find(String name) {
    List<Integer> found = named(name);
    return found.size() == 1 ? OptionalInt.of(found.get(0)) : OptionalInt.empty();
  }

  private List<Integer> named(String name) {
    List<Integer> exact = matching(name::equals);
    return exact.isEmpty()
        ? matching(candidate -> candidate.strip().equalsIgnoreCase(name.strip()))
        : exact;
  }

  /** The column that has a usual name for a role. Two that do are an error, mended by the flags. */
  public OptionalInt recognise(ColumnRole role, String flags) {
    return recognise(role.name().toLowerCase(Locale.ROOT), role.patterns(), flags);
  }

  /** The same for a column that has one usual name. */
  public OptionalInt recognise(String name, String flags) {
    return recognise(name, List.of(Pattern.compile(name)), flags);
  }

  /** Every column that has a usual name for a role. */
  public List<Integer> candidates(ColumnRole role) {
    return matching(name -> hasRole(name, role));
  }

  /** Whether the names hold a pair of coordinates or a geometry. */
  public boolean namesPosition() {
    return !positionColumns().isEmpty();
  }

  public static Headers ofAll(Stream<Layer> layers) {
    return new Headers(layers.flatMap(layer -> layer.names().stream()).toList());
  }

  /** The columns of each whole pair of coordinates, and of a geometry. */
  public List<Integer> positionColumns() {
    return Stream.of(
            List.of(ColumnRole.EASTING, ColumnRole.NORTHING),
            List.of(ColumnRole.LON, ColumnRole.LAT),
            List.of(ColumnRole.X, ColumnRole.Y),
            List.of(ColumnRole.GEOMETRY))
        .flatMap(roles -> firstOfEach(roles).stream())
        .flatMap(List::stream)
        .toList();
  }

  /** The first column that has a usual name for each role; empty if a role has none. */
  public Optional<List<Integer>> firstOfEach(List<ColumnRole> roles) {
    return Optional.of(roles.stream().flatMap(role -> candidates(role).stream().limit(1)).toList())
        .filter(found -> found.size() == roles.size());
  }

  private static boolean hasRole(String name, ColumnRole role) {
    return role.patterns().stream().anyMatch(pattern -> pattern.matcher(stem(name)).matches());
  }

  private OptionalInt recognise(String role, List<Pattern> patterns, String flags) {
    for (Pattern pattern : patterns) {
      List<Integer> found = matching(name -> pattern.matcher(stem(name)).matches());
      if (found.size() > 1) {
        throw JobException.usage(
            "The columns "
                + found.stream().map(names::get).toList()
                + " could each be the "
                + role
                + ". Choose with "
                + flags
                + ".");
      }
      if (found.size() == 1) {
        return OptionalInt.of(found.get(0));
      }
    }
    return OptionalInt.empty();
  }

  /** Whether a column's name is a single letter, which may stand for many things. */
  public boolean isLetter(int index) {
    return stem(names.get(index)).matches("\\P{IsHan}");
  }

  /** Whether a column's name gives a unit of length other than the one of so many metres. */
  public boolean contradicts(int index, double metres) {
    Matcher unit = UNIT.matcher(names.get(index).strip().toLowerCase(Locale.ROOT));
    Double stated = unit.find() ? METRES.get(Names.key(unit.group())) : null;
    // Loose enough for every kind of foot.
    return stated != null && Math.abs(stated / metres - 1) > 1e-3;
  }

  private static String stem(String name) {
    if (name.length() > LONGEST_USUAL) {
      return "";
    }
    String lower = name.strip().toLowerCase(Locale.ROOT);
    String stem =
        COORDINATE.matcher(Names.key(UNIT.matcher(lower).replaceFirst(""))).replaceAll("");
    // In "X (north)" the bracket holds no unit.
    String whole = COORDINATE.matcher(Names.key(lower)).replaceAll("");
    return stem.length() == 1
            && Stream.of(ColumnRole.EASTING, ColumnRole.NORTHING)
                .anyMatch(role -> role.patterns().get(0).matcher(whole.substring(1)).matches())
        ? whole.substring(1)
        : stem;
  }

  /** Whether a column has this name, in any letter case, as Spark compares names. */
  public boolean has(String name) {
    return names.stream().anyMatch(name::equalsIgnoreCase);
  }

  /** The names as Parquet needs them: none empty, no two alike, and none of the reserved ones. */
  public List<String> distinct(List<String> reserved) {
    List<String> taken = new ArrayList<>(reserved);
    for (int i = 0; i < names.size(); i++) {
      String own = names.get(i);
      String stem =
          own.isEmpty()
              ? "column_" + (i + 1)
              : own + (new Headers(reserved).has(own) ? "_source" : "");
      String name = stem;
      for (int copy = 2; new Headers(taken).has(name) || (!name.equals(own) && has(name)); copy++) {
        name = stem + "_" + copy;
      }
      taken.add(name);
    }
    return taken.subList(reserved.size(), taken.size());
  }

  /** A sentence that lists the columns. */
  public String listed() {
    return "The columns are "
        + names.stream().map(name -> "'" + name + "'").collect(Collectors.joining(", "))
        + ".";
  }

  private List<Integer> matching(Predicate<String> test) {
    return IntStream.range(0, names.size()).filter(i -> test.test(names.get(i))).boxed().toList();
  }
}
