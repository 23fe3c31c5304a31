package io.zoneshift.jobs.format.text;

import io.zoneshift.crs.Metric;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.heading.Captions;
import io.zoneshift.jobs.heading.RowPattern;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.text.Choices;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the shape of a text output: the input's, as far as the flags and the output's name allow.
 */
record OutputShape(OutputPlan plan) {
  TextShape of(@Nullable TextShape source) {
    TextOptions options = plan.text();
    String name = plan.options().name().toLowerCase(Locale.ROOT);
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
        alike == null ? List.of() : subtitle(alike, own),
        alike == null ? List.of() : alike.footer(),
        RowPattern.ofOutput(source != null && source.pattern().endsInRemark()));
  }

  /** The lines under the header, with the target's unit in a row of units. */
  private List<String> subtitle(TextShape source, Dialect dialect) {
    Metric target = plan.request().target().metric();
    boolean sameUnit = target.equals(plan.request().source().metric());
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
      plan.positions().stream()
          .flatMap(position -> position.columns().stream().limit(2))
          .forEach(column -> cells.set(column, Captions.unitOf(target)));
    }
    return List.of(dialect.join(cells));
  }

  /** A national format stays itself, unless the output is asked to be CSV. */
  private TextShape.Kind kind(@Nullable TextShape source, String name) {
    String format = plan.options().format();
    boolean csv = format == null ? name.matches("(?s).*\\.[ct]sv(\\.gz)?") : format.equals("csv");
    boolean cass =
        "cass".equals(format) || (source == null && name.matches("(?s).*\\.dat(\\.gz)?"));
    TextShape.Kind kind =
        csv
            ? TextShape.Kind.CSV
            : cass ? TextShape.Kind.CASS : source == null ? TextShape.Kind.CSV : source.kind();
    boolean planar =
        !plan.request().target().planes().isEmpty() || plan.request().target().datum().isLocal();
    if (kind != TextShape.Kind.CSV
        && (!planar
            || plan.options().keepSource()
            || plan.layer().files().stream().anyMatch(file -> !file.partition().isEmpty())
            || (cass && !plan.layer().names().equals(TextShape.CASS_COLUMNS)))) {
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
          .rewrittenFor(plan.request().target())
          .orElseThrow(
              () ->
                  JobException.usage(
                      "A land-boundary file's header names one Gauss-Krüger zone, and --to "
                          + plan.request().target().spelling()
                          + " is none. Write a .csv or Parquet instead."));
    }
    if (source.title().stream().anyMatch(line -> !line.matches("(?i)[\\s,;|\\d]*|sep=."))) {
      plan.warnings().accept(Captions.TITLE_WARNING);
    }
    return source.title();
  }
}
