package io.zoneshift.fit;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.shift.Helmert;
import io.zoneshift.via.FitFile;
import io.zoneshift.via.FitModel;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.algorithm.ConvexHull;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;

/**
 * Fits a model to common points.
 *
 * @param checked whether to check areas of use and prefixes
 * @param heights whether both sides have heights, which not every model uses
 */
public record Fitting(
    FitSide source, FitSide target, FitModel model, boolean checked, boolean heights) {
  private static final int FEWEST_POINTS = 3;
  private static final double LEAST_WIDTH_PER_LENGTH = 1e-3;
  // A fit holds a tenth of its diameter beyond its points, within these bounds.
  private static final double MARGIN_SHARE = 0.1;
  private static final double LEAST_MARGIN = 100;
  private static final double MOST_MARGIN = 50_000;

  public Fitting {
    if (model == FitModel.HELMERT && (source.isLocal() || target.isLocal())) {
      throw new DefinitionException(
          "--model helmert works in space, where a local plane has no place. Use similarity, affine or tin.");
    }
  }

  /**
   * Throws a {@link FitException} if the points allow no fit.
   *
   * @param excluded points that take no part, and only check the result
   */
  public FitResult run(List<CommonPoint> points, List<CommonPoint> excluded, boolean dropBlunders) {
    Network given = Network.of(source, target, model, points, checked, fitsHeights());
    Network network = given.with(DuplicatePoints.merge(given.marks()));
    int merged = points.size() - network.marks().size();
    FitResult result = fit(network, List.of(), excluded, merged);
    if (!dropBlunders || result.blunders().isEmpty()) {
      return result;
    }
    Set<String> suspects = Set.copyOf(result.blunders());
    return fit(
        network.with(
            network.marks().stream().filter(mark -> !suspects.contains(mark.name())).toList()),
        network.marks().stream().filter(mark -> suspects.contains(mark.name())).toList(),
        excluded,
        merged);
  }

  /** A shift in space takes only ellipsoidal ones. */
  private boolean fitsHeights() {
    return heights
        && (model == FitModel.HEIGHT
            || (model == FitModel.HELMERT && !source.isLevelled() && !target.isLevelled()));
  }

  private FitResult fit(
      Network network, List<Network.Mark> dropped, List<CommonPoint> excluded, int merged) {
    requireSpread(network);
    List<Network.Mark> marks = network.marks();
    LinearFit linear = linear(marks);
    Triangulation triangulation =
        model == FitModel.TIN ? new Triangulation(marks, ((PlaneFit) linear).map()) : null;
    Function<Network.Mark, double[]> miss =
        triangulation != null ? triangulation::miss : linear::miss;
    IntFunction<double[]> leftOut =
        triangulation != null ? triangulation::leftOut : linear::leftOut;
    List<Residual> residuals =
        IntStream.range(0, marks.size())
            .mapToObj(
                i -> network.residual(marks.get(i), miss.apply(marks.get(i)), leftOut.apply(i)))
            .toList();
    List<Network.Mark> blunders =
        triangulation != null
            ? Blunders.byNeighbours(marks, residuals, triangulation)
            : Blunders.byTest(marks, this::linear);
    Function<Network.Mark, Residual> check =
        mark -> network.residual(mark, miss.apply(mark), Residual.noMiss());
    return new FitResult(
        file(network, linear, residuals, triangulation),
        linear.estimates(),
        residuals,
        blunders.stream().map(Network.Mark::name).toList(),
        dropped.stream().map(check).toList(),
        excluded.stream()
            .map(point -> network.markOf(point).map(check).orElse(Residual.unknown(point.name())))
            .toList(),
        merged,
        triangulation == null ? List.of() : triangulation.folded());
  }

  private LinearFit linear(List<Network.Mark> marks) {
    return switch (model) {
      case HELMERT -> new HelmertFit(marks, fitsHeights());
      case HEIGHT -> new HeightFit(marks);
      case AFFINE -> new PlaneFit(marks, false);
      case SIMILARITY, TIN -> new PlaneFit(marks, true);
    };
  }

  private FitFile file(
      Network network,
      LinearFit linear,
      List<Residual> residuals,
      @Nullable Triangulation triangulation) {
    if (model == FitModel.HELMERT) {
      requireSmall(linear.estimates());
    }
    double validated =
        rms(residuals.stream().mapToDouble(Residual::leftOut).filter(Double::isFinite));
    Coordinate[] places =
        network.marks().stream()
            .map(mark -> new Coordinate(mark.source().plane()[0], mark.source().plane()[1]))
            .toArray(Coordinate[]::new);
    Geometry hull =
        new ConvexHull(network.planar() ? places : new Coordinate[0], new GeometryFactory())
            .getConvexHull()
            .norm()
            .reverse();
    return new FitFile(
        model,
        source.definition(),
        target.definition(),
        network.planar() ? network.source().definition() : null,
        model.mapsPlanes() ? network.target().definition() : null,
        fitsHeights(),
        linear.parameters(),
        rms(residuals.stream().mapToDouble(Residual::length)),
        Double.isNaN(validated) ? null : validated,
        Math.max(
            LEAST_MARGIN,
            Math.min(MOST_MARGIN, MARGIN_SHARE * hull.getEnvelopeInternal().getDiameter())),
        Stream.of(hull.getCoordinates())
            .skip(1)
            .map(corner -> new double[] {corner.x, corner.y})
            .toArray(double[][]::new),
        triangulation == null ? new double[0][] : triangulation.vertices(),
        triangulation == null ? new int[0][] : triangulation.triangles());
  }

  private static void requireSmall(List<Estimate> estimates) {
    try {
      Helmert.positionVector(estimates.stream().mapToDouble(Estimate::value).toArray());
    } catch (DefinitionException e) {
      throw new FitException(
          "The two sides differ by far more than two datums do. Check --from, --to and the order of the columns, or use --model similarity.");
    }
  }

  private void requireSpread(Network network) {
    List<Network.Mark> marks = network.marks();
    if (marks.size() < FEWEST_POINTS) {
      throw new FitException(
          "Too few points: a fit needs at least %d distinct ones, and there are %d."
              .formatted(FEWEST_POINTS, marks.size()));
    }
    boolean planar = network.planar();
    if (!planar && model != FitModel.HELMERT) {
      throw new FitException(
          "The points lie too far apart for one plane. "
              + (model.mapsPlanes() ? "Use --model helmert." : "Fit each region by itself."));
    }
    if (isLine(marks, mark -> planar ? mark.source().plane() : mark.source().space())
        || (planar && isLine(marks, mark -> mark.target().plane()))) {
      throw new FitException(
          "The points are collinear, or nearly: they say nothing of what happens beside their line. Add points off it.");
    }
    if (planar && new PlaneFit(marks, false).map().determinant() <= 0) {
      throw new FitException(
          "One side is a mirror image of the other. Give each side's columns east first.");
    }
  }

  private static boolean isLine(List<Network.Mark> marks, Function<Network.Mark, double[]> place) {
    double[] centre = LinearFit.centre(marks, place);
    double[][] offsets =
        marks.stream()
            .map(place)
            .map(at -> IntStream.range(0, at.length).mapToDouble(i -> at[i] - centre[i]).toArray())
            .toArray(double[][]::new);
    double[] spreads =
        new SingularValueDecomposition(MatrixUtils.createRealMatrix(offsets)).getSingularValues();
    return spreads[1] < LEAST_WIDTH_PER_LENGTH * spreads[0];
  }

  /** NaN for no lengths. */
  static double rms(DoubleStream lengths) {
    return Math.sqrt(lengths.map(length -> length * length).average().orElse(Double.NaN));
  }
}
