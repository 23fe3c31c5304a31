package io.zoneshift.jobs.report;

import com.fasterxml.jackson.databind.JsonNode;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.storage.Json;
import io.zoneshift.text.Numbers;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Makes {@code report.html}, which shows a run's manifest to people on one page that needs nothing
 * else and runs no script.
 */
record ReportPage(JsonNode manifest, TileMap map) {
  private static final int MOST_SENTENCES = 50;

  String toHtml() {
    return Html.page(
        verdict(),
        manifest.path("exit_code").asInt() == 0,
        lead(),
        counts(),
        sentences("Warnings", "/warnings"),
        sentences("Notes", "/notes"),
        layers(),
        rejects(),
        new RegisterSections(manifest).toHtml(),
        steps(),
        tiles(),
        proofs(),
        timings(),
        footer());
  }

  private String verdict() {
    long rejected = manifest.at("/rows/rejected").asLong();
    return switch (manifest.path("outcome").asText()) {
      case "published" ->
          "Published "
              + Words.counted(manifest.at("/rows/output").asLong(), "row")
              + (rejected == 0 ? ", none rejected" : ", " + Words.grouped(rejected) + " rejected");
      case "dry_run" -> "Dry run: all is well, and nothing was published";
      case "refused" -> "Refused: nothing was published";
      case "unknown" -> "Failed while committing: the table may hold the old rows or the new";
      default -> "Failed: nothing was published";
    };
  }

  private String lead() {
    String route =
        "<p><code>%s</code> → <code>%s</code></p>"
            .formatted(
                at(manifest.at("/input").has("path") ? "/input/path" : "/flags/input"),
                at("/flags/output"));
    return manifest.hasNonNull("message")
        ? route + "<pre class=\"message\">" + at("/message") + "</pre>"
        : route;
  }

  private String counts() {
    Map<String, String> figures = new LinkedHashMap<>();
    if (manifest.at("/rows/input").isNumber()) {
      figures.put("rows read", Words.grouped(manifest.at("/rows/input").asLong()));
      figures.put("converted", Words.grouped(manifest.at("/rows/output").asLong()));
      figures.put("rejected", Words.grouped(manifest.at("/rows/rejected").asLong()));
      figures.put("tiles", Words.grouped(manifest.at("/proof/sample/tiles").asLong()));
    }
    // A shift is good to metres, beside which the nanometres of our arithmetic would mislead.
    if (manifest.at("/definitions/shift_accuracy").isTextual()) {
      String[] accuracy = at("/definitions/shift_accuracy").split("(?= \\()", 2);
      figures.put("accuracy on the ground" + (accuracy.length > 1 ? accuracy[1] : ""), accuracy[0]);
    } else if (!figures.isEmpty()) {
      figures.put(
          "largest sampled error",
          Words.length(manifest.at("/proof/sample/max_error_m").asDouble()));
    }
    return Html.counts(figures);
  }

  private String sentences(String heading, String pointer) {
    return Html.section(
        heading,
        "ul",
        items(pointer)
            .limit(MOST_SENTENCES)
            .map(sentence -> "<li>" + Html.escaped(sentence.asText()) + "</li>"));
  }

  private String layers() {
    return Html.section(
        "Files and layers",
        "table",
        items("/layers")
            .map(
                layer ->
                    Html.row(
                        layer.path("name").asText(),
                        "%s from %s, %s rejected"
                            .formatted(
                                counted(layer, "output", "row"),
                                layer.path("from").asText(),
                                Words.grouped(layer.path("rejected").asLong())))));
  }

  private String rejects() {
    return Html.section(
        "Rejects",
        "table",
        manifest.path("reject_examples").properties().stream()
            .map(
                status ->
                    Html.row(
                        status.getKey(),
                        Words.counted(
                                manifest.at("/rows/by_status").path(status.getKey()).asLong(),
                                "row")
                            + ". The first is "
                            + status.getValue().asText())));
  }

  private String steps() {
    return Html.section(
        "Steps",
        "table",
        items("/definitions/explanation")
            .map(line -> line.asText().split(": +", 2))
            .filter(parts -> parts.length == 2)
            .map(parts -> Html.row(parts[0], parts[1])));
  }

