package io.zoneshift.jobs.convert;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.zoneshift.jobs.columns.Place;
import io.zoneshift.jobs.csv.TextOptions;
import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.input.InputFile;
import io.zoneshift.jobs.input.Source;
import io.zoneshift.jobs.output.Format;
import io.zoneshift.jobs.publish.Workspace;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.runtime.Cluster;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Progress;
import io.zoneshift.jobs.runtime.Tasks;
import io.zoneshift.jobs.runtime.Terminal;
import io.zoneshift.jobs.runtime.Words;
import io.zoneshift.jobs.survey.Digest;
import io.zoneshift.jobs.survey.FileSizing;
import io.zoneshift.jobs.survey.Survey;
import io.zoneshift.jobs.survey.Surveyor;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** The work of one run, from reading to publishing, inside a workspace that it holds. */
final class Stages {
  private final ConvertFlags flags;
  private final OutputChoice output;
  private final Workspace workspace;
  private final Manifest manifest;
  private final Terminal terminal;
  private final List<String> proofs = new ArrayList<>();

  Stages(
      ConvertFlags flags,
      OutputChoice output,
      Workspace workspace,
      Manifest manifest,
      Terminal terminal) {
    this.flags = flags;
    this.output = output;
    this.workspace = workspace;
    this.manifest = manifest;
    this.terminal = terminal;
  }

  /** Gives the summary. */
  Summary run(Cluster cluster, Source source, Definition definition) throws IOException {
    SparkSession spark = cluster.session();
    Progress progress = new Progress(terminal, spark);
    try {
      Conversion conversion =
          progress.stage(
              "read", () -> read(cluster, source, definition.request(), definition.layout()));
      Tasks tasks = new Tasks(spark, output.storage());
      Passage planned = Passage.choose(conversion, flags, tasks, output.isPath());
      Surveyed surveyed = progress.stage("convert", () -> survey(planned, tasks));
      Survey survey = surveyed.survey();
      judge(conversion, survey, definition.rejectLimit());
      progress.run("write", () -> write(surveyed.passage(), survey));
      progress.run("verify", () -> verify(surveyed.passage(), survey));
      recordTimes(progress);
      progress.run("publish", () -> publish(conversion));
      return new Summary(conversion, survey, proofs, manifest.notes());
    } finally {
      recordTimes(progress);
      progress.close();
      // Only now, as they would break into a progress bar.
      manifest.warnings().forEach(terminal::warn);
    }
  }

  private void recordTimes(Progress progress) {
    progress
        .times()
        .forEach(
            (stage, time) ->
                manifest.section("seconds").put(stage, (double) time.toMillis() / 1000));
  }

  private void verifyCheckPoints(Cluster cluster, Request request) throws IOException {
    if (flags.checkPoints != null) {
      Source source =
          Source.find(
              cluster,
              output.storage(),
              "--check-points",
              flags.checkPoints,
              TextOptions.NONE.withEncoding(flags.columns.text().encoding()));
      double tolerance =
          flags.checkTolerance == null ? CheckPoints.DEFAULT_TOLERANCE : flags.checkTolerance;
      proofs.add(
          new CheckPoints(
                  source.read(cluster.session(), manifest::warn).requireNamed(),
                  Plan.of(request),
                  flags.checkColumns)
              .verify(tolerance, manifest));
    }
  }

  private Conversion read(Cluster cluster, Source source, Request request, Layout layout)
      throws IOException {
    verifyCheckPoints(cluster, request);
    Input input = source.read(cluster.session(), manifest::warn);
    record(input);
    if (input.names().isEmpty()) {
      requireEmptyAllowed("--input " + flags.input + " is empty.");
      input = Input.empty(cluster.session(), request.sourceFields());
    }
    DeclaredCrs.requireAgreement(input, flags.columns, request.source());
    Conversion conversion = Conversion.resolve(input, request, output, layout, manifest::warn);
    conversion.record(manifest);
    output.destination().requireRoomFor(conversion.outputSchema());
    conversion.columns().notes().forEach(manifest::note);
    manifest.section("output").put("path", output.destination().shown());
    Optional<Manifest> earlier = source.manifest();
    String site =
        flags
            .transform
            .site()
            .addTo(new ChecksummedFiles(output.storage()), cluster.siteFile())
            .site();
    earlier.ifPresent(written -> DeclaredCrs.requireAgreement(written, conversion, site));
    new InputChecks(conversion, flags, earlier).require();
    Doubts.about(conversion).forEach(manifest::warn);
    return conversion;
  }

