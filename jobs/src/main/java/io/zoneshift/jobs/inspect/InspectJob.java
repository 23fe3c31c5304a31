package io.zoneshift.jobs.inspect;

import static java.util.Objects.requireNonNull;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.engine.TransformSpec;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.position.ColumnNames;
import io.zoneshift.jobs.position.ColumnSearch;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.spark.function.HadoopFiles;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.text.Numbers;
import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code inspect}, which tells what an unknown delivery is, and what can't be told from it.
 */
record InspectJob(InspectCommand flags, Cluster cluster, Terminal terminal) {
  private static final int MOST_LISTED = 12;
  private static final int MOST_COLUMNS = 60;

  void run() throws IOException {
    Storage storage = cluster.storage();
    ReferenceSystem from =
        flags.from == null
            ? null
            : TransformSpec.crs(
                "--from",
                flags.from,
                flags.site.addTo(new HadoopFiles(storage::configuration), cluster.siteFile()));
    Findings findings = new Findings();
    findings.flag("--input", flags.input);
    findings.flag("--output", "converted");
    TextOptions options = flags.text.options();
    Source files = Drivers.source(cluster, "--input", flags.input, options);
    Layer input = read(files, options, findings);
    if (input.names().isEmpty()) {
      throw JobException.refused("--input " + flags.input + " is empty.");
    }
    flags.text.asFlags().forEach(findings::flag);
    flags.site.file().ifPresent(file -> findings.flag("--crs-file", file));
    Excerpt excerpt = Excerpt.of(input, input.frame(cluster));
    describeFormat(excerpt, findings);
    describeColumns(excerpt, options, findings);
    Optional<CrsClues> clues =
        new PositionSearch(excerpt, options, from, findings)
            .find()
            .filter(found -> !found.points().isEmpty());
    if (clues.isEmpty()) {
      findings.doubt("where the coordinates are: no columns have their names or their values.");
    }
    if (clues.isPresent() && !findings.flagValues().contains("EAST_COLUMN")) {
      ColumnTypes.suggest(excerpt, options, findings.flagValues())
          .ifPresent(types -> findings.flag("--types", types));
    }
    Optional<String> source = Optional.ofNullable(flags.from);
    Optional<String> declared = declared(input, files.manifest(), findings);
    // The digits of a local plane's coordinates say nothing of zones or of other systems.
    boolean local =
        Optional.ofNullable(from)
            .or(() -> declared.flatMap(GeometryColumn::systemOf))
            .filter(crs -> crs.datum().isLocal())
            .isPresent();
    Optional<String> fitting =
        clues
            .filter(found -> !local)
            .flatMap(
                found ->
                    describePoints(found, from, source.isEmpty() && declared.isEmpty(), findings));
    String chosen = source.or(() -> declared).or(() -> fitting).orElse("SOURCE_CRS");
    if (!chosen.startsWith("{")) {
      findings.flag("--from", chosen);
    }
    findings.flag(
        "--to", chosen.startsWith("{") || chosen.equals("SOURCE_CRS") ? "TARGET_CRS" : chosen);
    findings.print(terminal.out());
  }

  /** Of several layers, the first that seems to have positions. */
  private Layer read(Source source, TextOptions options, Findings findings) {
    try {
      List<String> names = source.layers();
      if (names.size() > 1) {
        findings.add("Layers", "'" + String.join("', '", names) + "'; --layer chooses one");
      }
      if (names.size() <= 1 || options.layer() != null) {
        return source.open(terminal::warn);
      }
      String chosen = names.get(0);
      for (String name : names) {
        if (new ColumnSearch(
                source.withLayer(name).open(warning -> {}), ColumnNames.NONE, options, cluster)
            .suggestsPosition()) {
          chosen = name;
          break;
        }
      }
      findings.flag("--layer", chosen);
      return source.withLayer(chosen).open(terminal::warn);
    } catch (Exception e) {
      throw source.explain(e);
    }
  }

