package io.zoneshift.jobs.engine;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.VerticalCrs;
import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.ColumnRole;
import io.zoneshift.jobs.position.ColumnSearch;
import io.zoneshift.jobs.position.FurtherPairs;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.position.HeightNames;
import io.zoneshift.jobs.position.PointColumns;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.plan.Request;
import io.zoneshift.text.Numbers;
import io.zoneshift.via.Route;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataTypes;

/**
 * Refuses an input whose rows would all convert, and yet give a wrong output.
 *
 * @param earlier the manifest of the run that wrote the input
 * @param passedOver the other layers that the output has unchanged
 */
record InputChecks(
    OutputPlan plan, JobSpec spec, Optional<Manifest> earlier, List<Layer> passedOver) {
  private static final double COARSEST_METRES = 0.01;
  // On a Gauss-Krüger plane, a geodesic of this length is within 10 cm of its chord.
  private static final double LONGEST_GEODESIC_METRES = 10_000;

  /** Refuses columns that would be left stale or mislabelled, for rows in these systems. */
  void requireSoundColumns(List<ReferenceSystem> sources) throws IOException {
    if (earlier.isPresent()) {
      String site =
          spec.transform().withSite(new ChecksummedFiles(plan.cluster().storage())).site();
      sources.forEach(source -> DeclaredCrs.requireAgreement(earlier.get(), plan, source, site));
    }
    List<String> passing = passingColumns();
    requireNoStaleHeights(passing);
    requireNoRelabelledHeights(passing);
    if (!sources.stream().allMatch(plan.request().target()::equals)) {
      requireNoFurtherPair(passing);
      requireNoStaleCoordinates(passing);
      requireNoPairPassedOver();
    }
    requireNoRelabelledDefault();
    List<String> others = new ArrayList<>(plan.layer().names());
    others.removeAll(convertedNames());
    if (new Headers(others).namesPosition() || others.stream().anyMatch(this::isGeometry)) {
      plan.warnings()
          .accept(
              "Only %s converted: other columns that hold coordinates or geometry stay in their old CRS."
                  .formatted(String.join(" and ", convertedNames())));
    }
  }

  private List<String> convertedNames() {
    return plan.convertedColumns().stream().map(plan.layer().names()::get).toList();
  }

  private ColumnSearch search() {
    return spec.searchIn(plan.layer(), plan.cluster());
  }

  private boolean isGeometry(String column) {
    return plan.layer().geometry(column).isPresent();
  }

  /** Refuses coarse floats and long geodesics, which only the pass can find. */
  void requireSoundValues(SplitResult pass) {
    for (int i = 0; i < plan.positions().size() && !spec.allowances().coarse(); i++) {
      List<Integer> columns = plan.positions().get(i).columns();
      for (int axis = 0; axis < columns.size(); axis++) {
        if (plan.layer().typeOf(columns.get(axis)).equals(DataTypes.FloatType)) {
          requireFineFloats(columns.get(axis), axis, pass.tallies().get(i).tiles());
        }
      }
    }
    String name =
        convertedNames().stream()
            .filter(own -> plan.layer().geometry(own).filter(GeometryColumn::spherical).isPresent())
            .collect(Collectors.joining("', '"));
    double longest = pass.areas().longestGeodesic();
    if (longest > LONGEST_GEODESIC_METRES) {
      throw JobException.refused(
          "The edges of '%s' are geodesics up to %s km long, and in this output they would be straight lines. Densify them to %s km first, or write GeoParquet in longitude and latitude."
              .formatted(
                  name,
                  Numbers.fixed(longest / 1000, 0),
                  Numbers.fixed(LONGEST_GEODESIC_METRES / 1000, 0)));
    }
    if (longest > 0) {
      plan.warnings()
          .accept(
              "The edges of '"
                  + name
                  + "' were geodesics, and are now straight lines between the converted vertices.");
    }
  }

  /** By the samples of the tiles, as a row that was rejected may hold any number. */
  private void requireFineFloats(int column, int axis, List<TileTally> tiles) {
    double largest =
        tiles.stream()
            .flatMap(tile -> tile.sample().stream())
            .mapToDouble(point -> Math.abs(point.coordinates[axis]))
            .max()
            .orElse(0);
    double step = Math.ulp((float) largest);
    double metres = axis < 2 ? plan.request().source().metric().distance(0, 0, 0, step) : step;
    if (metres > COARSEST_METRES) {
      throw JobException.refused(
          "The column '%s' holds 32-bit floats, which at %s are %s m apart. Export it again as doubles or decimals; or, if that is fine enough, add --allow-coarse."
              .formatted(
                  plan.layer().names().get(column),
                  Numbers.fixed(largest, 0),
                  Numbers.fixed(metres, 2)));
    }
  }

  /** The columns that are neither converted nor left on purpose. */
  private List<String> passingColumns() {
    List<String> names = plan.layer().names();
    List<Integer> settled = new ArrayList<>(plan.convertedColumns());
    Headers others = Headers.ofAll(passedOver.stream());
    spec.allowances().leave().stream()
        .filter(name -> new Headers(names).has(name) || !others.has(name))
        .forEach(name -> settled.add(new Headers(names).indexOf("--leave", name)));
    return IntStream.range(0, names.size())
        .filter(index -> !settled.contains(index))
        .mapToObj(names::get)
        .toList();
  }

  private void requireNoStaleHeights(List<String> passing) {
    Request request = plan.request();
    Route route = request.route();
    boolean oneDatum = request.source().datum().isSharedWith(request.target().datum());
    if (route.keepsPosition() || (oneDatum && !route.carriesHeights())) {
      return;
    }
    List<String> stale = passing.stream().filter(this::holdsEllipsoidalHeights).toList();
    if (!stale.isEmpty()) {
      boolean convertible =
          route.carriesHeights()
              && !request.needsHeight()
              && request.source().datum().heights() == null
              && plan.position() instanceof PointColumns;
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
    if (!request.needsHeight()
        && declared().filter(ReferenceSystem::isThreeDimensional).isPresent()) {
      throw JobException.refused(
          "The input says that its Z is an ellipsoidal height, which the datum shift changes, but --from %s is 2D. Leave --from out, or add --height ellipsoidal."
              .formatted(request.source().spelling()));
    }
  }

  private Optional<ReferenceSystem> declared() {
    return DeclaredCrs.column(plan.layer(), spec.columns())
        .flatMap(own -> GeometryColumn.systemOf(own.crs()));
  }

  private boolean holdsEllipsoidalHeights(String column) {
    String named = spec.columns().height();
    Request request = plan.request();
    return HeightNames.isEllipsoidal(column)
        || (named != null
            && named.strip().equalsIgnoreCase(column.strip())
            && !request.needsHeight()
            && request.source().datum().heights() == null)
        || (earlierHeights().anyMatch(column::equals)
            && earlier.flatMap(Manifest::target).map(crs -> crs.datum().heights()).isEmpty());
  }

  /** The column whose heights the run that wrote the input converted. */
  private Stream<String> earlierHeights() {
    return earlier.stream().flatMap(manifest -> manifest.coordinateColumns().stream().skip(2));
  }

  private void requireNoRelabelledHeights(List<String> passing) {
    Request request = plan.request();
    Optional<VerticalCrs> known =
        declared()
            .or(
                () ->
                    earlier
                        .filter(manifest -> earlierHeights().anyMatch(convertedNames()::contains))
                        .flatMap(Manifest::target))
            .map(crs -> crs.datum().heights());
    if (known.isPresent() && request.needsHeight() && request.source().datum().heights() == null) {
      throw JobException.refused(
          "The input says that its heights are levelled (%s), but this run would take them as ellipsoidal. Give them after a plus in --from, and a geoid as --via."
              .formatted(known.get().name()));
    }
    Headers headers = new Headers(passing);
    List<String> left =
        Stream.concat(
                headers.candidates(ColumnRole.HEIGHT).stream().map(passing::get),
                passing.stream().filter(HeightNames::isLevelled))
            .filter(name -> !HeightNames.isEllipsoidal(name))
            .distinct()
            .toList();
    if (!left.isEmpty()
        && request.source().datum().heights() != null
        && request.route().changesHeights()) {
      plan.warnings()
          .accept("Any heights in " + String.join(", ", left) + " stay in their old system.");
    }
  }

  /** Finds such a pair by its values, whatever its names. */
  private void requireNoFurtherPair(List<String> passing) throws IOException {
    Request request = plan.request();
    List<String> names = plan.layer().names();
    List<Integer> among =
        IntStream.range(0, names.size())
            .filter(
                column ->
                    passing.contains(names.get(column))
                        && !names.get(column).endsWith(OutputColumns.SOURCE_ENDING))
            .filter(column -> !plan.layer().tileColumns().contains(names.get(column)))
            .boxed()
            .toList();

    Optional<List<Integer>> pair =
        FurtherPairs.find(search(), plan.position(), request.source().metric(), among);
    if (pair.isPresent()) {
      String list = pair.get().stream().map(names::get).collect(Collectors.joining(","));
      throw JobException.refused(
          "The columns %s hold coordinates of the source too, and would stay in it with nothing to show that. To convert them add --also %1$s, which must name east first; if they are to stay add --leave %1$s."
              .formatted(list));
    }
  }

  private void requireNoPairPassedOver() throws IOException {

    Headers left = new Headers(spec.allowances().leave());
    for (Layer other : passedOver) {
      List<String> pair =
          FurtherPairs.findIn(other, search(), plan.position(), plan.request().source().metric())
              .orElse(List.of())
              .stream()
              .map(other.names()::get)
              .toList();
      if (!pair.stream().allMatch(left::has)) {
        throw JobException.refused(
            "'%s' holds coordinates of the source in %s, and would stay in it beside what is converted. Convert one layer at a time with --layer, or in a workbook head them easting and northing; if they are to stay add --leave %2$s."
                .formatted(other.name().orElse(""), String.join(",", pair)));
      }
    }
  }

  /**
   * In a tree, {@code --from} may be meant for the other files, and both kinds of degrees would
   * convert.
   */
  private void requireNoRelabelledDefault() {
    ReferenceSystem source = plan.request().source();
    if (Drivers.isTree(spec.output())
        && source.metric().angular()
        && declared().filter(own -> !source.reads(own)).isPresent()) {
      throw JobException.refused(
          "A file that names no CRS is in WGS 84 by its standard, but --from is %s. Convert it apart from the tree."
              .formatted(source.spelling()));
    }
  }

  /** Old coordinates beside new ones of the same kind would be taken for new ones. */
  private void requireNoStaleCoordinates(List<String> passing) {
    ReferenceSystem source = plan.request().source();
    ReferenceSystem target = plan.request().target();
    if (spec.columns().namesPosition() || !source.fields().equals(target.fields())) {
      return;
    }
    // GeoParquet names each geometry column's own CRS.
    List<String> unlabelled =
        passing.stream().filter(name -> !plan.labelled() || !isGeometry(name)).toList();
    Headers headers = new Headers(unlabelled);
    Stream<String> named =
        Stream.of(
                List.of(ColumnRole.GEOMETRY),
                List.of(ColumnRole.X, ColumnRole.Y),
                source.metric().angular()
                    ? List.of(ColumnRole.LON, ColumnRole.LAT)
                    : List.of(ColumnRole.EASTING, ColumnRole.NORTHING))
            .filter(roles -> headers.firstOfEach(roles).isPresent())
            .flatMap(roles -> roles.stream().flatMap(role -> headers.candidates(role).stream()))
            .map(unlabelled::get);
    Stream<String> described = unlabelled.stream().filter(this::isGeometry);
    String stale = String.join(",", Stream.concat(named, described).distinct().toList());
    if (!stale.isEmpty()) {
      throw JobException.refused(
          "Only %s would be converted, and the coordinates in %s would stay in their old CRS with nothing to show it. To convert them too name them with --also or --geometry; if they are to stay add --leave %s."
              .formatted(String.join(" and ", convertedNames()), stale, stale));
    }
  }
}
