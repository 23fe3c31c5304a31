package io.zoneshift.jobs.message;

import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prints aligned columns. A cell of several lines keeps them. */
public final class TextTable {
  private TextTable() {}

  public static void print(PrintWriter out, List<String> header, List<List<String>> rows) {
    List<List<String>> head = lines(header);
    List<List<String>> body = rows.stream().flatMap(row -> lines(row).stream()).toList();
    int[] widths = new int[header.size()];
    Stream.concat(head.stream(), body.stream())
        .forEach(line -> Arrays.setAll(widths, i -> Math.max(widths[i], line.get(i).length())));
    head.forEach(line -> print(out, line, widths));
    print(out, IntStream.of(widths).mapToObj("-"::repeat).toList(), widths);
    body.forEach(line -> print(out, line, widths));
  }

  private static List<List<String>> lines(List<String> row) {
    List<List<String>> cells = row.stream().map(cell -> cell.lines().toList()).toList();
    int height = Math.max(1, cells.stream().mapToInt(List::size).max().orElse(1));
    return IntStream.range(0, height)
        .mapToObj(i -> cells.stream().map(cell -> i < cell.size() ? cell.get(i) : "").toList())
        .toList();
  }

  private static void print(PrintWriter out, List<String> line, int[] widths) {
    out.println(
        IntStream.range(0, widths.length)
            .mapToObj(i -> line.get(i) + " ".repeat(widths[i] - line.get(i).length()))
            .collect(Collectors.joining("  "))
            .stripTrailing());
  }
}
