package io.zoneshift.benchmarks;

import io.zoneshift.jobs.cli.Commands;
import io.zoneshift.jobs.message.Terminal;
import java.io.BufferedReader;
import java.io.PrintWriter;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/**
 * What the job is compared with: Spark's own copies, and Sedona. Each reads Parquet and writes
 * Parquet.
 */
record Peers(SparkSession spark) {
  static final String FROM = "EPSG:28406";
  static final String TO = "EPSG:28407";
  static final String SYSTEMS = "'" + FROM + "', '" + TO + "'";

  static Peers start(String cores) {
    SparkSession spark =
        SparkSession.builder()
            .master("local[" + cores + "]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 4)
            .config(
                "spark.sql.extensions",
                "io.zoneshift.spark.ZoneshiftExtensions,org.apache.sedona.sql.SedonaSqlExtensions")
            .getOrCreate();
    spark.sparkContext().setLogLevel("OFF");
    return new Peers(spark);
  }

  Dataset<Row> copy(String input) {
    return spark.read().parquet(input);
  }

  Dataset<Row> sortedCopy(String input) {
    return copy(input)
        .withColumn("tile", functions.expr("zs_tile(easting, northing, '" + FROM + "')"))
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

  /** Zoneshift's whole job, with its verification and publishing. */
  static void convert(String input, String output, String layout) {
    StringWriter printed = new StringWriter();
    Terminal terminal =
        new Terminal(
            new BufferedReader(new StringReader("")),
            new PrintWriter(printed),
            new PrintWriter(printed),
            false);
    if (Commands.run(
            new String[] {
              "convert",
              "--input",
              input,
              "--output",
              output,
              "--from",
              FROM,
              "--to",
              TO,
              "--layout",
              layout
            },
            terminal)
        != 0) {
      throw new IllegalStateException(printed.toString());
    }
    if (Boolean.getBoolean("stages")) {
      System.err.print(printed);
    }
  }

  /** One cold run: who, the input, the output, the layout and the number of cores. */
  public static void main(String[] arguments) {
    Peers peers = start(arguments[4]);
    if (arguments[0].equals("zoneshift")) {
      convert(arguments[1], arguments[2], arguments[3]);
    } else {
      (arguments[0].equals("sedona") ? peers.bySedona(arguments[1]) : peers.copy(arguments[1]))
          .write()
          .parquet(arguments[2]);
    }
    peers.spark.stop();
  }
}
