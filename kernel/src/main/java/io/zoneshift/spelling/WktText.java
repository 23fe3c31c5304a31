package io.zoneshift.spelling;

import io.zoneshift.definition.DefinitionException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds in WKT the few elements that Apache SIS does not read: bound and compound CRSs, and GDAL's
 * extensions.
 */
record WktText(String text) {
  private static final int MAX_DEPTH = 20;

  WktText {
    // SIS's parser recurses.
    end(text, 0);
  }

  /** The first keyword, in upper case. */
  String keyword() {
    return text.split("[\\s\\[(]", 2)[0].toUpperCase(Locale.ROOT);
  }

  /** What is between the brackets of every element with a keyword, at any depth. */
  List<String> contents(String keyword) {
    return Pattern.compile("(?i)[,\\[(]\\s*+" + keyword + "\\s*+[\\[(]")
        .matcher(text)
        .results()
        .map(start -> text.substring(start.end(), end(text, start.end() - 1)).strip())
        .toList();
  }

  /** The first element with a keyword, inside this one or after it. */
  Optional<WktText> element(String keyword) {
    return Pattern.compile("(?i)[,\\[(]\\s*+(" + keyword + "\\s*+[\\[(])")
        .matcher(text)
        .results()
        .findFirst()
        .map(start -> new WktText(text.substring(start.start(1), end(text, start.end() - 1) + 1)));
  }

  /** The first quoted text. */
  static String nameIn(String content) {
    return content.replaceFirst("(?s)^[^\"]*+\"([^\"]*+)\".*", "$1");
  }

  /** The second value of each element with a keyword, by its first. */
  Map<String, String> pairs(String keyword) {
    Map<String, String> pairs = new HashMap<>();
    Pattern pair = Pattern.compile("\"([^\"]*+)\"\\s*+,\\s*+(?:\"([^\"]*+)\"|([^,]++))");
    for (String content : contents(keyword)) {
      Matcher found = pair.matcher(content);
      if (!found.lookingAt()) {
        throw new DefinitionException("A " + keyword + " lacks its name or its value.");
      }
      pairs.put(found.group(1), Objects.requireNonNullElse(found.group(2), found.group(3)));
    }
    return pairs;
  }

  /** Where the first bracket from a place on is closed. */
  private static int end(String text, int from) {
    int depth = 0;
    boolean quoted = false;
    for (int i = from; i < text.length() && depth <= MAX_DEPTH; i++) {
      char c = text.charAt(i);
      quoted ^= c == '"';
      if (!quoted && (c == '[' || c == '(')) {
        depth++;
      } else if (!quoted && (c == ']' || c == ')') && --depth <= 0) {
        return i;
      }
    }
    throw new DefinitionException(
        "The WKT is cut short, or its brackets or quotes do not pair up.");
  }
}
