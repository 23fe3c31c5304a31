package io.zoneshift.jobs.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zoneshift.crs.EpsgTable;
import io.zoneshift.crs.Metric;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Json;
import io.zoneshift.jobs.runtime.Version;
import io.zoneshift.plan.Explanation;
import io.zoneshift.plan.Plan;
import io.zoneshift.spelling.CrsParser;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The record of a run, filled in as it goes. {@code docs/manifest.md} gives the format. */
public final class Manifest {
  /** The section with a reject of each status. */
  public static final String EXAMPLES = "reject_examples";

  private static final int FORMAT_VERSION = 1;
  private static final String PUBLISHED = "published";
  private static final String DEGREES_PER_UNIT = "degrees_per_unit";
  private static final String METRES_PER_UNIT = "metres_per_unit";

  private final ObjectNode root;
  private @Nullable TileMap map;

  private Manifest(ObjectNode root) {
    this.root = root;
  }

  /** Begins one, with the flags of the run by their names. */
  public static Manifest begin(Map<String, String> flags) {
    ObjectNode root = Json.object();
    root.put("format_version", FORMAT_VERSION);
    root.putNull("outcome").putNull("exit_code").putNull("message");
    root.put("started", Instant.now().toString()).putNull("finished");
    root.putObject("rows").putNull("input").putNull("output").putNull("rejected");
    root.putObject("versions")
        .put("zoneshift", Version.zoneshift())
        .put("spark", org.apache.spark.package$.MODULE$.SPARK_VERSION())
        .put("java", System.getProperty("java.version"))
        .put("epsg", EpsgTable.version());
    root.putArray("warnings");
    root.putArray("notes");
    root.set("flags", Json.of(flags));
    return new Manifest(root);
  }

  public static Optional<Manifest> recognise(JsonNode json) {
    return json instanceof ObjectNode root
            && root.has("format_version")
            && root.path("versions").has("zoneshift")
        ? Optional.of(new Manifest(root))
        : Optional.empty();
  }

  /** A part to fill in. */
  public ObjectNode section(String name) {
    return root.get(name) instanceof ObjectNode present ? present : root.putObject(name);
  }

  public void recordDefinitions(Plan plan, Map<String, String> checksumsOfFiles) {
    ObjectNode definitions = section("definitions");
    definitions.put("from", plan.request().source().spelling());
    definitions.put("to", plan.request().target().spelling());
    definitions.set("options", Json.of(plan.request().options().toMap()));
    definitions.put("shift_accuracy", plan.shiftAccuracy().orElse(null));
    definitions.set("steps", Json.of(plan.exact().describe()));
    definitions.set("explanation", Json.of(Explanation.of(plan).lines().toList()));
    ArrayNode files = definitions.putArray("files");
    checksumsOfFiles.forEach(
        (path, sha256) -> files.addObject().put("path", path).put("sha256", sha256));
  }

  /** Records the output's coordinate columns, east first, and the tile columns that are ours. */
  public void recordColumns(List<String> coordinates, Metric metric, List<String> tiles) {
    section("output").put(metric.angular() ? DEGREES_PER_UNIT : METRES_PER_UNIT, metric.unit());
    section("output").set("coordinate_columns", Json.of(coordinates));
    section("output").set("tile_columns", Json.of(tiles));
  }

  /** Records what a later run may replace. */
  public void recordFiles(List<WrittenFile> written) {
    ArrayNode files = section("output").putArray("files");
    for (WrittenFile file : written) {
      ObjectNode entry = files.addObject().put("path", file.path()).put("bytes", file.bytes());
      if (file.crc32c() != null) {
        entry.put("crc32c", file.crc32c());
      }
    }
  }

  /** The output's files; empty for a table, and in a manifest of release 0.1.0. */
  public Optional<List<WrittenFile>> files() {
    JsonNode listed = root.at("/output/files");
    List<WrittenFile> files = new ArrayList<>();
    for (JsonNode file : listed) {
      files.add(
          new WrittenFile(
              file.path("path").asText(),
              file.path("bytes").asLong(),
              file.path("crc32c").textValue()));
    }
    return listed.isArray() ? Optional.of(files) : Optional.empty();
  }

  public String outputPath() {
    return root.at("/output/path").asText();
  }

  public long outputRows() {
    return root.at("/rows/output").asLong();
  }

  public Instant started() {
    return Instant.parse(root.path("started").asText());
  }

  public Instant finished() {
    return Instant.parse(root.path("finished").asText());
  }

  public void warn(String message) {
    ((ArrayNode) root.path("warnings")).add(message);
  }

  public List<String> warnings() {
    return texts("/warnings");
  }

  /** Records what the run rightly did, but the user might not expect. */
  public void note(String sentence) {
    ((ArrayNode) root.path("notes")).add(sentence);
  }

  public List<String> notes() {
    return texts("/notes");
  }

  public List<String> examples() {
    return texts("/" + EXAMPLES);
  }

  /** Adds what only the report's page shows. */
  public void attach(TileMap tiles) {
    map = tiles;
  }

  public void succeed() {
    finish(PUBLISHED, 0, null);
  }

  public void fail(JobException failure) {
    String outcome = failure.exitCode() == JobException.FAILED ? "failed" : "refused";
    finish(failure.isUndecided() ? "unknown" : outcome, failure.exitCode(), failure.getMessage());
  }

  private void finish(String outcome, int exitCode, @Nullable String message) {
    root.put("outcome", outcome).put("exit_code", exitCode).put("message", message);
    root.put("finished", Instant.now().toString());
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

  String toHtml() {
    return new ReportPage(root, map).toHtml();
  }

  String toJson() {
    return root.toPrettyString() + "\n";
  }

  private List<String> texts(String pointer) {
    List<String> texts = new ArrayList<>();
    root.at(pointer).forEach(item -> texts.add(item.asText()));
    return texts;
  }
}
