package io.zoneshift.jobs.inspect;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.position.ColumnRole;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.position.Notation;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/** Finds the columns that hold an excerpt's positions, and says what their values show. */
record PositionSearch(
    Excerpt excerpt, TextOptions options, @Nullable ReferenceSystem from, Findings findings) {
  private static final List<List<ColumnRole>> PAIRS =
      List.of(
          List.of(ColumnRole.EASTING, ColumnRole.NORTHING),
          List.of(ColumnRole.LON, ColumnRole.LAT));

  /** Empty if no columns look like positions. */
  Optional<CrsClues> find() {
    Layer input = excerpt.input();
    Optional<Integer> geometry =
        input.geometries().stream()
            .findFirst()
            .map(own -> input.names().indexOf(own.name()))
            .filter(index -> index >= 0);
    Optional<List<Integer>> named =
        PAIRS.stream().flatMap(roles -> columns(roles).stream()).findFirst();
    if (geometry.isEmpty() && named.isPresent()) {
      return Optional.of(describe(named.get(), "by their names"));
    }
    Optional<List<Integer>> bare = columns(List.of(ColumnRole.X, ColumnRole.Y));
    if (geometry.isEmpty() && bare.isEmpty()) {
      geometry = columns(List.of(ColumnRole.GEOMETRY)).map(found -> found.get(0));
    }
    if (geometry.isPresent()) {
      findings.add("Geometry", "'" + input.names().get(geometry.get()) + "'");
      findings.flag("--geometry", input.names().get(geometry.get()));
      DataType type = input.typeOf(geometry.get());
      return Optional.of(
          new CrsClues(
              type instanceof BinaryType || type instanceof StringType
                  ? excerpt.vertices(geometry.get())
                  : List.of()));
    }
    return bare.or(this::largest).map(this::inOrder);
  }

  private Optional<List<Integer>> columns(List<ColumnRole> roles) {
    return new Headers(excerpt.input().names()).firstOfEach(roles);
  }

  /** The neighbouring columns with the most digits, which ids and heights seldom have. */
  private Optional<List<Integer>> largest() {
    double[] digits =
        excerpt.cells().stream()
            .mapToDouble(
                cells ->
                    cells.stream()
                        .limit(100)
                        .mapToLong(
                            cell ->
                                Notation.looksNumeric(cell)
                                    ? cell.chars().filter(Character::isDigit).count()
                                    : 0)
                        .average()
                        .orElse(0))
            .toArray();
    return IntStream.range(1, digits.length)
        .filter(i -> Math.min(digits[i - 1], digits[i]) >= 4)
        .boxed()
        .max(Comparator.comparingDouble(i -> Math.min(digits[i - 1], digits[i])))
        .map(i -> List.of(i - 1, i));
  }

  private CrsClues inOrder(List<Integer> pair) {
    CrsClues straight = points(pair);
    long asGiven =
        from == null
            ? straight.areAngles() ? 0 : straight.fitting().size()
            : straight.acceptedBy(from);
    long swapped =
        from == null
            ? straight.areAngles() ? 0 : straight.swapped().fitting().size()
            : straight.swapped().acceptedBy(from);
    if (Math.max(asGiven, swapped) > 2 * Math.min(asGiven, swapped)
        && (from != null || Math.min(asGiven, swapped) == 0)) {
      return describe(
          asGiven > swapped ? pair : List.of(pair.get(1), pair.get(0)),
          "as they fit only that way round");
    }
    List<String> names = pair.stream().map(excerpt.input().names()::get).toList();
    findings.doubt(
        "which of %s is east: they fit %s. Surveyors write north first."
            .formatted(
                names, asGiven + swapped == 0 ? "no known system either way" : "either way round"));
    findings.flag(straight.areAngles() ? "--lon" : "--easting", "EAST_COLUMN");
    findings.flag(straight.areAngles() ? "--lat" : "--northing", "NORTH_COLUMN");
    return straight;
  }

  private CrsClues describe(List<Integer> pair, String reason) {
    CrsClues clues = points(pair);
    List<String> fields =
        clues.areAngles() && (from == null || from.metric().angular())
            ? List.of("lon", "lat")
            : List.of("easting", "northing");
    List<String> names = pair.stream().map(excerpt.input().names()::get).toList();
    findings.add(
        "Coordinates",
        "'%s' as %s and '%s' as %s, %s"
            .formatted(names.get(0), fields.get(0), names.get(1), fields.get(1), reason));
    IntStream.range(0, 2).forEach(axis -> findings.flag("--" + fields.get(axis), names.get(axis)));
    excerpt.input().cutOff(pair).ifPresent(finding -> findings.add("Cut off", finding));
    List<String> cells =
        pair.stream().flatMap(column -> excerpt.cells().get(column).stream().limit(1000)).toList();
    long signs = Notation.signsOfPacking(cells);
    if (fields.contains("lon") && options.angles() == null && signs >= 2) {
      findings.add(
          "Angles",
          "look packed as DD.MMSS: in %s, no minutes or seconds reach 60"
              .formatted(Words.counted(signs, "value")));
      findings.doubt(
          "for sure that they are not decimal degrees; if they are, write --angles decimal.");
      findings.flag("--angles", "packed");
    }
    if (Notation.of(cells, List.of(), options, fields.contains("lon")).isEmpty()) {
      findings.doubt("whether the comma is decimal, or groups thousands.");
      findings.flag("--decimal-mark", "COMMA_OR_POINT");
    }
    return clues;
  }

  private CrsClues points(List<Integer> pair) {
    double[] east = excerpt.numbers(pair.get(0), options);
    double[] north = excerpt.numbers(pair.get(1), options);
    return new CrsClues(
        IntStream.range(0, Math.min(east.length, north.length))
            .mapToObj(i -> new double[] {east[i], north[i]})
            .filter(point -> Double.isFinite(point[0] + point[1]))
            .toList());
  }
}
