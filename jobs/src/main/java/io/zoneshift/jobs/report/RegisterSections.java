package io.zoneshift.jobs.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.storage.Json;
import io.zoneshift.text.Numbers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Makes the sections of the report's page that tell of the last run, of corrections and of parcels.
 */
record RegisterSections(JsonNode manifest) {
  private static final int MOST_ROWS = 100;

  String toHtml() {
    JsonNode comparison = manifest.path("comparison");
    return String.join(
        "\n",
        totals(comparison.path("previous")),
        counts("Rows by file", comparison.path("files")),
        counts(
            "Rows with coordinates by " + comparison.path("by").asText(),
            comparison.path("groups")),
        corrections(manifest.path("corrections")),
        parcels("Parcels whose area changed most since the last run", comparison.path("parcels")),
        parcels(
            "Parcels whose area the conversion changed most",
            manifest.at("/geometry/largest_changes")));
  }

  private String totals(JsonNode previous) {
    JsonNode now = manifest.path("rows");
    List<String> rows =
        !previous.isObject()
            ? List.of()
            : List.of(
                count("Rows read", previous.path("input"), now.path("input").asLong()),
                count("Converted", previous.path("output"), now.path("output").asLong()),
                count("Rejected", previous.path("rejected"), now.path("rejected").asLong()));
    return table(
        "Since the last run, " + previous.path("run_id").asText(),
        rows,
        "Last run",
        "This run",
        "Change");
  }

  private static String counts(String heading, JsonNode list) {
    List<String> rows =
        Json.items(list)
            .sorted(
                Comparator.comparingLong(
                    own -> -Math.abs(own.path("after").asLong() - own.path("before").asLong())))
            .map(
                own ->
                    count(
                        own.path("name").asText(), own.path("before"), own.path("after").asLong()))
            .toList();
    return table(heading, rows, "Last run", "This run", "Change");
  }

  private static String count(String name, JsonNode before, long after) {
    long change = after - before.asLong();
    return Html.row(
        name.isEmpty() ? "(empty)" : name,
        before.isNumber() ? Words.grouped(before.asLong()) : "",
        Words.grouped(after),
        !before.isNumber() || change == 0 ? "" : (change > 0 ? "+" : "") + Words.grouped(change));
  }

  private static String corrections(JsonNode found) {
    if (!found.isObject()) {
      return "";
    }
    Stream<String> totals =
        Stream.of(
            Html.row("Applied", Words.grouped(found.path("applied").asLong())),
            Html.row(
                "Cells changed",
                found.path("columns").properties().stream()
                    .map(own -> own.getKey() + ": " + Words.grouped(own.getValue().asLong()))
                    .collect(Collectors.joining(", "))),
            Html.row("Changed nothing", Words.grouped(found.path("unchanged").asLong())),
            Html.row("Lapsed", Words.grouped(found.path("lapsed").size())));
    List<String> lapsed =
        Json.items(found.path("lapsed"))
            .map(
                own ->
                    Html.row(
                        own.path("key").asText(),
                        own.path("place").asText(),
                        own.path("reason").asText()))
            .toList();
    return Html.section("Corrections", "table", totals)
        + table("Corrections that lapsed", lapsed, "Place", "Reason");
  }

  private static String parcels(String heading, JsonNode list) {
    List<String> rows = new ArrayList<>();
    for (JsonNode parcel : list) {
      double before = parcel.path("before_m2").asDouble();
      double after = parcel.path("after_m2").asDouble();
      rows.add(
          Html.row(
              parcel.path("name").asText(),
              Numbers.fixed(before, 2),
              Numbers.fixed(after, 2),
              (after > before ? "+" : "") + Numbers.fixed(after - before, 2)));
    }
    return table(heading, rows, "Old m²", "New m²", "Change");
  }

  private static String table(String heading, List<String> rows, String... columns) {
    if (rows.isEmpty()) {
      return "";
    }
    List<String> lines = new ArrayList<>(List.of(Html.row("", columns).replace("td>", "th>")));
    lines.addAll(rows.subList(0, Math.min(rows.size(), MOST_ROWS)));
    if (rows.size() > MOST_ROWS) {
      lines.add(
          Html.row("…", Words.grouped(rows.size() - (long) MOST_ROWS) + " more in manifest.json"));
    }
    return Html.section(heading, "table", lines.stream());
  }
}
