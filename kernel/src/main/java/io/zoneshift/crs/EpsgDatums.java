package io.zoneshift.crs;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds EPSG's geodetic datums and ensembles, by code and by their names there and at Esri.
 * Thread-safe.
 */
public final class EpsgDatums {
  private static final int NAME = 1;
  private static final int AXIS = 2;
  private static final int INVERSE_FLATTENING = 3;
  private static final int PRIME_MERIDIAN = 4;
  private static final int ELLIPSOID = 5;
  private static final int DEPRECATED = 6;
  private static final int ENSEMBLE = 7;
  private static final int ENSEMBLE_ACCURACY = 8;
  private static final int FIRST_ALIAS = 9;

  private static final double MERIDIAN_SLACK_DEGREES = 1e-8;

  private static final CodeTable TABLE = CodeTable.load("epsg-datums.tsv");

  private EpsgDatums() {}

  /** By its own code, such as 6326. */
  public static Datum withCode(int code) {
    if (!TABLE.has(code)) {
      throw new DefinitionException(
          "EPSG:" + code + " is not a datum in EPSG " + TABLE.version() + ".");
    }
    return of(TABLE.row(code));
  }

  /**
   * The datum of a name, unless the ellipsoid or the prime meridian given beside it is another's.
   */
  public static Optional<Datum> named(String name, Ellipsoid ellipsoid, double primeMeridian) {
    String key = key(name);
    // An alias may be another datum's own name, or belong to a deprecated datum and its successor.
    Map<Integer, List<Datum>> byRank =
        ByName.ROWS.getOrDefault(key, List.of()).stream()
            .filter(row -> fits(of(row), ellipsoid, primeMeridian))
            .collect(
                Collectors.groupingBy(
                    row ->
                        (key(row.get(NAME)).equals(key) ? 0 : 2)
                            + Integer.parseInt(row.get(DEPRECATED)),
                    TreeMap::new,
                    Collectors.mapping(EpsgDatums::of, Collectors.toList())));
    return byRank.values().stream()
        .findFirst()
        .filter(best -> best.size() == 1)
        .map(best -> best.get(0));
  }

  /**
   * Whether a datum has an ellipsoid and a prime meridian, as far as a writer's rounding allows.
   */
  public static boolean fits(Datum datum, Ellipsoid ellipsoid, double primeMeridian) {
    return datum.ellipsoid().isCloseTo(ellipsoid)
        && Math.abs(datum.primeMeridian() - primeMeridian) < MERIDIAN_SLACK_DEGREES;
  }

  /** EPSG's name for the ellipsoid of a datum. */
  public static Optional<String> ellipsoidName(Datum datum) {
    return datum.isListed()
        ? Optional.of(TABLE.row(datum.code()).get(ELLIPSOID))
        : Optional.empty();
  }

  /** The code of the ensemble that a datum is a realisation of, or 0. */
  static int ensembleOf(Datum datum) {
    return datum.isListed() ? Integer.parseInt(TABLE.row(datum.code()).get(ENSEMBLE)) : 0;
  }

  /** How many metres an ensemble's realisations may be apart; 0 for any other listed datum. */
  public static double ensembleAccuracy(Datum datum) {
    return Double.parseDouble(TABLE.row(datum.code()).get(ENSEMBLE_ACCURACY));
  }

  /** Built when a definition first names a datum. */
  private static final class ByName {
    static final Map<String, List<List<String>>> ROWS =
        TABLE
            .rows()
            .flatMap(
                row -> names(row).map(EpsgDatums::key).distinct().map(key -> Map.entry(key, row)))
            .collect(
                Collectors.groupingBy(
                    Map.Entry::getKey,
                    Collectors.mapping(Map.Entry::getValue, Collectors.toList())));
  }

  /** A name without what dialects differ in. */
  static String key(String name) {
    // CH1903+ is not CH1903.
    return Names.key(
        name.replace("+", "plus")
            .replaceFirst("(?i)^D_", "")
            .replaceFirst("(?i)[ _]ensemble$", ""));
  }

  private static Stream<String> names(List<String> row) {
    return Stream.concat(Stream.of(row.get(NAME)), row.stream().skip(FIRST_ALIAS));
  }

  private static Datum of(List<String> row) {
    Ellipsoid ellipsoid =
        Ellipsoid.ofInverseFlattening(
            Double.parseDouble(row.get(AXIS)), Double.parseDouble(row.get(INVERSE_FLATTENING)));
    double primeMeridian = Double.parseDouble(row.get(PRIME_MERIDIAN));
    return row.get(NAME).startsWith("Not specified")
        ? Datum.bare(row.get(ELLIPSOID), ellipsoid, primeMeridian)
        : new Datum(Integer.parseInt(row.get(0)), row.get(NAME), ellipsoid, primeMeridian);
  }
}
