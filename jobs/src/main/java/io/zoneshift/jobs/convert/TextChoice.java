package io.zoneshift.jobs.convert;

import static java.util.Objects.requireNonNull;

import io.zoneshift.crs.Metric;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.jobs.columns.Place;
import io.zoneshift.jobs.csv.BoundaryHeader;
import io.zoneshift.jobs.csv.Dialect;
import io.zoneshift.jobs.csv.Notation;
import io.zoneshift.jobs.csv.RowPattern;
import io.zoneshift.jobs.csv.TextOptions;
import io.zoneshift.jobs.csv.TextShape;
import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.input.Text;
import io.zoneshift.jobs.output.TextFormat;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Storage;
import io.zoneshift.plan.Request;
import io.zoneshift.text.Choices;
import io.zoneshift.text.Numbers;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a text output is written: as the input was, as far as the flags and the output's name allow.
 */
record TextChoice(ConvertFlags flags, Input input, Request request, Consumer<String> warnings) {
  private static final double FOOT = 0.3048;

  TextFormat format(Storage storage, Place place) {
    Text source = input.text();
    boolean escape = flags.escapeFormulas == null ? source == null : flags.escapeFormulas;
    if (source != null && flags.escapeFormulas == null) {
      source.formulas().stream()
          .limit(1)
          .forEach(
              line ->
                  warnings.accept(
                      line
                          + " has a cell that a spreadsheet would run as a formula. It is left as"
                          + " it came; --escape-formulas makes such cells harmless."));
    }
    TextOptions options = flags.columns.text();
    Notation notation =
        place instanceof Place.Points points
            ? points.numbers().notation()
            : new Notation(false, false, false, null);
    TextShape shape = shape(source == null ? null : source.shape(), options, place);
    return new TextFormat(
        storage,
        shape,
        notation,
        options.angles(),
        flags.decimals,
        escape,
        source != null && source.counted() && !shape.title().isEmpty());
  }

  private TextShape shape(@Nullable TextShape source, TextOptions options, Place place) {
    String name = requireNonNull(flags.output).toLowerCase(Locale.ROOT);
    TextShape.Kind kind = kind(source, name);
    Dialect dialect = source == null ? Dialect.PLAIN : source.dialect();
    if (source == null && (options.encoding() != null || kind == TextShape.Kind.CASS)) {
      dialect =
          dialect.withEncoding(
              Charset.forName(Objects.requireNonNullElse(options.encoding(), "GB18030")));
    }
    Character delimiter =
        kind != TextShape.Kind.CSV
            ? Character.valueOf(',')
            : name.matches("(?s).*\\.tsv(\\.gz)?") ? Character.valueOf('\t') : options.delimiter();
    Dialect own = delimiter == null ? dialect : dialect.withDelimiter(delimiter);
    TextShape alike = source != null && source.kind() == kind ? source : null;
    return new TextShape(
        kind,
        own,
        name.endsWith(".gz"),
        alike == null ? List.of() : title(alike),
        alike == null ? kind == TextShape.Kind.CSV : alike.hasHeader(),
        List.of(),
        alike == null ? List.of() : subtitle(alike, own, place),
        alike == null ? List.of() : alike.footer(),
        RowPattern.ofOutput(source != null && source.pattern().endsInRemark()));
  }

  /** The lines under the header, with the target's unit in a row of units. */
  private List<String> subtitle(TextShape source, Dialect dialect, Place place) {
    Metric target = request.target().metric();
    boolean sameUnit = target.equals(request.source().metric());
    List<String> units = source.units();
    if (units.isEmpty() || (sameUnit && dialect.equals(source.dialect()))) {
      return source.subtitle();
    }
    boolean whole = units.size() == source.names().size();
    List<@Nullable String> cells = new ArrayList<>();
    for (int i = 0; i < source.names().size(); i++) {
      cells.add(whole && !units.get(i).isEmpty() ? units.get(i) : null);
    }
    if (!sameUnit || !whole) {
      place.columns().stream().limit(2).forEach(column -> cells.set(column, unitOf(target)));
    }
    return List.of(dialect.join(cells));
  }

  private static String unitOf(Metric metric) {
    if (metric.unit() == 1) {
      return metric.angular() ? "deg" : "m";
    }
    return Math.abs(metric.unit() - FOOT) < 1e-4
        ? "ft"
        : Numbers.plain(metric.unit()) + (metric.angular() ? " deg" : " m");
  }

  /** A national format stays itself, unless the output is asked to be CSV. */
  private TextShape.Kind kind(@Nullable TextShape source, String name) {
    boolean csv =
        flags.format == null
            ? name.matches("(?s).*\\.[ct]sv(\\.gz)?")
            : flags.format.equalsIgnoreCase("csv");
    boolean cass =
        "cass".equalsIgnoreCase(flags.format)
            || (source == null && name.matches("(?s).*\\.dat(\\.gz)?"));
    TextShape.Kind kind =
        csv
            ? TextShape.Kind.CSV
            : cass ? TextShape.Kind.CASS : source == null ? TextShape.Kind.CSV : source.kind();
    boolean planar =
        request.target() instanceof ProjectedCrs || request.target() instanceof ZonedCrs;
    if (kind != TextShape.Kind.CSV
        && (!planar
            || flags.keepSource
            || input.files().stream().anyMatch(file -> !file.partition().isEmpty())
            || (cass && !input.names().equals(TextShape.CASS_COLUMNS)))) {
      throw JobException.usage(
          "A %s file holds plane coordinates and its own columns alone%s. Write a .csv or Parquet instead."
              .formatted(
                  Choices.label(kind),
                  kind == TextShape.Kind.CASS
                      ? ": " + String.join(", ", TextShape.CASS_COLUMNS)
                      : ""));
    }
    return kind;
  }

  private List<String> title(TextShape source) {
    if (source.kind() == TextShape.Kind.BOUNDARY) {
      return new BoundaryHeader(source.title())
          .rewrittenFor(request.target())
          .orElseThrow(
              () ->
                  JobException.usage(
                      "A land-boundary file's header names one Gauss-Krüger zone, and --to "
                          + request.target().spelling()
                          + " is none. Write a .csv or Parquet instead."));
    }
    if (source.title().stream().anyMatch(line -> !line.matches("(?i)[\\s,;|\\d]*|sep=."))) {
      warnings.accept(
          "The title above the table is copied as it came. If it names the old CRS, correct it.");
    }
    return source.title();
  }
}
