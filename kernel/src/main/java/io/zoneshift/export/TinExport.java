package io.zoneshift.export;

import io.zoneshift.crs.CartesianCrs;
import io.zoneshift.crs.Metric;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Degrees;
import io.zoneshift.geodesy.Longitudes;
import io.zoneshift.grid.GridFile;
import io.zoneshift.grid.Tin;
import io.zoneshift.spelling.ProjJsonWriter;
import io.zoneshift.text.Numbers;
import io.zoneshift.via.Via;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.locationtech.jts.geom.Envelope;

/**
 * Samples a transform as a triangulation from the source's coordinates to the target's, and
 * measures that. If it has triangles of its own, those are kept, and divided where they bend.
 */
final class TinExport {
  static final String ENDS_AT_HULL =
      "The triangulation ends at the hull of its points. Zoneshift also converts a margin around a fit.";

  private static final double AIM_METRES = 1e-3;
  private static final double OWN_AIM_METRES = 1e-4;
  private static final double COARSEST = 16;
  // A quarter of a million triangles, which are 12 MB of text.
  private static final double FINEST = 350;
  // A triangulation has one answer for a position, and must give it from sea level to this height.
  private static final double HIGHEST_METRES = 5000;
  // The image of a box bulges a little between the points that find it.
  private static final double BULGE_SHARE = 1e-5;
  private static final int DECIMALS = 6;

  private final ExactTransform original;
  private final Path output;
  private final Predicate<double[]> whole;
  private final Envelope area;
  private final Map<String, String> about = new LinkedHashMap<>();
  private final boolean changesHeights;

  TinExport(ExactTransform original, Path output) {
    original.requireFixedZones("a triangulation");
    this.original = original;
    this.output = output;
    whole = original.whole();
    changesHeights = original.request().needsHeight() && !original.route().isEmpty();
    area = ExportArea.regional(original, "a triangulation");
    describe("input_crs", original.source());
    describe("output_crs", original.target());
  }

  private void describe(String member, ReferenceSystem crs) {
    if (crs instanceof CartesianCrs) {
      throw new DefinitionException(
          "%s has three axes in space, and a triangulation lies on a surface. Use --format proj."
              .formatted(crs.spelling()));
    }
    double seam = 180 + crs.datum().primeMeridian();
    if (crs.metric().angular()
        && original.startsInDegrees()
        && (area.getWidth() >= 360 || (area.getMinX() < seam && seam < area.getMaxX()))) {
      throw new DefinitionException(
          "The area crosses 180°, where the longitudes of %s jump and a triangulation can't. Give an --area on one side, or use --format proj."
              .formatted(crs.spelling()));
    }
    definitionOf(crs).ifPresent(definition -> about.put(member, definition));
  }

  /** In a form that PROJ reads, if there is one. */
  private static Optional<String> definitionOf(ReferenceSystem crs) {
    if (crs.spelling().matches("(EPSG|ESRI):\\d+(\\+\\d+)?")) {
      return Optional.of(crs.spelling());
    }
    return ProjJsonWriter.codeOf(crs).stream()
        .mapToObj(code -> "EPSG:" + code)
        .findFirst()
        .or(() -> ProjJsonWriter.write(crs));
  }

  Export make() {
    List<Triangles> all = Triangles.of(original);
    boolean hasGrids =
        original.route().legs().stream()
            .flatMap(leg -> leg.shift().files().stream())
            .anyMatch(file -> !file.header().triangulated());
    return all.size() == 1 && !hasGrids
        ? onOwn(all.get(0))
        : Export.refined(fineness -> onLattice(all, fineness), COARSEST, FINEST, AIM_METRES);
  }

  private boolean isBetweenOwnSystems() {
    List<ReferenceSystem> own =
        Optional.ofNullable(original.request().options().via())
            .flatMap(Via::ownSystems)
            .orElse(List.of());
    return own.stream().anyMatch(original.source()::reads)
        && own.stream().anyMatch(original.target()::reads);
  }

