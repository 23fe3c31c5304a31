package io.zoneshift.jobs.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Cuts a SQL script at the semicolons that are outside quotes and comments.
 *
 * @param rest what follows the last of them
 */
record Statements(List<String> complete, String rest) {
  // Possessive, so that a long literal needs no stack. An unclosed one runs to the end.
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)(?<comment>--[^\\n\\r]*+|/\\*.*?\\*/)|/\\*.*|'(?:[^'\\\\]++|\\\\.)*+'?|\"(?:[^\"\\\\]++|\\\\.)*+\"?|`[^`]*+`?|\\S");

  static Statements split(String script) {
    List<String> complete = new ArrayList<>();
    int start = 0;
    for (Matcher token = TOKEN.matcher(script); token.find(); ) {
      if (token.group().equals(";")) {
        statement(script.substring(start, token.start())).ifPresent(complete::add);
        start = token.end();
      }
    }
    return new Statements(complete, script.substring(start));
  }

  /** The rest, unless it is only blanks and comments. */
  Optional<String> unfinished() {
    return statement(rest);
  }

  /** The last statement needs no semicolon. */
  List<String> all() {
    return Stream.concat(complete.stream(), unfinished().stream()).toList();
  }

  private static Optional<String> statement(String text) {
    for (Matcher token = TOKEN.matcher(text); token.find(); ) {
      if (token.group("comment") == null) {
        return Optional.of(text.substring(token.start()).strip());
      }
    }
    return Optional.empty();
  }
}
