package io.zoneshift.benchmarks;

import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/** Writes seeded inputs in zone 6 once, and keeps them in a folder. */
record Registers(SparkSession spark, Path folder) {
  private static final String POINTS =
      "SELECT id, 6500000D + pmod(xxhash64(id), 280000000) / 1000D easting, 4920000D + pmod(xxhash64(id, 1), 880000000) / 1000D northing FROM range(0, %d, 1, %d)";
  private static final long ROWS_PER_FILE = 2_500_000;

  String narrow(long rows, boolean ordered) {
    Dataset<Row> points = points(rows);
    return kept(
        "narrow-" + rows + (ordered ? "-ordered" : ""),
        ordered
            ? points
                .repartitionByRange(
                    files(rows), functions.floor(functions.col("northing").divide(1000)))
                .sortWithinPartitions(
                    functions.floor(functions.col("northing").divide(1000)),
                    functions.col("easting"))
            : points);
  }

  /** Polygons of 17 vertices, as WKB. */
  String parcels(long rows) {
    return kept(
        "parcels-" + rows,
        points(rows)
            .selectExpr(
                "id",
                "ST_AsBinary(ST_Buffer(ST_Point(easting, northing), 20D, false, 'quad_segs=4')) geometry"));
  }

  private Dataset<Row> points(long rows) {
    return spark.sql(POINTS.formatted(rows, files(rows)));
  }

  private static int files(long rows) {
    return (int) Math.max(4, rows / ROWS_PER_FILE);
  }

  private String kept(String name, Dataset<Row> rows) {
    Path path = folder.resolve(name);
    if (!Files.exists(path.resolve("_SUCCESS"))) {
      rows.write().mode(SaveMode.Overwrite).parquet(path.toString());
    }
    return path.toString();
  }
}