  private void record(Input input) {
    ObjectNode section =
        manifest
            .section("input")
            .put("path", flags.input)
            .put("format", input.format())
            .put("bytes", input.bytes());
    ArrayNode files = section.putArray("files");
    for (InputFile file : input.files()) {
      files
          .addObject()
          .put("path", file.path().toString())
          .put("bytes", file.bytes())
          .put("modified", Instant.ofEpochMilli(file.modified()).toString());
    }
  }

  private record Surveyed(Passage passage, Survey survey) {}

  private Surveyed survey(Passage passage, Tasks tasks) throws IOException {
    Conversion conversion = passage.conversion();
    Input input = conversion.input();
    if (!passage.isSpliced()) {
      SparkTypes.requireLossless(input, tasks, passage.reason());
    }
    Rejects rejects = new Rejects(conversion, workspace.report().rejects());
    FileSizing sizing = new FileSizing(flags.rowsPerFile, input.bytes(), tasks.cores());
    Survey survey =
        new Surveyor(
                conversion.plans(),
                sizing,
                tasks.remote(),
                workspace.report().tiles().toUri(),
                workspace.scratch().toUri())
            .run(passage.tallies(tasks, workspace, rejects));
    if (passage.isSpliced() && conversion.layout() != Layout.KEEP && !survey.grouped()) {
      output.storage().delete(workspace.data());
      output.storage().delete(rejects.path());
      return survey(Passage.rowWise(conversion, Passage.ROWS_MOVE), tasks);
    }
    survey.record(manifest, input.text() == null ? 0 : input.text().blankLines());
    if (conversion.place() instanceof Place.Geometry) {
      survey.areas().record(manifest.section("geometry"));
    }
    Verification.requireAllRead(input, survey);
    if (survey.rejectedRows() == 0) {
      rejects.writeNone(output.storage(), workspace.scratch());
    } else {
      if (!passage.isSpliced()) {
        rejects.write();
      }
      rejects
          .examples()
          .forEach(
              (status, example) ->
                  manifest.section(Manifest.EXAMPLES).put(status.label(), example));
    }
    return new Surveyed(passage, survey);
  }

  /** Decides whether the run may go on. */
  private void judge(Conversion conversion, Survey survey, RejectLimit limit) {
    if (!limit.allows(survey.rejectedRows(), survey.inputRows())) {
      throw JobException.refused(
          "Rejected %s of %s (%s), and --max-rejects allows %s.\n%s"
              .formatted(
                  Words.grouped(survey.rejectedRows()),
                  Words.counted(survey.inputRows(), "row"),
                  survey.describeRejects(),
                  limit,
                  String.join("\n", manifest.examples())));
    }
    if (survey.rejectedRows() > 0 && !conversion.format().mayLackRows()) {
      throw JobException.refused(
          "A parcel can't do without one of its points, whatever --max-rejects allows.\n"
              + String.join("\n", manifest.examples()));
    }
    if (survey.accepted().rows() == 0) {
      requireEmptyAllowed(
          survey.inputRows() == 0
              ? "--input " + flags.input + " is empty: it has no rows."
              : "Every row is rejected (" + survey.describeRejects() + ").");
    }
    if (survey.tileCount() == 0 && flags.overwrite) {
      requireEmptyAllowed("No row of --input " + flags.input + " has coordinates.");
    }
    survey.requireSampleWithinBounds();
    proofs.add(0, "each tile's sample within " + Words.length(survey.largestError()) + " of exact");
    Doubts.about(conversion, survey).forEach(manifest::warn);
  }

  private void write(Passage passage, Survey survey) throws IOException {
    Conversion conversion = passage.conversion();
    passage.record(manifest, survey);
    if (passage.isSpliced()) {
      output.storage().write(new Path(workspace.data(), "_SUCCESS"), "");
      return;
    }
    Arrangement arranged = Arrangement.of(conversion, survey, output.isPath());
    OutputColumns columns = conversion.columns();
    conversion
        .format()
        .write(
            arranged.rows(),
            new Format.Target(
                columns.names(),
                columns.placeNames(),
                arranged.partitionColumns(),
                columns.geo(),
                workspace.data(),
                workspace.scratch()))
        .forEach(manifest::note);
  }

  private void verify(Passage passage, Survey survey) throws IOException {
    Digest written = passage.readBack(workspace.data());
    Verification.require(survey, written, output.storage(), workspace.report().rejects(), manifest);
    proofs.add(0, "every row read back");
  }

  private void publish(Conversion conversion) throws IOException {
    // Hours may have passed, in which someone may have put something there.
    output.destination().requireReplaceable(flags.overwrite);
    manifest.succeed();
    output
        .destination()
        .publish(workspace, conversion.outputSchema(), manifest, output.chosenReport());
  }

  private void requireEmptyAllowed(String finding) {
    if (!flags.allowEmpty) {
      throw JobException.refused(finding + " To publish an empty output add --allow-empty.");
    }
  }
}
