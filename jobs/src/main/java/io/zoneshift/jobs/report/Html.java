package io.zoneshift.jobs.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.message.Markup;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the pieces of HTML that the report and the page of a fit share. */
public final class Html {
  private static final int LONGEST_TEXT = 4000;

  private Html() {}

  /** A whole page, which needs nothing else and runs no script. The parts are markup. */
  public static String page(String verdict, boolean good, String... parts) {
    try (InputStream in = requireNonNull(Html.class.getResourceAsStream("report.html"))) {
      return new String(in.readAllBytes(), UTF_8)
          .formatted(escaped(verdict), good ? "good" : "bad", String.join("\n", parts));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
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
    return Markup.escape(
        text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "…" : text);
  }
}
