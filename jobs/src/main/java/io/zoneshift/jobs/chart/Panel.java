package io.zoneshift.jobs.chart;

import io.zoneshift.paper.Complex;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;

/**
 * Draws one square picture of a tile, with a kilometre grid. Places on the page are in millimetres.
 */
record Panel(SvgPage page, double left, double top, double side, double half) {
  private static final int KILOMETRES = 24;
  private static final double LABEL_ROOM = 5;

  void frame(String heading, int everyKilometres) {
    page.text("head", left, top - 3, heading);
    for (int km = 0; km <= KILOMETRES; km++) {
      double offset = side * km / KILOMETRES;
      boolean numbered = km % everyKilometres == 0;
      page.line(numbered ? "major" : "grid", left + offset, top, left + offset, top + side);
      page.line(numbered ? "major" : "grid", left, top + offset, left + side, top + offset);
      if (numbered) {
        page.text(
            "tick mid",
            left + offset,
            top + side + 3.6,
            signed(Integer.toString(km - KILOMETRES / 2)));
        page.text(
            "tick end",
            left - 1.2,
            top + side - offset + 0.9,
            signed(Integer.toString(km - KILOMETRES / 2)));
      }
    }
    page.text(
        "tick mid",
        left + side / 2,
        top + side + 7,
        "η, km east of M (at the left: ξ, km north of M)");
    page.line(
        "", left, top, left + side, top, left + side, top + side, left, top + side, left, top);
  }

  /** Draws every half of an interval, and labels the whole ones in centimetres. */
  void isolines(
      DoubleFunction<List<List<Complex>>> lines,
      double centimetresPerUnit,
      BigDecimal interval,
      int first,
      int last) {
    List<Runnable> labels = new ArrayList<>();
    List<Complex> taken = new ArrayList<>();
    for (int step = 2 * first; step <= 2 * last; step++) {
      BigDecimal level =
          interval
              .multiply(BigDecimal.valueOf(step))
              .divide(BigDecimal.valueOf(2))
              .stripTrailingZeros();
      String style =
          (step == 0 ? "zero" : step > 0 ? "plus" : "minus") + (step % 2 == 0 ? "" : " thin");
      for (List<Complex> run : lines.apply(level.doubleValue() / centimetresPerUnit)) {
        List<Complex> drawn = run.stream().map(this::place).toList();
        page.line(
            style,
            drawn.stream().flatMapToDouble(at -> DoubleStream.of(at.re(), at.im())).toArray());
        if (step % 2 == 0) {
          labelPlaces(drawn, taken)
              .forEach(
                  index -> labels.add(() -> label(drawn, index, signed(level.toPlainString()))));
        }
      }
    }
    labels.forEach(Runnable::run);
  }

  /** Up to two places along a line where no other label is. */
  private List<Integer> labelPlaces(List<Complex> line, List<Complex> taken) {
    List<Integer> chosen = new ArrayList<>();
    for (double share : new double[] {0.15, 0.85, 0.5, 0.25, 0.75, 0.35, 0.65}) {
      int index = (int) (share * (line.size() - 1));
      Complex at = line.get(index);
      boolean free =
          taken.stream().allMatch(other -> other.minus(at).abs() > LABEL_ROOM)
              && chosen.stream().allMatch(i -> line.get(i).minus(at).abs() > side / 4);
      boolean within =
          Math.max(Math.abs(at.re() - left - side / 2), Math.abs(at.im() - top - side / 2))
              < side / 2 - 2;
      if (chosen.size() < 2 && index + 1 < line.size() && free && within) {
        chosen.add(index);
        taken.add(at);
      }
    }
    return chosen;
  }

  private void label(List<Complex> line, int index, String text) {
    Complex at = line.get(index);
    page.label(
        at.re(), at.im(), Math.IEEEremainder(line.get(index + 1).minus(at).argument(), 180), text);
  }

  /** The baseline with its ends and its middle. */
  void baseline() {
    Map<String, Double> marks = new TreeMap<>(Map.of("N", half, "M", 0.0, "S", -half));
    marks.forEach(
        (name, north) -> {
          Complex at = place(new Complex(north, 0));
          page.dot(at.re(), at.im());
          page.text("head", at.re() + 1.3, at.im() + (north > 0 ? 4.2 : -1.3), name);
        });
  }

  /** Its x and y on the sheet. */
  private Complex place(Complex offset) {
    return new Complex(
        left + side / 2 * (1 + offset.im() / half), top + side / 2 * (1 - offset.re() / half));
  }

  private static String signed(String number) {
    return number.startsWith("-")
        ? "−" + number.substring(1)
        : number.equals("0") ? number : "+" + number;
  }
}
