package io.zoneshift.benchmarks;

import java.nio.file.Path;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;

/** Times the SQL functions against a bare scan and Sedona. The argument is a folder to work in. */
public final class SqlRaces {
  private static final int ROUNDS = Integer.getInteger("rounds", 5);
  private static final long ROWS = Long.getLong("rows", 10_000_000);

  private final SparkPeer peers =
      SparkPeer.start("io.zoneshift.spark.ZoneshiftExtensions," + SparkPeer.SEDONA);
  private final Registers registers;

  private SqlRaces(Path folder) {
    registers = new Registers(peers.spark(), folder);
  }

  public static void main(String[] arguments) throws Exception {
    SqlRaces races = new SqlRaces(Path.of(arguments[0]));
    races.requireAgreement();
    races.sql();
    races.polygons();
    races.peers.spark().stop();
  }

  /** Sedona's series is a short one, which is centimetres off this far from the meridian. */
  private void requireAgreement() {
    String input = registers.narrow(100_000, false);
    requireWithin(peers.byFunction(input), peers.bySedona(input), 0.1);
  }

  private static void requireWithin(Dataset<Row> one, Dataset<Row> other, double metres) {
    long agreeing =
        one.as("a")
            .join(other.as("b"), "id")
            .where("hypot(a.easting - b.easting, a.northing - b.northing) <= " + metres)
            .count();
    if (agreeing != other.count() || agreeing != one.count()) {
      throw new IllegalStateException("The contenders' outputs differ.");
    }
  }

  private void sql() throws Exception {
    for (boolean ordered : new boolean[] {false, true}) {
      String input = registers.narrow(ROWS, ordered);
      new Race("SQL to noop, %,d rows, %s, s".formatted(ROWS, ordered ? "ordered" : "shuffled"))
          .add("zs_transform", discard(() -> peers.byFunction(input)))
          .add("bare scan", discard(() -> peers.copy(input)))
          .add("Sedona", discard(() -> peers.bySedona(input)))
          .warm()
          .run(ROUNDS);
    }
  }

  private void polygons() throws Exception {
    String input = registers.parcels(ROWS / 10);
    String ours = "zs_transform_geometry(geometry, " + SparkPeer.SYSTEMS + ")";
    String sedonas = SparkPeer.PARCEL_BY_SEDONA;
    if (!peers
        .copy(input)
        .limit(10_000)
        .where(
            "NOT ST_HausdorffDistance(ST_GeomFromWKB(%s), ST_GeomFromWKB(%s)) < 0.1"
                .formatted(ours, sedonas))
        .isEmpty()) {
      throw new IllegalStateException("The contenders' polygons differ.");
    }
    new Race("SQL to noop, %,d polygons of 17 vertices, s".formatted(ROWS / 10))
        .add("zs_transform_geometry", discard(() -> peers.copy(input).selectExpr(ours)))
        .add("Sedona", discard(() -> peers.copy(input).selectExpr(sedonas)))
        .warm()
        .run(ROUNDS);
  }

  private Race.Lap discard(Supplier<Dataset<Row>> rows) {
    return () ->
        Race.seconds(() -> rows.get().write().format("noop").mode(SaveMode.Overwrite).save());
  }
}
