package io.zoneshift.jobs.diff;

import io.zoneshift.jobs.compare.Changes;
import io.zoneshift.jobs.layer.RowKey;
import io.zoneshift.jobs.message.TextTable;
import io.zoneshift.jobs.message.Words;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Prints the findings of {@code diff} for people.
 *
 * @param withAttributes whether any were compared
 */
record DiffText(DiffFindings found, String key, boolean withAttributes, PrintWriter out) {
  void print() {
    out.println("Added        " + Words.grouped(found.added()));
    out.println("Removed      " + Words.grouped(found.removed()));
    out.println(
        "Moved        "
            + Words.grouped(found.moved())
            + (found.maxDistanceM() == null
                ? ""
                : " (by up to "
                    + length(found.maxDistanceM())
                    + ", on average "
                    + length(found.meanDistanceM())
                    + ")"));
    if (withAttributes) {
      out.println("Changed      " + Words.grouped(found.changed()));
      found
          .columns()
          .forEach(
              (name, rows) ->
                  out.println("  " + RowKey.show(name) + ": " + Words.counted(rows, "row")));
    }
    out.println("Unchanged    " + Words.grouped(found.unchanged()));
    printDefinitions();
    if (found.differences() > 0) {
      printTable(
          List.of(
              "tile",
              Changes.ADDED,
              Changes.REMOVED,
              Changes.MOVED,
              "largest move",
              Changes.CHANGED),
          found.tiles().stream()
              .map(
                  own ->
                      List.of(
                          tile(own.tile()),
                          Words.grouped(own.added()),
                          Words.grouped(own.removed()),
                          Words.grouped(own.moved()),
                          length(own.maxDistanceM()),
                          Words.grouped(own.changed()))));
      printTable(
          List.of(key, "change", "by", "tile", "columns"),
          found.examples().stream()
              .map(
                  own ->
                      List.of(
                          own.key(),
                          own.change(),
                          length(own.distanceM()),
                          tile(own.tile()),
                          String.join(", ", own.columns()))));
    }
  }

  private void printDefinitions() {
    List<DiffFindings.Redefined> all = found.definitions();
    out.println(
        "Definitions  "
            + (all == null
                ? "unknown, as a manifest is missing"
                : all.isEmpty() ? "same" : "differ"));
    for (DiffFindings.Redefined own :
        Objects.requireNonNullElse(all, List.<DiffFindings.Redefined>of())) {
      out.println(
          "  "
              + own.name()
              + ": "
              + Objects.toString(own.before(), "not set")
              + " -> "
              + Objects.toString(own.after(), "not set"));
    }
  }

  /** The last column is about attributes. */
  private void printTable(List<String> header, Stream<List<String>> rows) {
    int width = header.size() - (withAttributes ? 0 : 1);
    List<List<String>> lines = rows.map(row -> row.subList(0, width)).toList();
    out.println();
    TextTable.print(
        out,
        header.subList(0, width),
        lines.subList(0, Math.min(DiffFindings.SHOWN, lines.size())));
    if (lines.size() > DiffFindings.SHOWN) {
      out.println("... and more; --output DIR writes every change.");
    }
  }

  private static String tile(@Nullable Long tile) {
    return Objects.toString(tile, "none");
  }

  private static String length(@Nullable Double metres) {
    return metres == null ? "" : Words.length(metres);
  }
}
