package io.zoneshift.jobs.convert;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.max;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.Metric;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.geometry.Extent;
import io.zoneshift.jobs.columns.Heights;
import io.zoneshift.jobs.columns.Place;
import io.zoneshift.jobs.geo.GeoMetadata;
import io.zoneshift.jobs.headers.Headers;
import io.zoneshift.jobs.headers.Role;
import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.plan.Request;
import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.spark.catalyst.Registry;
import io.zoneshift.text.Numbers;
import io.zoneshift.via.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/**
 * Refuses an input whose rows would all convert, and yet give a wrong output.
 *
 * @param earlier the manifest of the run that wrote the input
 */
record InputChecks(Conversion conversion, ConvertFlags flags, Optional<Manifest> earlier) {
  private static final double COARSEST_METRES = 0.01;
  // On a Gauss-Krüger plane, a geodesic of this length is within 10 cm of its chord.
  private static final double LONGEST_GEODESIC_METRES = 10_000;

  void require() {
    List<String> passing = passingColumns();
    requireNoStaleHeights(passing);
    requireNoStaleCoordinates(passing);
    requireFineFloats();
    requireShortGeodesics();
  }

  /** Those that are neither converted nor left on purpose. */
  private List<String> passingColumns() {
    List<String> names = conversion.input().names();
    List<Integer> settled = new ArrayList<>(conversion.place().columns());
    Stream.ofNullable(flags.leave)
        .flatMap(list -> Stream.of(list.split(",", -1)))
        .forEach(name -> settled.add(new Headers(names).indexOf("--leave", name)));
    return IntStream.range(0, names.size())
        .filter(index -> !settled.contains(index))
        .mapToObj(names::get)
        .toList();
  }

  private void requireNoStaleHeights(List<String> passing) {
    Request request = conversion.request();
    Route route = request.route();
    boolean oneDatum = request.source().datum().isSharedWith(request.target().datum());
    if (route.isEmpty() || (oneDatum && !route.carriesHeights())) {
      return;
    }
    List<String> stale = passing.stream().filter(this::holdsEllipsoidalHeights).toList();
    if (!stale.isEmpty()) {
      boolean convertible =
          route.carriesHeights()
              && !request.needsHeight()
              && conversion.place() instanceof Place.Points;
      throw JobException.refused(
          "The column '%s' holds ellipsoidal heights, which the datum shift changes, but it would pass through unchanged.%s To keep it on the old ellipsoid add --leave %s."
              .formatted(
                  stale.get(0),
                  convertible
                      ? " To convert it add --height ellipsoidal --height-column "
                          + stale.get(0)
                          + "."
                      : "",
                  String.join(",", stale)));
    }
    Optional<ReferenceSystem> declared =
        DeclaredCrs.served(conversion.input().geo(), flags.columns);
    if (!request.needsHeight()
        && declared.filter(ReferenceSystem::isThreeDimensional).isPresent()) {
      throw JobException.refused(
          "The input says that its Z is an ellipsoidal height, which the datum shift changes, but --from %s is 2D. Leave --from out, or add --height ellipsoidal."
              .formatted(request.source().spelling()));
    }
  }

  private boolean holdsEllipsoidalHeights(String column) {
    String named = flags.columns.heightColumn();
    return Heights.isEllipsoidal(column)
        || (named != null
            && named.strip().equalsIgnoreCase(column.strip())
            && !conversion.request().needsHeight())
        || earlier.stream()
            .flatMap(manifest -> manifest.coordinateColumns().stream().skip(2))
            .anyMatch(column::equals);
  }

