package io.zoneshift.jobs.report;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zoneshift.Status;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.EpsgTable;
import io.zoneshift.crs.Metric;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Json;
import io.zoneshift.plan.Explanation;
import io.zoneshift.plan.Plan;
import io.zoneshift.via.Accuracy;
import java.time.Instant;
import java.util.HexFormat;
import java.util.Optional;

/** Makes the manifest of a result. {@code docs/manifest.md} gives the format. */
final class ManifestWriter {
  private static final int FORMAT_VERSION = 1;
  private static final int POINTS_PER_TILE = 2;

  private final JobResult result;
  private final ObjectNode root = Json.object();

  private ManifestWriter(JobResult result) {
    this.result = result;
  }

  static ObjectNode write(JobResult result) {
    ManifestWriter writer = new ManifestWriter(result);
    writer.writeOutcome();
    Optional.ofNullable(result.plan).ifPresent(writer::writeDefinitions);
    Optional.ofNullable(result.input).ifPresent(writer::writeInput);
    Optional.ofNullable(result.output).ifPresent(writer::writeOutput);
    Optional.ofNullable(result.rows).ifPresent(writer::writeRows);
    Optional.ofNullable(result.sheet)
        .ifPresent(sheet -> writer.root.set("reject_sheet", Json.of(sheet)));
    Optional.ofNullable(result.corrected)
        .ifPresent(found -> writer.root.set("corrections", Json.of(found)));
    Optional.ofNullable(result.comparison)
        .ifPresent(found -> writer.root.set("comparison", Json.of(found)));
    if (!result.layers.isEmpty()) {
      writer.root.set("layers", Json.of(result.layers));
    }
    writer.writeProofs();
    result.times.forEach(
        (stage, time) -> writer.section("seconds").put(stage, (double) time.toMillis() / 1000));
    return writer.root;
  }

  private ObjectNode section(String name) {
    return root.get(name) instanceof ObjectNode present ? present : root.putObject(name);
  }

  private void writeOutcome() {
    JobException failure = result.failure;
    String outcome =
        failure == null
            ? result.dryRun ? "dry_run" : Manifest.PUBLISHED
            : failure.isUndecided()
                ? "unknown"
                : failure.exitCode() == JobException.FAILED ? "failed" : "refused";
    root.put("format_version", FORMAT_VERSION).put("outcome", outcome);
    root.put("exit_code", failure == null ? 0 : failure.exitCode());
    root.put("message", failure == null ? null : failure.getMessage());
    root.put("run_id", Manifest.runId(result.started));
    root.put("started", result.started.toString()).put("finished", result.finished.toString());
    section("rows").putNull("input").putNull("output").putNull("rejected");
    section("versions")
        .put("zoneshift", Version.zoneshift())
        .put("spark", org.apache.spark.package$.MODULE$.SPARK_VERSION())
        .put("java", System.getProperty("java.version"))
        .put("epsg", EpsgTable.version());
    root.set("warnings", Json.of(result.warnings));
    root.set("notes", Json.of(result.notes));
    ObjectNode flags = section("flags");
    result.flags.forEach(
        (name, values) -> flags.set(name, Json.of(values.size() == 1 ? values.get(0) : values)));
  }

  private void writeDefinitions(Plan plan) {
    ObjectNode definitions = section("definitions");
    definitions.put("from", plan.request().source().spelling());
    if (result.sources.size() > 1) {
      definitions.set(
          "sources", Json.of(result.sources.stream().map(ReferenceSystem::spelling).toList()));
    }
    definitions.put("to", plan.request().target().spelling());
    definitions.set("options", Json.of(plan.request().options().toMap()));
    definitions.put("shift_accuracy", plan.shiftAccuracy().map(Accuracy::toString).orElse(null));
    definitions.put(
        "shift_accuracy_m",
        plan.shiftAccuracy().map(Accuracy::metres).filter(Double::isFinite).orElse(null));
    definitions.set("steps", Json.of(plan.exact().describe()));
    definitions.set("explanation", Json.of(Explanation.of(plan).lines().toList()));
    ArrayNode files = definitions.putArray("files");
    result.checksums.forEach(
        (path, sha256) -> files.addObject().put("path", path).put("sha256", sha256));
  }