  private Export onOwn(Triangles own) {
    double aim = isBetweenOwnSystems() ? OWN_AIM_METRES : AIM_METRES;
    Predicate<double[]> toSource = own.toPlace().and(original.fromPlace());
    Bisection divided = new Bisection(own, vertex -> rowAt(vertex, toSource), this::missBetween);
    // Within a triangle the miss may be a third more, and the figure has its allowances.
    divided.refine(aim / 2.5, (int) (FINEST * FINEST));
    Envelope box = new Envelope();
    List<double[]> converted =
        divided.samples().stream().filter(row -> Double.isFinite(row[2])).toList();
    converted.forEach(row -> box.expandToInclude(row[0], row[1]));
    Export export =
        measured(
            divided.samples(),
            divided.triangles().corners(),
            box,
            true,
            gauge -> {
              divided.triangles().probe(gauge, original.fromPlace(), 1);
              // Bent slivers may overlap, and a reader is free to take any of them.
              gauge.allowFor(divided.worstMetres() * 4 / 3);
            });
    int lost = divided.samples().size() - converted.size();
    if (lost > 0) {
      export =
          export.noting(
              "It leaves out the triangles around %d vertices that can't be converted, as in a fold."
                  .formatted(lost));
    }
    if (export.worst().metres() > aim) {
      export =
          export.noting(
              "Its triangles bend too much in these coordinates for its size limit. --format proj is exact.");
    }
    return export.noting(ENDS_AT_HULL);
  }

  /** Its image is NaN if it has none. */
  private double[] rowAt(double[] vertex, Predicate<double[]> toSource) {
    double[] from = vertex.clone();
    boolean placed = toSource.test(from);
    tidy(from, original.source());
    double[] to = from.clone();
    if (!(placed && whole.test(to))) {
      Arrays.fill(to, Double.NaN);
    }
    tidy(to, original.target());
    return row(from[0], from[1], to);
  }

  private double missBetween(double[] row, double[] other) {
    double[] middle = new double[5];
    for (int i = 0; i < row.length; i++) {
      middle[i] = (row[i] + other[i]) / 2;
    }
    double[] image = {middle[0], middle[1], 0};
    return Double.isFinite(middle[2]) && whole.test(image)
        ? DifferenceGauge.metresBetween(
            image, Arrays.copyOfRange(middle, 2, 5), original.target().metric())
        : 0;
  }

  private static void tidy(double[] point, ReferenceSystem crs) {
    for (int i = 0; i < point.length; i++) {
      point[i] = TinWriter.tidied(point[i], i < 2 ? crs.metric().mostMetresPerUnit() : 1);
    }
  }

  private Export onLattice(List<Triangles> kinks, double fineness) {
    boolean angular = original.source().metric().angular();
    Envelope box =
        Boxes.image(area, original.fromPlace(), angular && original.source().metric().unit() == 1);
    if (box.getArea() == 0) {
      throw ExportArea.unconverted();
    }
    box.expandBy(angular ? 0 : BULGE_SHARE * box.maxExtent());
    // Beyond a grid's edge only the shifts need be continued: the projections go on by themselves.
    Predicate<double[]> unshifted = original.unshifted().and(this::intoAreasTurn);
    Predicate<double[]> shifted = whole.and(this::intoAreasTurn);
    SampleLattice lattice =
        SampleLattice.ofSquares(
            box,
            angular ? Degrees.cos(area.centre().y) : 1,
            fineness,
            point -> {
              double[] base = point.clone();
              boolean converted = unshifted.test(base) && shifted.test(point);
              point[0] -= base[0];
              point[1] -= base[1];
              return converted;
            });
    List<double[]> vertices = new ArrayList<>();
    List<int[]> triangles = new ArrayList<>();
    for (int node = 0; node < lattice.nodes(); node++) {
      int column = lattice.columnOf(node);
      int row = lattice.rowOf(node);
      double[] to = {lattice.east(column), lattice.north(row), 0};
      boolean known = lattice.isKnown(node) && unshifted.test(to);
      to[0] = known ? shortened(to[0] + lattice.value(node, 0), original.target()) : Double.NaN;
      to[1] = known ? shortened(to[1] + lattice.value(node, 1), original.target()) : Double.NaN;
      to[2] = known ? Numbers.rounded(lattice.value(node, 2), DECIMALS) : Double.NaN;
      vertices.add(
          row(
              shortened(lattice.east(column), original.source()),
              shortened(lattice.north(row), original.source()),
              to));
      int opposite = lattice.node(column + 1, row + 1);
      if (opposite >= 0) {
        triangles.add(new int[] {node, node + 1, opposite});
        triangles.add(new int[] {node, opposite, opposite - 1});
      }
    }
    return measured(
        vertices,
        triangles,
        box,
        false,
        gauge -> {
          lattice.probe(gauge);
          kinks.forEach(own -> own.probe(gauge, original.fromPlace(), 2 * fineness));
        });
  }