  /** Old coordinates beside new ones of the same kind would be taken for new ones. */
  private void requireNoStaleCoordinates(List<String> passing) {
    ReferenceSystem source = conversion.request().source();
    ReferenceSystem target = conversion.request().target();
    if (flags.columns.namesPlace()
        || source.equals(target)
        || !source.fields().equals(target.fields())) {
      return;
    }
    // GeoParquet names each geometry column's own CRS.
    GeoMetadata before = conversion.input().geo();
    GeoMetadata after = conversion.columns().geo();
    List<String> unlabelled =
        passing.stream().filter(name -> after == null || !after.columns().contains(name)).toList();
    Headers headers = new Headers(unlabelled);
    Stream<String> named =
        Stream.of(
                List.of(Role.GEOMETRY),
                List.of(Role.X, Role.Y),
                source.metric().angular()
                    ? List.of(Role.LON, Role.LAT)
                    : List.of(Role.EASTING, Role.NORTHING))
            .filter(roles -> roles.stream().noneMatch(role -> headers.candidates(role).isEmpty()))
            .flatMap(roles -> roles.stream().flatMap(role -> headers.candidates(role).stream()))
            .map(unlabelled::get);
    Stream<String> described =
        unlabelled.stream().filter(name -> before != null && before.columns().contains(name));
    String stale = String.join(",", Stream.concat(named, described).distinct().toList());
    if (!stale.isEmpty()) {
      throw JobException.refused(
          "Only %s would be converted, and the coordinates in %s would stay in their old CRS with nothing to show it. If that is meant add --leave %s."
              .formatted(String.join(" and ", conversion.sourceNames()), stale, stale));
    }
  }

  private void requireFineFloats() {
    Input input = conversion.input();
    List<Integer> columns = conversion.place().columns();
    for (int axis = 0; axis < columns.size() && !flags.allowCoarse; axis++) {
      if (input.schema().fields()[columns.get(axis)].dataType().equals(DataTypes.FloatType)) {
        // A row that will be rejected may hold any number.
        Dataset<Row> good =
            conversion.judge(input.rows()).rows().where(col(Judged.STATUS).equalTo(StatusCode.OK));
        double largest = largest(good, abs(col(Judged.SOURCE.get(axis))));
        double step = Math.ulp((float) largest);
        double metres =
            axis < 2 ? conversion.request().source().metric().distance(0, 0, 0, step) : step;
        if (metres > COARSEST_METRES) {
          throw JobException.refused(
              "The column '%s' holds 32-bit floats, which at %s are %s m apart. Export it again as doubles or decimals; or, if that is fine enough, add --allow-coarse."
                  .formatted(
                      conversion.sourceNames().get(axis),
                      Numbers.fixed(largest, 0),
                      Numbers.fixed(metres, 2)));
        }
      }
    }
  }

  private void requireShortGeodesics() {
    Input input = conversion.input();
    GeoMetadata after = conversion.columns().geo();
    String name = conversion.sourceNames().get(0);
    Metric metric = conversion.request().source().metric();
    if (input.geo() == null
        || !input.geo().hasSphericalEdges(name)
        || (after != null && after.hasSphericalEdges(name))) {
      return;
    }
    Column edge =
        Registry.apply(
            input.rows().sparkSession(),
            "zoneshift_edge",
            new LongestEdge(metric),
            Arguments::passBytes,
            Input.column(conversion.place().columns().get(0)));
    double longest = largest(input.rows(), edge);
    if (longest > LONGEST_GEODESIC_METRES) {
      throw JobException.refused(
          "The edges of '%s' are geodesics up to %s km long, and in this output they would be straight lines. Densify them to %s km first, or write GeoParquet in longitude and latitude."
              .formatted(
                  name,
                  Numbers.fixed(longest / 1000, 0),
                  Numbers.fixed(LONGEST_GEODESIC_METRES / 1000, 0)));
    }
  }

  /** 0 if there is no value. */
  private static double largest(Dataset<Row> rows, Column value) {
    Row found = rows.agg(max(value)).first();
    return found.isNullAt(0) ? 0 : found.getDouble(0);
  }

  private record LongestEdge(Metric metric) implements Evaluator {
    @Override
    public DataType type() {
      return DataTypes.DoubleType;
    }

    @Override
    public boolean evaluate(Frame frame) {
      byte[] geometry = frame.bytes(0);
      frame.numbers[0] = geometry == null ? 0 : Extent.longestEdge(geometry, metric);
      return true;
    }
  }
}
