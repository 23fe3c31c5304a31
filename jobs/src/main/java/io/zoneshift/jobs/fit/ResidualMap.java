package io.zoneshift.jobs.fit;

import io.zoneshift.fit.FitResult;
import io.zoneshift.fit.Residual;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.text.Numbers;
import io.zoneshift.via.FitModel;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.owasp.encoder.Encode;

/** Draws a fit's residuals as SVG: arrows on the plane, and bars for heights. */
final class ResidualMap {
  private static final int WIDTH = 900;
  private static final int HEIGHT = 620;
  private static final int BORDER = 80;
  private static final double LONGEST_ARROW = 60;
  // With more points than this, a square of the picture shows only its worst.
  private static final int MOST_DRAWN = 1500;
  private static final double SQUARE = 18;
  private static final int MOST_LABELLED = 60;
  private static final int LONGEST_LABEL = 24;
  // Computed coordinates agree to their rounding, which is not worth an arrow.
  private static final double LEAST_METRES = 1e-3;
  private static final String FITTED = "#124a85";
  private static final String SUSPECTED = "#c01818";
  private static final String CHECKED = "#b86e00";

  private final FitResult result;
  private final Set<String> suspects;
  private final DoubleSummaryStatistics east;
  private final DoubleSummaryStatistics north;
  private final double pixelsPerUnit;

  /** A residual as it is drawn, in metres. */
  private record Arrow(Residual point, double east, double north, String colour) {
    double length() {
      return StrictMath.hypot(east, north);
    }
  }

  ResidualMap(FitResult result) {
    this.result = result;
    suspects = Set.copyOf(result.blunders());
    east = result.residuals().stream().mapToDouble(Residual::mapEast).summaryStatistics();
    north = result.residuals().stream().mapToDouble(Residual::mapNorth).summaryStatistics();
    pixelsPerUnit =
        Math.min(
            (WIDTH - 2 * BORDER) / (east.getMax() - east.getMin()),
            (HEIGHT - 2 * BORDER) / (north.getMax() - north.getMin()));
  }

  Stream<String> figures() {
    List<String> figures = new ArrayList<>();
    if (result.file().model() != FitModel.HEIGHT) {
      figures.add(
          figure(
              result.interpolates() ? "Held-out errors" : "Residuals",
              true,
              at -> new Arrow(at, at.east(), at.north(), CHECKED)));
    }
    if (result.file().heights()) {
      figures.add(
          figure(
              "Residuals of height: a bar rises where the given height is above the fitted one",
              false,
              at -> new Arrow(at, 0, at.up(), CHECKED)));
    }
    return figures.stream();
  }

  private String figure(String caption, boolean heads, Function<Residual, Arrow> arrowOf) {
    List<Arrow> fitted =
        result.residuals().stream().map(at -> coloured(arrowOf.apply(at))).toList();
    double longest =
        Math.max(LEAST_METRES, fitted.stream().mapToDouble(Arrow::length).max().orElseThrow());
    List<Arrow> all =
        Stream.concat(fitted.stream(), result.checks().stream().filter(this::isInView).map(arrowOf))
            .toList();
    Collection<Arrow> drawn = all.size() > MOST_DRAWN ? worstOfEachSquare(all) : all;
    double pixelsPerMetre = (all.size() > MOST_DRAWN ? SQUARE * 1.5 : LONGEST_ARROW) / longest;
    StringBuilder svg = new StringBuilder();
    drawn.forEach(arrow -> svg.append(draw(arrow, pixelsPerMetre, heads, all.size())));
    double key = round(LONGEST_ARROW / pixelsPerMetre);
    svg.append(scale(20, key * pixelsPerMetre, "residual of " + Numbers.plain(key) + " m"));
    double ground = round(WIDTH / 5.0 / pixelsPerUnit);
    svg.append(
        scale(
            WIDTH / 2.0,
            ground * pixelsPerUnit,
            Numbers.plain(ground)
                + (result.file().sourcePlane() == null ? "°" : " m on the ground")));
    return ("<figure><svg role=\"img\" aria-label=\"%1$s\" viewBox=\"0 0 %2$d %3$d\" font-size=\"12\">%4$s</svg>"
            + "<figcaption><b>%1$s</b><span>Grid north is up. Blue: fitted. Red: suspected. Orange: left out, and dashed where cut short.%5$s</span></figcaption></figure>")
        .formatted(
            caption,
            WIDTH,
            HEIGHT,
            svg,
            drawn.size() == all.size()
                ? ""
                : " Of %s, each small square shows its worst."
                    .formatted(Words.counted(all.size(), "point")));
  }

