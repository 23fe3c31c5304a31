package io.zoneshift.crs;

import java.util.Optional;

/** What Esri calls EPSG's systems and datums, by their codes. Thread-safe. */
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

  /** A geodetic datum or a vertical one. */
  public static Optional<String> datum(int code) {
    return cell(code, DATUM);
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