  /** A longitude on the area's edge at 180° must not jump to the other side. */
  private boolean intoAreasTurn(double[] image) {
    Metric metric = original.target().metric();
    if (metric.angular() && original.startsInDegrees()) {
      double middle =
          Longitudes.normalize(area.centre().x - original.target().datum().primeMeridian());
      image[0] -= 360 / metric.unit() * Math.rint((image[0] * metric.unit() - middle) / 360);
    }
    return true;
  }

  /** To a micrometre, which saves a third of the text. */
  private static double shortened(double value, ReferenceSystem crs) {
    return Numbers.rounded(
        value, DECIMALS + (int) Math.ceil(StrictMath.log10(crs.metric().mostMetresPerUnit())));
  }

  private double[] row(double east, double north, double[] image) {
    return Arrays.copyOf(
        new double[] {east, north, image[0], image[1], image[2]}, changesHeights ? 5 : 4);
  }

  /**
   * Writes the triangles whose vertices all have an image, and reads them back.
   *
   * @param endsAtHull whether it is known to leave out a part of the box
   */
  private Export measured(
      List<double[]> vertices,
      List<int[]> triangles,
      Envelope box,
      boolean endsAtHull,
      Consumer<DifferenceGauge> peaks) {
    List<double[]> kept = new ArrayList<>();
    int[] index = new int[vertices.size()];
    for (int i = 0; i < index.length; i++) {
      index[i] = Double.isFinite(vertices.get(i)[2]) ? kept.size() : -1;
      if (index[i] >= 0) {
        kept.add(vertices.get(i));
      }
    }
    List<int[]> covering =
        triangles.stream()
            .map(corners -> new int[] {index[corners[0]], index[corners[1]], index[corners[2]]})
            .filter(corners -> IntStream.of(corners).allMatch(corner -> corner >= 0))
            .toList();
    if (covering.isEmpty()) {
      throw ExportArea.unconverted();
    }
    double byHeight = dependenceOnHeight(kept);
    byte[] content = TinWriter.write(about, kept, covering);
    Tin written = GridFile.open(output.toString(), path -> new ByteArrayInputStream(content)).tin();
    DifferenceGauge gauge =
        new DifferenceGauge(
            box,
            (east, north) -> {
              double metres =
                  DifferenceGauge.miss(
                      new double[] {east, north, 0},
                      whole,
                      written::forward,
                      original.target().metric());
              return endsAtHull && Double.isInfinite(metres) ? Double.NaN : metres;
            });
    peaks.accept(gauge);
    return new Export(
        Map.of(output, content),
        String.format(
            Locale.ROOT,
            "a triangulation of %,d vertices and %,d triangles",
            kept.size(),
            covering.size()),
        ExportArea.describe(
            endsAtHull ? Boxes.image(box, original.toPlace(), original.startsInDegrees()) : area,
            original),
        gauge.finish(
            byHeight,
            point -> original.toPlace().test(point) ? original.describePlace(point) : "its edge"),
        List.of());
  }

  /** The metres by which the answer for a high point is not that at height 0, raised. */
  private double dependenceOnHeight(List<double[]> vertices) {
    double most = 0;
    for (int i = 0; changesHeights && i < vertices.size(); i += 1 + vertices.size() / 1000) {
      double[] low = {vertices.get(i)[0], vertices.get(i)[1], 0};
      double[] high = {low[0], low[1], HIGHEST_METRES};
      if (whole.test(low) && whole.test(high)) {
        low[2] += HIGHEST_METRES;
        most = Math.max(most, DifferenceGauge.metresBetween(low, high, original.target().metric()));
      }
    }
    if (most > AIM_METRES / 2) {
      throw new DefinitionException(
          "From %s to %s the change depends on a point's height, by %s m in %s, and that of a triangulation on its position alone. Use --format proj, or 2D systems."
              .formatted(
                  original.source().spelling(),
                  original.target().spelling(),
                  Numbers.fixed(most, 4),
                  Numbers.plain(HIGHEST_METRES)));
    }
    return most;
  }
}