  private Arrow coloured(Arrow arrow) {
    Residual at = arrow.point();
    String colour = suspects.contains(at.name()) ? SUSPECTED : FITTED;
    return result.interpolates()
        ? new Arrow(at, known(at.leftOutEast()), known(at.leftOutNorth()), colour)
        : new Arrow(at, arrow.east(), arrow.north(), colour);
  }

  private static double known(double metres) {
    return Double.isNaN(metres) ? 0 : metres;
  }

  private boolean isInView(Residual at) {
    return Double.isFinite(at.length())
        && Math.abs(x(at) - WIDTH / 2.0) < WIDTH / 2.0
        && Math.abs(y(at) - HEIGHT / 2.0) < HEIGHT / 2.0;
  }

  private Collection<Arrow> worstOfEachSquare(List<Arrow> arrows) {
    Map<List<Integer>, Arrow> worst =
        arrows.stream()
            .collect(
                Collectors.toMap(
                    arrow ->
                        List.of(
                            (int) (x(arrow.point()) / SQUARE), (int) (y(arrow.point()) / SQUARE)),
                    arrow -> arrow,
                    (one, other) -> one.length() >= other.length() ? one : other,
                    LinkedHashMap::new));
    return worst.values();
  }

  private String draw(Arrow arrow, double pixelsPerMetre, boolean head, int count) {
    double wanted = arrow.length() * pixelsPerMetre;
    double length = Math.min(wanted, 2 * LONGEST_ARROW);
    double barb = Math.min(6, length / 2);
    String path =
        "M0 0H%s".formatted(pixels(length))
            + (head
                ? "m-%1$s -%2$sl%1$s %2$sl-%1$s %2$s".formatted(pixels(barb), pixels(barb / 2))
                : "");
    String name = arrow.point().name();
    String bare = name.replaceFirst(" \\((line|row) \\d+\\)$", "");
    boolean labelled = count <= MOST_LABELLED || arrow.colour().equals(SUSPECTED);
    return ("<g transform=\"translate(%s %s)\" fill=\"%s\"><title>%s</title><circle r=\"%s\"/>"
            + "<path transform=\"rotate(%s)\" d=\"%s\" fill=\"none\" stroke=\"%3$s\" stroke-width=\"%s\"%s/>%s</g>\n")
        .formatted(
            pixels(x(arrow.point())),
            pixels(y(arrow.point())),
            arrow.colour(),
            Encode.forXml(name),
            count <= MOST_LABELLED ? "3" : "1.5",
            pixels(Math.toDegrees(StrictMath.atan2(-arrow.north(), arrow.east()))),
            path,
            head ? "1.3" : "3",
            wanted > length ? " stroke-dasharray=\"5 3\"" : "",
            labelled
                ? "<text x=\"6\" y=\"%d\">%s</text>"
                    .formatted(
                        arrow.north() > 0 ? 14 : -6,
                        Encode.forXml(StringUtils.abbreviate(bare, "…", LONGEST_LABEL)))
                : "");
  }

  private static String scale(double left, double length, String label) {
    return "<path d=\"M%s %dv5h%sv-5\" fill=\"none\" stroke=\"#1c2430\"/><text x=\"%s\" y=\"%d\">%s</text>"
        .formatted(
            pixels(left),
            HEIGHT - 17,
            pixels(length),
            pixels(left + length + 8),
            HEIGHT - 10,
            label);
  }

  /** The largest of 1, 2 or 5 times a power of ten that is no more than a length. */
  private static double round(double length) {
    int exponent = (int) Math.floor(StrictMath.log10(length));
    double leading = length / StrictMath.pow(10, exponent);
    return BigDecimal.valueOf(leading >= 5 ? 5 : leading >= 2 ? 2 : 1, -exponent).doubleValue();
  }

  private double x(Residual at) {
    return WIDTH / 2.0 + pixelsPerUnit * (at.mapEast() - (east.getMin() + east.getMax()) / 2);
  }

  private double y(Residual at) {
    return HEIGHT / 2.0 - pixelsPerUnit * (at.mapNorth() - (north.getMin() + north.getMax()) / 2);
  }

  private static String pixels(double value) {
    return Numbers.fixed(value, 1);
  }
}
