package io.zoneshift.jobs.chart;

import io.zoneshift.text.Numbers;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.owasp.encoder.Encode;

/** Draws lines and text on an SVG page, in millimetres. */
final class SvgPage {
  private final StringBuilder svg = new StringBuilder();

  SvgPage(int width, int height, String title) {
    svg.append(
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <svg xmlns="http://www.w3.org/2000/svg" width="%1$smm" height="%2$smm" viewBox="0 0 %1$s %2$s" font-family="DejaVu Sans, Arial, sans-serif" font-size="3">
        <title>%3$s</title>
        <style>
        polyline{fill:none;stroke:#000;stroke-width:.3;stroke-linejoin:round}
        .grid{stroke:#ccc;stroke-width:.1} .major{stroke:#999;stroke-width:.12}
        .plus{stroke:#a11;stroke-width:.25} .minus{stroke:#14a;stroke-width:.25;stroke-dasharray:1.6 .5} .thin{stroke-width:.09} .zero{stroke-width:.4}
        text{white-space:pre} .title{font-size:5px;font-weight:bold} .head{font-size:3.6px;font-weight:bold}
        .tick{font-size:2.5px} .mid{text-anchor:middle} .end{text-anchor:end} .level{font-size:2.3px;text-anchor:middle}
        </style>
        <rect width="%1$s" height="%2$s" fill="#fff"/>
        """
            .formatted(width, height, Encode.forXml(title)));
  }

  /** Through points given as x and y. */
  void line(String style, double... places) {
    String points =
        DoubleStream.of(places).mapToObj(SvgPage::number).collect(Collectors.joining(" "));
    svg.append("<polyline class=\"%s\" points=\"%s\"/>\n".formatted(style, points));
  }

  void dot(double x, double y) {
    svg.append("<circle cx=\"%s\" cy=\"%s\" r=\".8\"/>\n".formatted(number(x), number(y)));
  }

  void text(String style, double x, double y, String text) {
    svg.append(
        "<text class=\"%s\" x=\"%s\" y=\"%s\">%s</text>\n"
            .formatted(style, number(x), number(y), Encode.forXml(text)));
  }

  /** On a blank patch, centred on a place and turned by degrees. */
  void label(double x, double y, double degrees, String text) {
    double width = 1.55 * text.length() + 0.4;
    svg.append(
        "<g transform=\"translate(%s %s) rotate(%s)\"><rect x=\"%s\" y=\"-1.1\" width=\"%s\" height=\"2.2\" fill=\"#fff\"/><text class=\"level\" y=\".8\">%s</text></g>\n"
            .formatted(
                number(x),
                number(y),
                number(degrees),
                number(-width / 2),
                number(width),
                Encode.forXml(text)));
  }

  String finish() {
    return svg + "</svg>\n";
  }

  private static String number(double value) {
    return Numbers.fixed(value, 2);
  }
}