  private static void describeFormat(Excerpt excerpt, Findings findings) {
    Layer input = excerpt.input();
    String size =
        input.files().isEmpty()
            ? ""
            : ", "
                + Words.counted(input.files().size(), "file")
                + ", "
                + Words.counted(input.bytes(), "byte");
    input
        .describe()
        .forEach((label, text) -> findings.add(label, label.equals("Format") ? text + size : text));
    findings.add(
        "Rows",
        Words.grouped(excerpt.total())
            + (excerpt.malformed() == 0
                ? ""
                : ", of which " + Words.grouped(excerpt.malformed()) + " malformed")
            + (excerpt.rows() + excerpt.malformed() < excerpt.total()
                ? "; what follows is from "
                    + Words.grouped(excerpt.rows())
                    + " drawn from all through every file"
                : ""));
    if (input.isUnnamed()) {
      findings.flag("--columns", String.join(",", input.names()));
    }
  }

  private static void describeColumns(Excerpt excerpt, TextOptions options, Findings findings) {
    List<String> names = excerpt.input().names();
    for (int i = 0; i < Math.min(names.size(), MOST_COLUMNS); i++) {
      DoubleSummaryStatistics range =
          DoubleStream.of(excerpt.numbers(i, options)).filter(Double::isFinite).summaryStatistics();
      DataType type = excerpt.input().typeOf(i);
      boolean numbers = 2 * range.getCount() > excerpt.rows();
      String others =
          range.getCount() < excerpt.rows()
              ? ", and " + Words.counted(excerpt.rows() - range.getCount(), "other cell")
              : "";
      findings.add(
          "Columns",
          "'"
              + names.get(i)
              + "': "
              + (numbers
                  ? Numbers.plain(range.getMin()) + " to " + Numbers.plain(range.getMax()) + others
                  : type instanceof StringType ? "text" : type.typeName()));
    }
  }

  private static Optional<String> declared(
      Layer input, Optional<Manifest> writer, Findings findings) {
    Optional<String> definition =
        input.geometries().stream()
            .findFirst()
            .map(GeometryColumn::crs)
            .or(input::headerCrs)
            .or(() -> writer.flatMap(Manifest::target).map(ReferenceSystem::spelling));
    try {
      Optional<ReferenceSystem> crs = definition.map(CrsParser::parse);
      crs.ifPresent(
          known ->
              findings.add(
                  "Its own CRS",
                  (known.spelling().startsWith("{") ? "" : known.spelling() + ", ")
                      + known.name()));
      return crs.map(ReferenceSystem::spelling);
    } catch (DefinitionException e) {
      findings.doubt("what its own CRS is: " + e.getMessage());
      return Optional.empty();
    }
  }

  /** Gives the CRS, if one alone fits. */
  private static Optional<String> describePoints(
      CrsClues clues, @Nullable ReferenceSystem from, boolean unknown, Findings findings) {
    Map<Long, Long> zones = clues.zones();
    if (!clues.areAngles()) {
      findings.add(
          "Zones",
          zones.isEmpty()
              ? "the eastings carry no zone number"
              : Words.listed(
                  zones.entrySet().stream()
                      .map(
                          zone ->
                              "zone "
                                  + zone.getKey()
                                  + " ("
                                  + Words.counted(zone.getValue(), "row")
                                  + ")")
                      .toList(),
                  MOST_LISTED));
    }
    boolean testable = from != null && !from.isThreeDimensional();
    long swapped =
        Math.max(testable ? clues.swappedFor(requireNonNull(from)) : 0, clues.swappedAmongOthers());
    findings.add(
        "Swapped",
        swapped == 0
            ? "no row looks so"
            : Words.counted(swapped, "row") + " would fit with east and north swapped");
    if (testable) {
      findings.add(
          "Given CRS",
          "%s accepts %s of %s"
              .formatted(
                  requireNonNull(from).spelling(),
                  Words.grouped(clues.acceptedBy(from)),
                  Words.counted(clues.points().size(), "point")));
    }
    List<String> fitting = clues.fitting();
    findings.add(
        "CRSs that fit",
        fitting.isEmpty()
            ? "none that the values alone point to"
            : Words.listed(fitting, MOST_LISTED));
    if (unknown) {
      findings.doubt(
          fitting.isEmpty()
              ? "the CRS: such values occur in many zones and local grids. Ask the sender; a plane with no known projection is local/NAME."
              : "the datum: coordinates alone never prove one. Ask the sender.");
    }
    return fitting.size() == 1 && !clues.areAngles()
        ? Optional.of(fitting.get(0))
        : Optional.empty();
  }
}
