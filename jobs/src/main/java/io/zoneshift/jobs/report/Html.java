package io.zoneshift.jobs.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.function.Uncheck;
import org.owasp.encoder.Encode;

/** Makes the pieces of HTML that the report and the page of a fit share. */
public final class Html {
  private static final int LONGEST_TEXT = 4000;

  private Html() {}

  /** A whole page, which needs nothing else and runs no script. The parts are markup. */
  public static String page(String verdict, boolean good, String... parts) {
    return Uncheck.get(() -> IOUtils.toString(Html.class.getResource("report.html"), UTF_8))
        .formatted(escaped(verdict), good ? "good" : "bad", String.join("\n", parts));
  }

  /** The figures that head a page, by their labels. Both are markup. */
  public static String counts(Map<String, String> figures) {
    return figures.entrySet().stream()
        .map(figure -> "<div><b>%s</b>%s</div>".formatted(figure.getValue(), figure.getKey()))
        .collect(Collectors.joining("", "<div class=\"counts\">", "</div>"));
  }

  /** Nothing if it would be empty. */
  public static String section(String heading, String tag, Stream<String> parts) {
    String content = parts.collect(Collectors.joining("\n"));
    return content.isEmpty()
        ? ""
        : "<section><h2>%s</h2><%s>%s</%2$s></section>".formatted(escaped(heading), tag, content);
  }

  /** A name, and its values. */
  public static String row(String name, String... values) {
    return Stream.of(values)
        .map(value -> "<td>" + escaped(value) + "</td>")
        .collect(Collectors.joining("", "<tr><th>" + escaped(name) + "</th>", "</tr>"));
  }

  public static String escaped(String text) {
    return Encode.forXml(
        text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "…" : text);
  }
}
