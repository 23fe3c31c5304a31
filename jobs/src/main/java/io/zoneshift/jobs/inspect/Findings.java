package io.zoneshift.jobs.inspect;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Collects and prints what {@code inspect} has found, what it can't tell, and the flags that follow
 * from both.
 */
final class Findings {
  private static final Pattern PLAIN_WORD = Pattern.compile("[\\p{L}\\p{N}_@%+=:,./-]+");

  private final List<Map.Entry<String, String>> lines = new ArrayList<>();
  private final List<String> doubts = new ArrayList<>();
  private final Map<String, String> flags = new LinkedHashMap<>();

  void add(String label, String text) {
    lines.add(Map.entry(label, text));
  }

  /** A clause that follows "Cannot tell". */
  void doubt(String clause) {
    doubts.add(clause);
  }

  void flag(String name, String value) {
    flags.put(name, value);
  }

  /** The values of the flags so far. */
  Collection<String> flagValues() {
    return List.copyOf(flags.values());
  }

  void print(PrintWriter out) {
    doubts.forEach(clause -> add("Cannot tell", clause));
    String previous = "";
    for (Map.Entry<String, String> line : lines) {
      out.printf(
          "%-15s%s%n",
          line.getKey().equals(previous) ? "" : line.getKey(),
          line.getValue().replaceAll("\\p{Cntrl}", " "));
      previous = line.getKey();
    }
    out.println();
    out.println("Put the target after --to, and settle any word in capitals:");
    out.println(
        flags.entrySet().stream()
            .map(flag -> flag.getKey() + " " + quoted(flag.getValue()))
            .collect(Collectors.joining(" ", "zoneshift convert ", "")));
  }

  private static String quoted(String word) {
    return PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
