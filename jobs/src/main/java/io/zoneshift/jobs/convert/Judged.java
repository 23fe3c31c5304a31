package io.zoneshift.jobs.convert;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.when;

import io.zoneshift.Status;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.jobs.columns.Place;
import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.runtime.Tasks;
import io.zoneshift.jobs.survey.Tally;
import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.FlatRows;
import io.zoneshift.spark.catalyst.Registry;
import io.zoneshift.spark.function.Plans;
import io.zoneshift.spark.function.Points;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Rows of the input, each with what becomes of its position. Nothing is computed until a stage
 * asks, and then only the columns that it needs are read.
 *
 * @param rows the columns of {@link Input#rows} and those named here; for a geometry also those of
 *     {@link GeometryJudge}
 */
record Judged(Dataset<Row> rows, boolean geometry) {
  /** The converted point, or a geometry's first vertex; NULL for a bad one or none. */
  static final List<String> TARGET = List.of("target0", "target1", "target2");

  /** The source point as doubles; of a geometry, the first vertex or the one that was refused. */
  static final List<String> SOURCE = List.of("source0", "source1", "source2");

  /** The source tile of a good point; otherwise NULL. */
  static final String TILE = "tile";

  /** A status code, or {@link Points#ALL_NULL}. */
  static final String STATUS = "status";

  /** The fields that every verdict begins with, all doubles. */
  static final List<String> VERDICT =
      Stream.of(TARGET, List.of(TILE, STATUS), SOURCE).flatMap(List::stream).toList();

  static Judged of(Dataset<Row> rows, Plans plans, Place place) {
    SparkSession spark = rows.sparkSession();
    Evaluator judge =
        place instanceof Place.Geometry shape
            ? new GeometryJudge(plans, shape.binary(), shape.iso())
            : new PointJudge(
                new Points(plans, place.columns().size() == 3), plans.constant().grid());
    Column call =
        place instanceof Place.Points points
            ? Registry.apply(spark, "zoneshift_judge", judge, points.numbers().values())
            : Registry.apply(
                spark,
                "zoneshift_judge",
                judge,
                Arguments::passBytes,
                Input.column(place.columns().get(0)));
    Column verdict = col("verdict");
    Column malformed = col(Input.MALFORMED).isNotNull();
    Map<String, Column> added = new LinkedHashMap<>();
    Stream.of(((StructType) judge.type()).fieldNames())
        .forEach(name -> added.put(name, verdict.getField(name)));
    added.put(
        TILE, when(functions.not(malformed), verdict.getField(TILE).cast(DataTypes.LongType)));
    added.put(
        STATUS,
        when(malformed, (long) Status.MALFORMED_ROW.code())
            .otherwise(verdict.getField(STATUS).cast(DataTypes.LongType)));
    return new Judged(
        rows.withColumn("verdict", call).withColumns(added).drop("verdict"),
        place instanceof Place.Geometry);
  }

  static Column isRejected() {
    return col(STATUS).gt((long) StatusCode.OK);
  }

  /** Tasks that each give a packed {@link Tally}, whose digest sums this hash of a row. */
  JavaRDD<byte[]> tallies(Column hash) {
    List<Column> columns = new ArrayList<>(List.of(col(STATUS), col(TILE), hash));
    Stream.of(SOURCE, TARGET, geometry ? GeometryJudge.MEASURES : List.<String>of())
        .flatMap(List::stream)
        .map(functions::col)
        .forEach(columns::add);
    boolean measured = geometry;
    return FlatRows.fold(
        rows.select(columns.toArray(Column[]::new)), row -> Tasks.pack(tally(row, measured)));
  }

  private static Tally tally(FlatRows row, boolean measured) {
    Tally tally = new Tally();
    while (row.next()) {
      if (row.whole(0) != StatusCode.OK) {
        tally.addOther((byte) row.whole(0), row.whole(2));
        continue;
      }
      if (tally.addGood(row.whole(1), row.whole(2), row.number(6))) {
        tally.offer(
            row.number(3),
            row.number(4),
            row.number(5),
            row.number(6),
            row.number(7),
            row.number(8));
      }
      if (measured) {
        tally.areas().add(row.number(9) != 0, row.number(10), row.number(11));
      }
    }
    return tally;
  }
}
