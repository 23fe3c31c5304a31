package io.zoneshift.crs;

import io.zoneshift.conversion.Parameter;
import io.zoneshift.conversion.ParameterRole;
import io.zoneshift.conversion.ProjectionDefinition;
import io.zoneshift.conversion.ProjectionMethod;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Area;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the system of an EPSG code, in the tables that {@code kernel/epsg/generate.py} writes.
 * Thread-safe.
 */
public final class EpsgTable {
  private static final int NAME = 1;
  private static final int DEPRECATED = 2;
  private static final int KIND = 3;
  private static final int DATUM = 4;
  private static final int HORIZONTAL_PART = 4;
  private static final int VERTICAL_PART = 5;
  private static final int AREA = 5;
  private static final int UNIT = 6;
  private static final int DIRECTIONS = 7;
  private static final int METHOD = 8;

  // Its false easting of 1,500,000 m only looks like a prefix: the islands reach past 2,000,000.
  private static final int TONGA_MAP_GRID = 5887;

  private static final CodeTable SYSTEMS = CodeTable.load("epsg-crs.tsv");
  private static final Map<Integer, List<ReferenceSystem>> CURRENT = new ConcurrentHashMap<>();

  private EpsgTable() {}

  /** The dataset's version and date. */
  public static String version() {
    return SYSTEMS.version();
  }

  /** Every code that {@link #crs} serves and that is not compound, in order. */
  public static IntStream codes() {
    return SYSTEMS
        .rows()
        .filter(row -> isServed(row) && !row.get(KIND).equals("compound"))
        .mapToInt(EpsgTable::codeOf);
  }

  /** Every code, served or not, for a search. */
  public static Stream<Entry> entries() {
    return SYSTEMS
        .rows()
        .map(
            row ->
                new Entry(
                    codeOf(row),
                    row.get(NAME),
                    row.get(DEPRECATED).equals("1"),
                    row.get(KIND).equals("other") ? row.get(KIND + 1) : ""));
  }

  /**
   * A code and its name.
   *
   * @param refusal what it is, if it is not served; else empty
   */
  public record Entry(int code, String name, boolean deprecated, String refusal) {}

  public static boolean serves(int code) {
    return SYSTEMS.has(code) && isServed(SYSTEMS.row(code));
  }

  /** Whether a code is served, and not deprecated. */
  public static boolean isCurrent(int code) {
    return serves(code) && SYSTEMS.row(code).get(DEPRECATED).equals("0");
  }

  /** Whether EPSG lists a served code's northing or latitude first. */
  public static boolean isNorthFirst(int code) {
    List<String> row = SYSTEMS.row(horizontalPart(code));
    return row.size() > DIRECTIONS
        ? row.get(DIRECTIONS).matches("[ns].")
        : row.get(KIND).startsWith("lonlat");
  }

  private static boolean isServed(List<String> row) {
    return !row.get(KIND).equals("other") && !row.get(KIND).equals("vertical");
  }

  /** Empty unless the code is that of a vertical system. */
  public static Optional<VerticalCrs> vertical(int code) {
    return Optional.of(code)
        .filter(SYSTEMS::has)
        .map(SYSTEMS::row)
        .filter(row -> row.get(KIND).equals("vertical"))
        .map(EpsgTable::verticalOf);
  }

  static Stream<VerticalCrs> currentVerticals() {
    return SYSTEMS
        .rowsWith("vertical")
        .filter(row -> row.get(DEPRECATED).equals("0"))
        .map(EpsgTable::verticalOf);
  }

  private static VerticalCrs verticalOf(List<String> row) {
    return EpsgHeights.on(
        Integer.parseInt(row.get(DATUM)), codeOf(row), row.get(NAME), number(row, UNIT));
  }

  /** The code of a served system's horizontal part, which is its own unless it is compound. */
  public static int horizontalPart(int code) {
    List<String> row = SYSTEMS.row(code);
    return row.get(KIND).equals("compound") ? Integer.parseInt(row.get(HORIZONTAL_PART)) : code;
  }

  /** The code that EPSG has for a pair of systems, if any. */
  public static OptionalInt compoundOf(int horizontal, int vertical) {
    List<String> wanted =
        List.of("0", "compound", Integer.toString(horizontal), Integer.toString(vertical));
    return SYSTEMS
        .rowsWith("compound")
        .filter(row -> row.subList(DEPRECATED, row.size()).equals(wanted))
        .mapToInt(EpsgTable::codeOf)
        .findFirst();
  }

