package io.zoneshift.jobs.position;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.CartesianCrs;
import io.zoneshift.crs.Metric;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.geometry.Feature;
import io.zoneshift.geometry.Features;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.plan.Plan;
import io.zoneshift.tile.TileId;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Converts a column of geometries: WKB if it is binary, and else WKT or hexadecimal WKB.
 *
 * @param straightens whether edges that were geodesics become straight lines
 */
public record GeometryCells(int column, boolean text, Form form, boolean straightens)
    implements Position {

  /**
   * How geometries are written.
   *
   * @param labelled whether the output names their CRS, so that bytes go out as ISO WKB with no
   *     SRID
   * @param binary whether text, too, goes out as ISO WKB
   * @param decimals null to keep every digit
   */
  public record Form(boolean labelled, boolean binary, @Nullable Integer decimals)
      implements Serializable {
    public static final Form PLAIN = new Form(false, false, null);
  }

  /** For a target with that metric. */
  public static GeometryCells of(Layer layer, int column, Form form, Metric target) {
    String name = layer.names().get(column);
    Optional<GeometryColumn> declared = layer.geometry(name);
    String encoding = declared.map(GeometryColumn::encoding).orElse(GeometryColumn.WKB);
    if (!encoding.equalsIgnoreCase(GeometryColumn.WKB)) {
      throw JobException.refused(
          "The column '%s' has the encoding '%s', which is not one of GeoParquet's. Save it with WKB."
              .formatted(name, encoding));
    }
    boolean text = layer.typeOf(column) instanceof StringType;
    if (!text && !(layer.typeOf(column) instanceof BinaryType)) {
      throw JobException.usage(
          "The column '%s' is %s, but a geometry must be binary or text."
              .formatted(name, layer.typeOf(column).sql()));
    }
    boolean spherical = declared.filter(GeometryColumn::spherical).isPresent();
    return new GeometryCells(
        column, text, form, spherical && !(form.labelled() && target.angular()));
  }

  @Override
  public List<Integer> columns() {
    return List.of(column);
  }

  public boolean writesText() {
    return text && !form.binary();
  }

  /** Null for a cell that is NULL or blank. */
  private static byte @Nullable [] bytesOf(@Nullable Object cell) {
    return cell instanceof UTF8String own
        ? own.trimAll().numBytes() == 0 ? null : own.getBytes()
        : (byte[]) cell;
  }

  @Override
  public void convert(RowPlans plans, List<Cells> cells, int size, ConvertedRows result) {
    Features features = result.features;
    int[] rows = new int[size];
    for (int row = 0; row < size; ) {
      features.clear();
      int count = 0;
      Plan plan = plans.of(row);
      for (int source = plans.sourceOf(row);
          row < size && !features.isFull() && plans.sourceOf(row) == source;
          row++) {
        byte[] geometry = bytesOf(cells.get(0).get(row));
        result.points.statuses[row] =
            geometry == null ? StatusCode.NO_COORDINATES : StatusCode.UNKNOWN_CRS;
        result.geometries[row] = null;
        if (geometry != null && plan != null) {
          features.add(plan, geometry, text);
          rows[count++] = row;
        }
      }
      if (plan != null) {
        features.convert(plan);
        for (int i = 0; i < count; i++) {
          note(plan, features.get(i), rows[i], result);
        }
      }
    }
  }

  private void note(Plan plan, Feature feature, int row, ConvertedRows result) {
    double[] source = feature.sourcePoint();
    double[] image = feature.targetPoint();
    for (int axis = 0; axis < source.length; axis++) {
      result.points.source[axis][row] = source[axis];
      result.points.image[axis][row] = image[axis];
    }
    result.points.statuses[row] = feature.status();
    result.faults[row] = feature.fault();
    if (feature.status() <= StatusCode.OK) {
      Optional.ofNullable(form.decimals()).ifPresent(feature::round);
      byte[] written = form.binary() ? feature.writeBinary() : feature.write(form.labelled());
      result.geometries[row] = writesText() ? UTF8String.fromBytes(written) : written;
      result.boxes[row] = feature.box();
    }
    if (feature.status() == StatusCode.OK) {
      ReferenceSystem from = plan.request().source();
      result.tiles[row] = plan.grid().tileOf(source);
      result.straddles[row] = feature.straddles();
      result.areasBefore[row] = feature.areaBefore() * squareMetres(from);
      result.areasAfter[row] = feature.areaAfter() * squareMetres(plan.request().target());
      result.straightened[row] = straightens ? feature.longestEdge(from.metric()) : 0;
    }
  }

  /** NaN where there is no plane. */
  private static double squareMetres(ReferenceSystem crs) {
    Metric metric = crs.metric();
    return metric.angular() || crs instanceof CartesianCrs
        ? Double.NaN
        : metric.unit() * metric.unit();
  }

  @Override
  public long[] tiles(RowPlans plans, List<Cells> cells, int size) {
    List<double[]> points = points(cells, size);
    long[] tiles = new long[size];
    for (int row = 0; row < size; row++) {
      Plan plan = plans.of(row);
      tiles[row] =
          plan == null || points.get(row).length == 0
              ? TileId.NONE
              : plan.grid().tileOf(points.get(row));
    }
    return tiles;
  }

  @Override
  public List<double[]> points(List<Cells> cells, int size) {
    Feature feature = new Feature();
    return IntStream.range(0, size)
        .mapToObj(
            row ->
                Optional.ofNullable(bytesOf(cells.get(0).get(row)))
                    .flatMap(geometry -> feature.firstVertex(geometry, text))
                    .orElse(new double[0]))
        .toList();
  }
}
