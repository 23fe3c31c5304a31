package io.zoneshift.jobs.convert;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.CartesianCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.geometry.Feature;
import io.zoneshift.jobs.geo.GeoMetadata;
import io.zoneshift.plan.Plan;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.spark.function.Plans;
import io.zoneshift.spark.function.Points;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Everything about a geometry in one call: the fields of {@link Judged#VERDICT}, then those named
 * here.
 */
record GeometryJudge(Plans plans, boolean binary, boolean iso) implements Evaluator {
  /** Whether it straddles a zone, and its areas in square metres; NaN where there is no plane. */
  static final List<String> MEASURES = List.of("straddles", "area_before", "area_after");

  /** The converted geometry. The sides of its box follow, by GeoParquet's names. */
  static final String GEOMETRY = "geometry";

  private static final ThreadLocal<Feature> FEATURES =
      ThreadLocal.withInitial(() -> new Feature(true));

  @Override
  public DataType type() {
    StructType type = new StructType();
    for (String name :
        Stream.of(Judged.VERDICT, MEASURES, GeoMetadata.SIDES).flatMap(List::stream).toList()) {
      type = type.add(name, DataTypes.DoubleType);
    }
    return type.add(GEOMETRY, binary ? DataTypes.BinaryType : DataTypes.StringType);
  }

  @Override
  public boolean evaluate(Frame frame) {
    @Nullable Object[] fields =
        new Object[Judged.VERDICT.size() + MEASURES.size() + GeoMetadata.SIDES.size() + 1];
    int status = Judged.VERDICT.indexOf(Judged.STATUS);
    byte[] given = frame.bytes(0);
    String text = given == null || binary ? "" : new String(given, UTF_8);
    fields[status] = (double) Points.ALL_NULL;
    frame.result = RowFactory.create(fields);
    if (given == null || (!binary && text.isBlank())) {
      return true;
    }
    Plan plan = plans.constant();
    Feature feature = FEATURES.get();
    fields[fields.length - 1] =
        iso
            ? feature.convertToIso(plan, given)
            : binary ? feature.convert(plan, given) : feature.convert(plan, text);
    put(fields, status + 1, feature.sourcePoint());
    if (feature.status() != StatusCode.OK) {
      fields[status] = (double) feature.status();
      return true;
    }
    // GeoParquet wants a box for every geometry, even an empty one.
    put(fields, Judged.VERDICT.size() + MEASURES.size(), feature.box());
    if (!feature.isEmpty()) {
      put(fields, 0, feature.targetPoint());
      put(fields, status - 1, (double) plan.grid().tileOf(feature.sourcePoint()), StatusCode.OK);
      put(
          fields,
          Judged.VERDICT.size(),
          feature.straddles() ? 1 : 0,
          feature.areaBefore() * squareMetres(plan.request().source()),
          feature.areaAfter() * squareMetres(plan.request().target()));
    }
    return true;
  }

  private static double squareMetres(ReferenceSystem crs) {
    return crs.metric().angular() || crs instanceof CartesianCrs
        ? Double.NaN
        : crs.metric().unit() * crs.metric().unit();
  }

  private static void put(@Nullable Object[] fields, int first, double... values) {
    for (int i = 0; i < values.length; i++) {
      fields[first + i] = values[i];
    }
  }
}