  private void writeInput(JobResult.InputFacts input) {
    ObjectNode section = section("input").put("path", input.path()).put("format", input.format());
    section.put("bytes", input.files().stream().mapToLong(InputFile::bytes).sum());
    Optional.ofNullable(input.snapshot()).ifPresent(id -> section.put("snapshot", id));
    ArrayNode files = section.putArray("files");
    for (InputFile file : input.files()) {
      files
          .addObject()
          .put("path", file.path().toString())
          .put("name", file.name())
          .put("bytes", file.bytes())
          .put("rows", input.rows().get(file.number()))
          .put("modified", Instant.ofEpochMilli(file.modified()).toString());
    }
  }

  private void writeOutput(JobResult.OutputFacts output) {
    section("input").set("coordinate_columns", Json.of(output.sourceColumns()));
    Metric metric = requireNonNull(result.plan).request().target().metric();
    ObjectNode section = section("output").put("path", output.path());
    section.put("format", output.format()).put("layout", output.layout().label());
    section.put(
        metric.angular() ? Manifest.DEGREES_PER_UNIT : Manifest.METRES_PER_UNIT, metric.unit());
    section.set("coordinate_columns", Json.of(output.columns()));
    section.set("position_columns", Json.of(output.positionColumns()));
    section.set("tile_columns", Json.of(output.tileColumns()));
    section.set("columns", Json.of(output.types()));
    if (result.files != null) {
      ArrayNode files = section.putArray("files");
      for (WrittenFile file : result.files) {
        ObjectNode entry = files.addObject().put("path", file.path()).put("bytes", file.bytes());
        Optional.ofNullable(file.crc32c()).ifPresent(checksum -> entry.put("crc32c", checksum));
      }
    }
  }

  private void writeRows(RowCounts counts) {
    ObjectNode rows = section("rows").put("input", counts.input()).put("output", counts.accepted());
    rows.put("rejected", counts.rejected()).put("blank", counts.blank());
    ObjectNode byStatus =
        rows.put("without_coordinates", counts.withoutCoordinates()).putObject("by_status");
    counts
        .byStatus()
        .forEach(
            (code, count) -> {
              String label = Status.ofCode((byte) Math.max(StatusCode.OK, code)).label();
              byStatus.put(label, byStatus.path(label).asLong() + count);
            });
    counts
        .examples()
        .forEach((status, text) -> section("reject_examples").put(status.label(), text));
    Optional.ofNullable(result.areas)
        .ifPresent(
            areas ->
                section("geometry")
                    .<ObjectNode>setAll((ObjectNode) Json.of(areas.figures()))
                    .set("largest_changes", Json.of(result.parcels)));
    JobResult.Splicing splicing = result.splicing;
    if (splicing != null) {
      long rowWise = counts.accepted() - splicing.splicedRows();
      section("passage")
          .put("spliced_rows", splicing.splicedRows())
          .put("row_wise_rows", rowWise)
          .put("reason", rowWise == 0 ? null : splicing.reason());
    }
  }

  private void writeProofs() {
    JobResult.SampleProof sample = result.sample;
    if (sample != null) {
      section("proof")
          .putObject("sample")
          .put("tiles", sample.tiles())
          .put("points_per_tile", POINTS_PER_TILE)
          .put("max_error_m", Math.min(sample.largestError(), Double.MAX_VALUE))
          .put("bound_m", sample.bound());
    }
    JobResult.ReadBack written = result.readBack;
    if (written != null) {
      section("proof")
          .putObject("written")
          .put("rows", written.rows())
          .put("rejects", written.rejects())
          .put("checksum", HexFormat.of().toHexDigits(written.checksum()))
          .put("expected_checksum", HexFormat.of().toHexDigits(written.expectedChecksum()));
    }
    Optional.ofNullable(result.checkPoints)
        .ifPresent(points -> section("proof").set("check_points", Json.of(points)));
  }
}
