package io.zoneshift.export;

import io.zoneshift.crs.Metric;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Degrees;
import io.zoneshift.geodesy.Longitudes;
import io.zoneshift.grid.Grid;
import io.zoneshift.grid.GridFile;
import io.zoneshift.shift.GridShift;
import io.zoneshift.via.Leg;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/** Samples the shift from the source's datum to the target's as an NTv2 grid, and measures that. */
final class Ntv2Export {
  private static final double AIM_METRES = 1e-3;
  private static final double COARSEST = 16;
  // A million nodes, which are 16 MB.
  private static final double FINEST = 1000;
  // Beside a pole a few metres are any angle, and no reader would believe such a node.
  private static final double MOST_DEGREES = 5;
  // PROJ rounds each node once more, to a float in radians.
  private static final double FLOAT_ROUNDING = 6e-8;
  private static final Metric DEGREES = new Metric(true, 1);

  private final ExactTransform original;
  private final Path output;
  private final Predicate<double[]> shift;
  private final Envelope area;
  private final Envelope withImage;

  Ntv2Export(ExactTransform original, Path output) {
    requireHorizontalShift(original);
    this.original = original;
    this.output = output;
    shift = original.shift();
    area = ExportArea.regional(original, "a grid");
    // On the way back, PROJ looks for a point in the grid before it has taken the shift off.
    withImage = area.copy();
    double[] offsets = {area.centre().x, area.centre().y, 0};
    if (toOffsets(offsets)
        && area.getWidth() < 360 - MOST_DEGREES
        && Math.max(-area.getMinY(), area.getMaxY()) < 90 - MOST_DEGREES) {
      withImage.translate(offsets[0], offsets[1]);
      withImage.expandToInclude(area);
    }
  }

  private static void requireHorizontalShift(ExactTransform original) {
    String from = original.source().spelling();
    String to = original.target().spelling();
    if (original.source().datum().isLocal() || original.target().datum().isLocal()) {
      throw new DefinitionException(
          "%s is a local plane, and has no longitudes and latitudes for an NTv2 grid. Use --format proj or tinshift."
              .formatted(original.startsInDegrees() ? to : from));
    }
    if (original.request().needsHeight() && !original.route().isEmpty()) {
      throw new DefinitionException(
          "From %s to %s heights change, and an NTv2 grid holds only longitudes and latitudes. Name the 2D systems and the horizontal steps alone, or use --format proj."
              .formatted(from, to));
    }
    if (original.route().isEmpty()
        && original.source().datum().agreesWith(original.target().datum())) {
      throw new DefinitionException(
          "%s and %s need no datum shift, so an NTv2 grid would hold only zeros. Use --format proj or tinshift."
              .formatted(from, to));
    }
  }

  Export make() {
    return Export.refined(this::sampled, COARSEST, FINEST, AIM_METRES);
  }

  private Export sampled(double fineness) {
    SampleLattice lattice =
        onNodesOfFirstGrid(fineness)
            .orElseGet(
                () ->
                    SampleLattice.ofSquares(
                        withImage, Degrees.cos(area.centre().y), fineness, this::toOffsets));
    byte[] content =
        Ntv2Writer.write(lattice, original.source().datum(), original.target().datum());
    Grid written =
        GridFile.open(output.toString(), path -> new ByteArrayInputStream(content)).grid();
    DifferenceGauge gauge =
        new DifferenceGauge(
            lattice.box(),
            (lon, lat) ->
                DifferenceGauge.miss(
                    new double[] {Longitudes.normalize(lon), lat, 0},
                    shift,
                    written::forward,
                    DEGREES));
    lattice.probe(gauge);
    Triangles.of(original).forEach(own -> own.probe(gauge, this::intoAreasTurn, 2 * fineness));
    return new Export(
        Map.of(output, content),
        String.format(
            Locale.ROOT,
            "an NTv2 grid of %,d by %,d nodes",
            lattice.columns() + 1,
            lattice.rows() + 1),
        ExportArea.describe(area, original),
        gauge.finish(FLOAT_ROUNDING * longestMetres(lattice), original::describePlace),
        List.of());
  }

  private boolean intoAreasTurn(double[] place) {
    place[0] = area.centre().x + Longitudes.normalize(place[0] - area.centre().x);
    return true;
  }

  private boolean toOffsets(double[] place) {
    double lon = place[0];
    double lat = place[1];
    place[0] = Longitudes.normalize(lon);
    boolean shifted = shift.test(place);
    place[0] = Longitudes.normalize(place[0] - lon);
    place[1] -= lat;
    return shifted && Math.abs(place[0]) + Math.abs(place[1]) < MOST_DEGREES;
  }

  private static double longestMetres(SampleLattice lattice) {
    return IntStream.range(0, lattice.nodes())
        .filter(lattice::isSampled)
        .mapToDouble(
            node ->
                Metric.MOST_METRES_PER_DEGREE
                    * StrictMath.hypot(
                        lattice.value(node, 0) * Degrees.cos(lattice.north(lattice.rowOf(node))),
                        lattice.value(node, 1)))
        .max()
        .orElse(0);
  }

  /** A grid that comes first has its kinks on lines of the lattice, where they cost nothing. */
  private Optional<SampleLattice> onNodesOfFirstGrid(double fineness) {
    List<Leg> legs = original.route().legs();
    if (legs.isEmpty() || !(legs.get(0).shift() instanceof GridShift first) || first.inverted()) {
      return Optional.empty();
    }
    Grid grid = first.files().get(0).grid();
    double wide = grid.finestSteps().get(0);
    double high = grid.finestSteps().get(1);
    double west = lineBefore(area.getMinX(), grid.header().extent().get(0), wide);
    double south = lineBefore(area.getMinY(), grid.header().extent().get(1), high);
    double columns = Math.max(1, Math.ceil((area.getMaxX() - west) / wide - 1e-6));
    double rows = Math.max(1, Math.ceil((area.getMaxY() - south) / high - 1e-6));
    double own = Math.sqrt(columns * rows);
    int parts = (int) Math.min(Math.max(1, fineness / own), FINEST / own);
    return parts == 0
        ? Optional.empty()
        : Optional.of(
            new SampleLattice(
                new Envelope(west, west + columns * wide, south, south + rows * high),
                (int) (columns * parts),
                (int) (rows * parts),
                this::toOffsets));
  }

  private static double lineBefore(double value, double origin, double step) {
    return origin + step * Math.floor((value - origin) / step + 1e-6);
  }
}
