package io.zoneshift.benchmarks;

import io.zoneshift.Crs;
import io.zoneshift.Transform;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;

/** Lists the conversions that the kernel is timed on, with seeded points for each. */
public enum Case {
  ZONE("EPSG:28406", "EPSG:28407", "", 6.5e6, 6.788e6, 4.92e6, 5.808e6),
  LONLAT("EPSG:4284", "EPSG:28406", "", 30, 36, 44.5, 52.5),
  HELMERT("EPSG:28406", "EPSG:32636", "EPSG:5044", 6.3e6, 6.7e6, 4.92e6, 5.808e6),
  LAMBERT("EPSG:2154", "EPSG:4171/utm/31n", "", 4e5, 9e5, 6.2e6, 7e6),
  /** A tenth of these lie in a tile that two target zones divide. */
  ZONES("sk42/gk6", "sk42/gk3", "", 6.29e6, 6.71e6, 4.92e6, 5.808e6),
  GRID("EPSG:31467", "EPSG:25832", "EPSG:15948", 3.42e6, 3.65e6, 5.33e6, 5.9e6),
  GEOID("EPSG:4937", "EPSG:25832+7837", "EPSG:9925", 8.5, 11.5, 48.2, 53.2);

  static final int POINTS = 1 << 17;

  /** The directory with PROJ-data's de_adv_BETA2007.tif and de_bkg_gcg2016.tif. */
  static final String GRIDS = Objects.requireNonNullElse(System.getenv("GRIDS"), ".");

  private static final int STRIP = 2048;

  final String from;
  final String to;
  final String via;
  private final double west;
  private final double east;
  private final double south;
  private final double north;

  Case(String from, String to, String via, double west, double east, double south, double north) {
    this.from = from;
    this.to = to;
    this.via = via;
    this.west = west;
    this.east = east;
    this.south = south;
    this.north = north;
  }

  Transform transform(String method) {
    return Transform.between(
        Crs.parse(from),
        Crs.parse(to),
        via.isEmpty()
            ? Map.of("method", method)
            : Map.of("method", method, "via", via, "grids", GRIDS));
  }

  boolean needsGrids() {
    return this == GRID || this == GEOID;
  }

  /**
   * Eastings, northings and heights: at random, or in order along a strip of the area at a time.
   */
  double[][] points(boolean ordered) {
    SplittableRandom random = new SplittableRandom(1);
    double[][] points = new double[3][POINTS];
    for (int i = 0; i < POINTS; i++) {
      double across = ordered ? (i % STRIP + random.nextDouble()) / STRIP : random.nextDouble();
      double up = ordered ? (double) i / POINTS : random.nextDouble();
      points[0][i] = west + across * (east - west);
      points[1][i] = south + up * (north - south);
      points[2][i] = 500 * across;
    }
    return points;
  }
}
