package io.zoneshift.jobs.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.zoneshift.jobs.message.Markup;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** The pieces that the report's page is made of. */
final class Html {
  private static final int LONGEST_TEXT = 4000;

  private Html() {}

  /** Nothing if it would be empty. */
  static String section(String heading, String tag, Stream<String> parts) {
    String content = parts.collect(Collectors.joining("\n"));
    return content.isEmpty()
        ? ""
        : "<section><h2>%s</h2><%s>%s</%2$s></section>".formatted(escaped(heading), tag, content);
  }

  /** A name, and its values. */
  static String row(String name, String... values) {
    return Stream.of(values)
        .map(value -> "<td>" + escaped(value) + "</td>")
        .collect(Collectors.joining("", "<tr><th>" + escaped(name) + "</th>", "</tr>"));
  }

  static Stream<JsonNode> items(JsonNode list) {
    return StreamSupport.stream(list.spliterator(), false);
  }

  static String escaped(String text) {
    return Markup.escape(
        text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "…" : text);
  }
}
