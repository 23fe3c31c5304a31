package io.zoneshift.crs;

import java.util.Optional;
import java.util.stream.IntStream;

/** Tells what Esri calls EPSG's systems and datums, by their codes. Thread-safe. */
public final class EsriNames {
  private static final int SYSTEM = 1;
  private static final int DATUM = 2;
  private static final int ELLIPSOID = 3;
  private static final int MERIDIAN = 4;
  private static final CodeTable TABLE = CodeTable.load("esri-names.tsv");

  private EsriNames() {}

  public static Optional<String> system(int code) {
    return cell(code, SYSTEM);
  }

  /** The codes of the systems of a name. */
  public static IntStream codesOf(String system) {
    return TABLE
        .rowsWith(system)
        .filter(row -> row.get(SYSTEM).equals(system))
        .mapToInt(row -> Integer.parseInt(row.get(0)));
  }

  /** A geodetic datum or a vertical one. */
  public static Optional<String> datum(int code) {
    return cell(code, DATUM);
  }

  /** The datum, or its ensemble if Esri does not tell it from that. */
  public static Datum asKnown(Datum datum) {
    int ensemble = EpsgDatums.ensembleOf(datum);
    boolean merged =
        ensemble != 0 && datum(datum.code()).map(datum(ensemble).orElse("")::equals).orElse(true);
    return merged ? EpsgDatums.withCode(ensemble) : datum;
  }

  public static Optional<String> ellipsoid(Datum datum) {
    return cell(datum.code(), ELLIPSOID);
  }

  /** EPSG has the same names for prime meridians. */
  public static String meridian(Datum datum) {
    return datum.primeMeridian() == 0
        ? "Greenwich"
        : cell(datum.code(), MERIDIAN).orElse("unknown");
  }

  private static Optional<String> cell(int code, int column) {
    return Optional.of(code)
        .filter(TABLE::has)
        .flatMap(known -> TABLE.row(known).stream().skip(column).findFirst())
        .filter(name -> !name.isEmpty());
  }
}
