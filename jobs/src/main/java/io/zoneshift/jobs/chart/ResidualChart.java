package io.zoneshift.jobs.chart;

import io.zoneshift.jobs.message.Words;
import io.zoneshift.paper.Complex;
import io.zoneshift.paper.PaperTile;
import io.zoneshift.plan.Request;
import io.zoneshift.text.AngleFormat;
import io.zoneshift.text.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Draws Hunger's chart of one tile on an A3 sheet, which is enough to convert a point with a pocket
 * calculator.
 */
public record ResidualChart(Request request, long id, PaperTile tile) {
  private static final int LARGE = 160;
  private static final String TITLE = "Residual chart of tile ";
  private static final int SMALL = 72;
  private static final int NOTES_TOP = 207;

  /**
   * Whether the first lines of a file are those of a chart as it was drawn, and not edited since.
   */
  public static boolean begins(String text) {
    return text.lines().skip(2).limit(1).anyMatch(line -> line.startsWith("<title>" + TITLE));
  }

  public String toSvg() {
    String title =
        "%s%s: %s to %s"
            .formatted(TITLE, id, request.source().spelling(), request.target().spelling());
    SvgPage page = new SvgPage(420, 297, title);
    page.text("title", 30, 13, title);
    Isolines lines = new Isolines(tile.second(), tile.half());
    double centimetres = 100 * request.target().metric().unit();
    double largest = lines.largest() * centimetres;
    BigDecimal fine = interval(largest / 14);
    int steps = (int) (largest / fine.doubleValue()) + 1;
    Panel north = new Panel(page, 30, 26, LARGE, tile.half());
    Panel east = new Panel(page, 225, 26, LARGE, tile.half());
    Panel total = new Panel(page, 30, NOTES_TOP, SMALL, tile.half());
    north.frame("vx, cm: add to the northing", 2);
    east.frame("vy, cm: add to the easting", 2);
    total.frame("Total, cm: Cassini curves", 4);
    north.isolines(lines::north, centimetres, fine, -steps, steps);
    east.isolines(lines::east, centimetres, fine, -steps, steps);
    BigDecimal coarse = interval(largest / 6);
    total.isolines(
        lines::total, centimetres, coarse, 0, (int) (largest / coarse.doubleValue()) + 1);
    Stream.of(north, east, total).forEach(Panel::baseline);
    notes(page, 115, constants());
    notes(page, 225, instructions());
    scaleBar(page);
    return page.finish();
  }

  /** The next of 1, 2 and 5 times a power of ten. */
  private static BigDecimal interval(double least) {
    int power = (int) Math.floor(StrictMath.log10(least));
    return IntStream.of(1, 2, 5, 10)
        .mapToObj(digit -> BigDecimal.valueOf(digit).scaleByPowerOfTen(power))
        .filter(step -> step.doubleValue() >= least)
        .findFirst()
        .orElseThrow();
  }

  private static void notes(SvgPage page, double left, List<String> lines) {
    IntStream.range(0, lines.size())
        .forEach(i -> page.text(i == 0 ? "head" : "", left, NOTES_TOP - 3 + 4.8 * i, lines.get(i)));
  }

  private List<String> constants() {
    double unit = request.source().metric().unit();
    Complex k = tile.second().times(-1e8 * request.target().metric().unit() / (unit * unit));
    List<String> lines = new ArrayList<>(List.of("Constants (easting, northing)"));
    lines.add("M in the source: " + pair(tile.centre()));
    lines.add("M′, its similar image: " + pair(tile.origin()));
    lines.add(
        "c1 = "
            + Numbers.fixed(tile.factor().re(), 9)
            + "    c2 = "
            + Numbers.fixed(tile.factor().im(), 9));
    lines.add(
        "Scale "
            + Numbers.fixed(tile.factor().abs(), 9)
            + ", rotation "
            + AngleFormat.DMS.write(tile.factor().argument(), 3));
    lines.add(
        "kξ = " + Numbers.fixed(k.re(), 5) + "    kη = " + Numbers.fixed(k.im(), 5) + " cm/km²");
    for (int end = 1; end >= -1; end--) {
      String name = List.of("S", "M", "N").get(end + 1);
      if (end != 0) {
        lines.add(
            name
                + " in the source: "
                + pair(tile.centre().plus(new Complex(end * tile.half(), 0))));
      }
      lines.add(name + " in the target: " + pair(tile.image(end * tile.half(), 0)));
    }
    lines.add(
        "Baseline s = 24 km. Read without error, the chart is good to "
            + Words.length(tile.errorBound())
            + ".");
    return lines;
  }

  private List<String> instructions() {
    Complex offset = new Complex(tile.half() * 0.625, tile.half() * 0.375);
    double[] residual = new double[2];
    tile.residual(offset.re(), offset.im(), residual);
    double centimetres = 100 * request.target().metric().unit();
    return List.of(
        "To convert a point",
        "1. η = easting − easting of M, and ξ = northing − northing of M.",
        "2. Easting′ = easting of M′ + c1·η + c2·ξ, and northing′ = northing of M′ + c1·ξ − c2·η.",
        "3. Read vx and vy at (η, ξ) between the lines, and add them. Dashed lines are negative.",
        "",
        "Example: the point "
            + pair(tile.centre().plus(offset))
            + " lies 4.5 km east and 7.5 km north of M.",
        "The similarity gives " + pair(tile.origin().plus(tile.factor().times(offset))) + ".",
        "The chart gives vy = %s cm and vx = %s cm."
            .formatted(
                Numbers.fixed(residual[0] * centimetres, 1),
                Numbers.fixed(residual[1] * centimetres, 1)),
        "The exact result is " + pair(tile.image(offset.re(), offset.im())) + ".");
  }

  private static void scaleBar(SvgPage page) {
    double perKilometre = LARGE / 24.0;
    page.line("", 225, 268, 225 + 10 * perKilometre, 268);
    for (int km = 0; km <= 10; km++) {
      page.line("", 225 + km * perKilometre, 268, 225 + km * perKilometre, 266.5);
      page.text("tick mid", 225 + km * perKilometre, 272, Integer.toString(km));
    }
    page.text("", 297, 269, "km in the large panels: scale 1 : 150,000 on A3 at full size");
  }

  private static String pair(Complex point) {
    return Numbers.fixed(point.im(), 3) + ", " + Numbers.fixed(point.re(), 3);
  }
}
