package io.zoneshift.jobs.convert;

import io.zoneshift.jobs.columns.Place;
import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.input.Source;
import io.zoneshift.jobs.input.Table;
import io.zoneshift.jobs.output.Destination;
import io.zoneshift.jobs.output.Format;
import io.zoneshift.jobs.output.Inventory;
import io.zoneshift.jobs.output.ParquetFormat;
import io.zoneshift.jobs.output.PathDestination;
import io.zoneshift.jobs.output.TableDestination;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.runtime.Cluster;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Storage;
import io.zoneshift.plan.Request;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What the flags say of the output: where it goes, whether it is text, and its layout. */
record OutputChoice(ConvertFlags flags, Storage storage, Destination destination, boolean text) {
  private static final Pattern TEXT_NAME =
      Pattern.compile("(?is).*\\.(csv|tsv|txt|asc|dat)(\\.gz)?");
  private static final Pattern UNWRITTEN_NAME =
      Pattern.compile("(?is).*\\.(gz|zip|json|geojson|xlsx?|shp|gpkg)");

  static OutputChoice of(ConvertFlags flags, ReplaceFlags replace, Cluster cluster, Storage storage)
      throws IOException {
    String output = ConvertFlags.required("--output", flags.output);
    String format = flags.format == null ? null : flags.format.toLowerCase(Locale.ROOT);
    boolean table = output.startsWith(Source.TABLE_PREFIX);
    List<String> formats = table ? Table.ATOMIC_PROVIDERS : List.of("parquet", "csv", "cass");
    if (format != null && !formats.contains(format)) {
      throw JobException.usage(
          "Unknown --format '"
              + flags.format
              + "'. For this output write "
              + String.join(" or ", formats)
              + ".");
    }
    if (table) {
      Table named = new Table(cluster.session(), output.substring(Source.TABLE_PREFIX.length()));
      return new OutputChoice(
          flags,
          storage,
          TableDestination.of(storage, named, flags.staging, format, replace.allowNewColumns),
          false);
    }
    if (format == null
        && !TEXT_NAME.matcher(output).matches()
        && UNWRITTEN_NAME.matcher(output).matches()) {
      throw JobException.usage(
          "--output "
              + output
              + " names a format that Zoneshift does not write. Choose one with --format parquet or"
              + " csv.");
    }
    boolean text = format == null ? TEXT_NAME.matcher(output).matches() : !format.equals("parquet");
    Inventory inventory = new Inventory(cluster, storage, named(flags.report, storage));
    return new OutputChoice(
        flags, storage, PathDestination.of(storage, output, text, inventory), text);
  }

  private static @Nullable ReportFolder named(@Nullable String report, Storage storage)
      throws IOException {
    return report == null
        ? null
        : new ReportFolder(storage, Storage.real(storage.resolve("--report", report)));
  }

  Layout layout() {
    Layout usual = text ? Layout.KEEP : Layout.TILES;
    Layout layout = flags.layout == null ? usual : Layout.parse(flags.layout);
    if (text && layout != Layout.KEEP) {
      throw JobException.usage(
          "--layout "
              + layout.label()
              + " needs a Parquet directory; text is one file in the input's order.");
    }
    if (layout == Layout.TILE_DIRS && destination instanceof TableDestination) {
      throw JobException.usage(
          "--layout tile-dirs needs a directory; a table has its own partitioning.");
    }
    if (!text && flags.decimals != null) {
      throw JobException.usage("--decimals is for text output; Parquet keeps every digit.");
    }
    return layout;
  }

  /** Whether it is a file or a directory, and no table. */
  boolean isPath() {
    return destination instanceof PathDestination;
  }

  Format format(Input input, Place place, Request request, Consumer<String> warnings) {
    return text
        ? new TextChoice(flags, input, request, warnings).format(storage, place)
        : new ParquetFormat(storage);
  }

  /** What {@code --report} names. */
  @Nullable ReportFolder chosenReport() throws IOException {
    ReportFolder report = named(flags.report, storage);
    if (report != null && storage.overlap(destination.anchor(), report.path())) {
      throw JobException.usage(
          "--report "
              + flags.report
              + " is, contains or lies inside the output. Choose a path apart from it.");
    }
    return report;
  }

  /** Where the report goes if it can't travel inside a published directory. */
  ReportFolder outsideReport() throws IOException {
    ReportFolder chosen = chosenReport();
    return chosen == null ? ReportFolder.beside(storage, destination.anchor()) : chosen;
  }
}
