package io.zoneshift.spelling;

import io.zoneshift.text.Numbers;
import java.util.StringJoiner;

/** Builds one element of WKT: a keyword, and its values and elements in brackets. */
final class WktElement {
  private final StringJoiner text;

  WktElement(String keyword) {
    text = new StringJoiner(",", keyword + "[", "]");
  }

  WktElement(String keyword, String name) {
    this(keyword);
    quoted(name);
  }

  WktElement quoted(String value) {
    return word('"' + value.replace("\"", "\"\"") + '"');
  }

  WktElement word(String value) {
    text.add(value);
    return this;
  }

  WktElement number(double value) {
    return word(Numbers.plain(value));
  }

  WktElement add(WktElement element) {
    return word(element.toString());
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