  private static int codeOf(List<String> row) {
    return Integer.parseInt(row.get(0));
  }

  public static ReferenceSystem crs(int code) {
    String spelling = "EPSG:" + code;
    if (!SYSTEMS.has(code)) {
      throw new DefinitionException(
          spelling
              + " is not a CRS in EPSG "
              + version()
              + "."
              + (EsriTable.has(code) ? " Esri has such a code: write ESRI:" + code + "." : ""));
    }
    List<String> row = SYSTEMS.row(code);
    String name = row.get(NAME) + (row.get(DEPRECATED).equals("1") ? " (deprecated)" : "");
    String kind = row.get(KIND);
    if (kind.equals("other")) {
      throw new DefinitionException(
          "%s (%s) is %s, which Zoneshift does not serve."
              .formatted(spelling, name, row.get(KIND + 1)));
    }
    if (kind.equals("vertical")) {
      throw new DefinitionException(
          "%s (%s) is a vertical CRS, which has no positions. Write it after a horizontal one, as in EPSG:4326+%d."
              .formatted(spelling, name, code));
    }
    if (kind.equals("compound")) {
      ReferenceSystem part = crs(horizontalPart(code));
      VerticalCrs heights = vertical(Integer.parseInt(row.get(VERTICAL_PART))).orElseThrow();
      return part.as(spelling, part.datum().withHeights(heights), part.area());
    }
    Datum datum = EpsgDatums.withCode(Integer.parseInt(row.get(DATUM)));
    Area area = Area.parse(row.get(AREA));
    double unit = number(row, UNIT);
    if (kind.startsWith("lonlat")) {
      return new GeographicCrs(spelling, name, datum, area, unit, kind.equals("lonlat-3d"));
    }
    if (kind.equals("geocentric")) {
      return new GeocentricCrs(spelling, name, datum, area);
    }
    ProjectedCrs crs = plane(row).on(datum, spelling, name, area);
    return code == TONGA_MAP_GRID
        ? new ProjectedCrs(
            spelling, name, datum, area, crs.projection(), crs.axes(), Zone.NONE, crs.plane())
        : crs;
  }

  private static Plane plane(List<String> row) {
    ProjectionMethod method =
        ProjectionMethod.withCode(Integer.parseInt(row.get(METHOD))).orElseThrow();
    Map<ParameterRole, Double> values = new EnumMap<>(ParameterRole.class);
    for (Parameter parameter : method.parameters()) {
      String key = parameter.code() + "=";
      row.stream()
          .filter(cell -> cell.startsWith(key))
          .forEach(
              cell ->
                  values.put(parameter.role(), Double.parseDouble(cell.substring(key.length()))));
    }
    String directions = row.get(DIRECTIONS);
    return new Plane(
        new ProjectionDefinition(method, values),
        number(row, UNIT),
        directions.contains("w") ? -1 : 1,
        directions.contains("s") ? -1 : 1);
  }

  /** The code of the same plane on the same datum, if EPSG has one. Slow: meant for messages. */
  public static Optional<String> spellingOf(ProjectedCrs plane) {
    return currentOn(plane.datum())
        .filter(
            crs ->
                crs instanceof ProjectedCrs candidate
                    && candidate.projection().equals(plane.projection())
                    && candidate.axes().equals(plane.axes()))
        .map(ReferenceSystem::spelling)
        .findFirst();
  }

  public static Optional<GeographicCrs> geographicOn(Datum datum) {
    return SYSTEMS
        .rowsWith("0\tlonlat\t" + datum.code())
        .findFirst()
        .map(row -> (GeographicCrs) crs(codeOf(row)));
  }

  /** The served systems on a datum that are not deprecated. */
  public static Stream<ReferenceSystem> currentOn(Datum datum) {
    return CURRENT.computeIfAbsent(datum.code(), EpsgTable::readCurrentOn).stream();
  }

  private static List<ReferenceSystem> readCurrentOn(int datum) {
    String datumCode = Integer.toString(datum);
    return SYSTEMS
        .rowsWith(datumCode)
        .filter(
            row ->
                isServed(row)
                    && !row.get(KIND).equals("compound")
                    && row.get(DATUM).equals(datumCode)
                    && row.get(DEPRECATED).equals("0"))
        .map(row -> crs(codeOf(row)))
        .toList();
  }

  private static double number(List<String> row, int column) {
    return Double.parseDouble(row.get(column));
  }
}
