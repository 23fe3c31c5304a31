package io.zoneshift.crs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Reads a table in the jar whose lines begin with a code. Lines are split only when asked for: a
 * run needs two or three of thousands.
 */
record CodeTable(String version, Map<Integer, String> lines) {
  static CodeTable load(String resource) {
    try (InputStream in = requireNonNull(CodeTable.class.getResourceAsStream(resource))) {
      List<String> all = new String(in.readAllBytes(), UTF_8).lines().toList();
      Map<Integer, String> lines = new LinkedHashMap<>();
      for (String line : all) {
        if (!line.startsWith("#")) {
          lines.put(Integer.parseInt(line, 0, line.indexOf('\t'), 10), line);
        }
      }
      return new CodeTable(all.get(0).substring(1).strip(), lines);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  boolean has(int code) {
    return lines.containsKey(code);
  }

  List<String> row(int code) {
    return List.of(requireNonNull(lines.get(code)).split("\t", -1));
  }

  /** Those with a cell, not their first or last, that holds this text. The others are not split. */
  Stream<List<String>> rowsWith(String cell) {
    String between = "\t" + cell + "\t";
    return lines.entrySet().stream()
        .filter(line -> line.getValue().contains(between))
        .map(line -> row(line.getKey()));
  }

  /** In the order of their codes. */
  Stream<List<String>> rows() {
    return lines.keySet().stream().map(this::row);
  }
}
