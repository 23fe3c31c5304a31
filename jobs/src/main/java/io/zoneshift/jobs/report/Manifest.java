package io.zoneshift.jobs.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zoneshift.crs.Metric;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.storage.Json;
import io.zoneshift.spelling.CrsParser;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the manifest of a run, whichever release wrote it. */
public record Manifest(JsonNode root) {

  static final String PUBLISHED = "published";
  static final String DEGREES_PER_UNIT = "degrees_per_unit";
  static final String METRES_PER_UNIT = "metres_per_unit";

  private static final DateTimeFormatter RUN_ID =
      DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss.SSS'Z'", Locale.ROOT).withZone(ZoneOffset.UTC);

  /** The manifest of a run as far as it has come. */
  public static Manifest of(JobResult result) {
    return new Manifest(ManifestWriter.write(result));
  }

  static String runId(Instant started) {
    return RUN_ID.format(started);
  }

  /** When it started, which tells it from every other run of its output. */
  public String runId() {
    return runId(started());
  }

  public static Optional<Manifest> recognise(JsonNode json) {
    return json instanceof ObjectNode root
            && root.has("format_version")
            && root.path("versions").has("zoneshift")
        ? Optional.of(new Manifest(root))
        : Optional.empty();
  }

  /** The output's files; empty for a table, and in a manifest of release 0.1.0. */
  public Optional<List<WrittenFile>> files() {
    return Optional.of(root.at("/output/files"))
        .filter(JsonNode::isArray)
        .map(
            all ->
                Json.items(all)
                    .map(
                        file ->
                            new WrittenFile(
                                file.path("path").asText(),
                                file.path("bytes").asLong(),
                                file.path("crc32c").textValue()))
                    .toList());
  }

  public String outputPath() {
    return root.at("/output/path").asText();
  }

  /** Whether its output had that name, in whichever directory. */
  public boolean isOfOutputNamed(String name) {
    return ("/" + outputPath()).endsWith("/" + name);
  }

  public String format() {
    return root.at("/output/format").asText();
  }

  public long outputRows() {
    return root.at("/rows/output").asLong();
  }

  public long rejectedRows() {
    return root.at("/rows/rejected").asLong();
  }

  public long rowsWithCoordinates() {
    return outputRows() - root.at("/rows/without_coordinates").asLong();
  }

  /**
   * The rows of each file of the input, by its name; empty for a table, and in a manifest of
   * release 0.1.0.
   */
  public Map<String, Long> inputRows() {
    return Json.items(root.at("/input/files"))
        .filter(file -> file.has("rows"))
        .collect(
            Collectors.toMap(
                file -> file.path("name").asText(), file -> file.path("rows").asLong(), Long::sum));
  }

  /** The type of each of the output's columns; empty in a manifest of release 0.1.0. */
  public Map<String, String> columns() {
    Map<String, String> types = new LinkedHashMap<>();
    root.at("/output/columns")
        .properties()
        .forEach(column -> types.put(column.getKey(), column.getValue().asText()));
    return types;
  }

  /** The checksum of the rejects' sheet; null if the run wrote none. */
  @Nullable String sheetChecksum() {
    return root.at("/reject_sheet/crc32c").textValue();
  }

  public boolean isByZones() {
    return root.at("/output/layout").asText().equals(Layout.ZONES.label());
  }

  /**
   * The columns of the first position, as the output calls them when it is read back. Some formats
   * keep no name for a geometry.
   */
  public List<String> coordinateColumnsIn(Layer layer) {
    List<String> names = coordinateColumns();
    return names.size() == 1 && !layer.geometries().isEmpty() && !layer.names().containsAll(names)
        ? List.of(layer.geometries().get(0).name())
        : names;
  }

  /** The output's columns that hold any converted position. */
  public List<String> positionColumns() {
    return root.path("output").has("position_columns")
        ? texts("/output/position_columns")
        : coordinateColumns();
  }

  public Instant started() {
    return Instant.parse(root.path("started").asText());
  }

  public Instant finished() {
    return Instant.parse(root.path("finished").asText());
  }

  boolean isPublished() {
    return root.path("outcome").asText().equals(PUBLISHED);
  }

  public JsonNode flags() {
    return root.path("flags");
  }

  /** The output's CRS; empty if it came from a file, of which only the name is recorded. */
  public Optional<ReferenceSystem> target() {
    try {
      return Optional.of(
          CrsParser.parse(root.at("/definitions/to").asText(), DefinitionFiles.FORBIDDEN));
    } catch (DefinitionException needsFiles) {
      return Optional.empty();
    }
  }

  /** How the output's coordinates measure distance. */
  public Optional<Metric> metric() {
    JsonNode output = root.path("output");
    return Stream.of(DEGREES_PER_UNIT, METRES_PER_UNIT)
        .filter(output::has)
        .map(key -> new Metric(key.equals(DEGREES_PER_UNIT), output.path(key).asDouble()))
        .findFirst()
        .or(() -> target().map(ReferenceSystem::metric));
  }

  public List<String> coordinateColumns() {
    return texts("/output/coordinate_columns");
  }

  public List<String> tileColumns() {
    return texts("/output/tile_columns");
  }

  /** Everything that decides where a point goes, as lines to compare. */
  public Map<String, String> definitions() {
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("from", root.at("/definitions/from").asText());
    lines.put("to", root.at("/definitions/to").asText());
    root.at("/definitions/options")
        .properties()
        .forEach(option -> lines.put(option.getKey(), option.getValue().asText()));
    lines.put("steps", String.join("; ", texts("/definitions/steps")));
    root.at("/definitions/files")
        .forEach(
            file ->
                lines.put(
                    "SHA-256 of " + file.path("path").asText(), file.path("sha256").asText()));
    lines.put("EPSG version", root.at("/versions/epsg").asText());
    return lines;
  }

  private List<String> texts(String pointer) {
    return Json.items(root.at(pointer)).map(JsonNode::asText).toList();
  }
}
