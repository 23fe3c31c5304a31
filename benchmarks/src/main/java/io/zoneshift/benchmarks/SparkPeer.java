package io.zoneshift.benchmarks;

import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/**
 * Runs what Zoneshift is compared with on Spark: a bare session, a copy, plain or sorted, and
 * Sedona.
 */
record SparkPeer(SparkSession spark) {
  static final String SYSTEMS = "'EPSG:28406', 'EPSG:28407'";
  static final String PARCEL_BY_SEDONA =
      "ST_AsBinary(ST_Transform(ST_GeomFromWKB(geometry), " + SYSTEMS + "))";
  static final String SEDONA = "org.apache.sedona.sql.SedonaSqlExtensions";

  static SparkPeer start(String extensions) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 4)
            .config("spark.sql.extensions", extensions)
            .getOrCreate();
    spark.sparkContext().setLogLevel("OFF");
    return new SparkPeer(spark);
  }

  Dataset<Row> copy(String input) {
    return spark.read().parquet(input);
  }

  Dataset<Row> sortedCopy(String input) {
    return copy(input)
        .withColumn(
            "tile", functions.expr("floor(northing / 24000) * 10000 + floor(easting / 24000)"))
        .orderBy("tile");
  }

  Dataset<Row> bySedona(String input) {
    return moved(
        input,
        "ST_Transform(ST_Point(easting, northing), " + SYSTEMS + ")",
        "ST_X(moved)",
        "ST_Y(moved)");
  }

  Dataset<Row> byFunction(String input) {
    return moved(
        input,
        "zs_transform(easting, northing, " + SYSTEMS + ")",
        "moved.easting",
        "moved.northing");
  }

  private Dataset<Row> moved(String input, String call, String easting, String northing) {
    return copy(input)
        .withColumn("moved", functions.expr(call))
        .withColumns(
            Map.of("easting", functions.expr(easting), "northing", functions.expr(northing)))
        .drop("moved");
  }

  private Dataset<Row> parcelsBySedona(String input) {
    return copy(input).withColumn("geometry", functions.expr(PARCEL_BY_SEDONA));
  }

  /** One cold run: session, copy, sorted or sedona; then the input and the output. */
  public static void main(String[] arguments) {
    String input = arguments[1];
    SparkPeer peer = start(arguments[0].equals("sedona") ? SEDONA : "");
    switch (arguments[0]) {
      case "session" -> peer.spark.sql("SELECT 1").collectAsList();
      case "copy" -> peer.copy(input).write().parquet(arguments[2]);
      case "sorted" -> peer.sortedCopy(input).write().parquet(arguments[2]);
      default -> {
        boolean parcels = List.of(peer.copy(input).columns()).contains("geometry");
        (parcels ? peer.parcelsBySedona(input) : peer.bySedona(input))
            .write()
            .parquet(arguments[2]);
      }
    }
    peer.spark.stop();
  }
}