  private String tiles() {
    if (map.cells().isEmpty()) {
      return "";
    }
    String unit = map.joined() ? "group of tiles" : "tile";
    return Html.section(
        map.located() ? "Tiles, north up" : "Tiles, by row and column",
        "div",
        Stream.of(
            new MapPicture(
                    map,
                    cell -> (double) cell.rows(),
                    rows -> Words.grouped((long) rows),
                    MapPicture.BLUES)
                .toHtml("Rows in each " + unit),
            new MapPicture(map, TileMap.Cell::error, Words::length, MapPicture.ORANGES)
                .toHtml("Sampled error of the arithmetic in each " + unit)));
  }

  private String proofs() {
    return Html.section(
        "Proof",
        "table",
        Stream.of(
                finding(
                    "Sample",
                    "/proof/sample",
                    sample ->
                        "Two points of each tile, recomputed exactly: at most %s off, where %s is allowed"
                            .formatted(length(sample, "max_error_m"), length(sample, "bound_m"))),
                finding(
                    "Read back",
                    "/proof/written",
                    written ->
                        "%s and %s; the checksum %s"
                            .formatted(
                                counted(written, "rows", "row"),
                                counted(written, "rejects", "reject"),
                                written.path("checksum").equals(written.path("expected_checksum"))
                                    ? "agrees"
                                    : "differs")),
                finding(
                    "Check points",
                    "/proof/check_points",
                    points ->
                        "%s, at most %s off, where %s is allowed"
                            .formatted(
                                counted(points, "points", "point"),
                                length(points, "max_error_m"),
                                length(points, "tolerance_m"))),
                finding("Geometry", "/geometry/summary", JsonNode::asText),
                finding(
                    "Passage",
                    "/passage",
                    passage ->
                        "%s spliced, %s row by row%s"
                            .formatted(
                                counted(passage, "spliced_rows", "row"),
                                Words.grouped(passage.path("row_wise_rows").asLong()),
                                passage.hasNonNull("reason")
                                    ? ", as " + passage.path("reason").asText()
                                    : "")))
            .flatMap(Optional::stream));
  }

  /** A row for a part of the manifest, if the run came as far as that. */
  private Optional<String> finding(String label, String pointer, Function<JsonNode, String> words) {
    return Optional.of(manifest.at(pointer))
        .filter(part -> !part.isMissingNode())
        .map(part -> Html.row(label, words.apply(part)));
  }

  private String timings() {
    double longest =
        Math.max(0.001, items("/seconds").mapToDouble(JsonNode::asDouble).max().orElse(0));
    return Html.section(
        "Timings",
        "table",
        manifest.path("seconds").properties().stream()
            .map(
                stage ->
                    "<tr><th>%s</th><td><span class=\"bar\" style=\"width:%s%%\"></span> %s s</td></tr>"
                        .formatted(
                            Html.escaped(stage.getKey()),
                            Numbers.fixed(80 * stage.getValue().asDouble() / longest, 1),
                            Numbers.fixed(stage.getValue().asDouble(), 1))));
  }

  private String footer() {
    return "<footer>Started %s. Zoneshift %s, Spark %s, EPSG %s. The whole record is in manifest.json, and the rejected rows are in rejects/ and, for a spreadsheet, in rejects.csv.</footer>"
        .formatted(
            Html.escaped(manifest.path("started").asText().replaceFirst("\\.\\d+Z", "Z")),
            at("/versions/zoneshift"),
            at("/versions/spark"),
            at("/versions/epsg"));
  }

  private Stream<JsonNode> items(String pointer) {
    return Json.items(manifest.at(pointer));
  }

  private static String length(JsonNode owner, String field) {
    return Words.length(owner.path(field).asDouble());
  }

  private static String counted(JsonNode owner, String field, String noun) {
    return Words.counted(owner.path(field).asLong(), noun);
  }

  private String at(String pointer) {
    return Html.escaped(manifest.at(pointer).asText());
  }
}
