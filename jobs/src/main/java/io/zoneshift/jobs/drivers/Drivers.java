package io.zoneshift.jobs.drivers;

import io.zoneshift.jobs.format.Driver;
import io.zoneshift.jobs.format.OutputDriver;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.format.Staging;
import io.zoneshift.jobs.format.excel.ExcelDriver;
import io.zoneshift.jobs.format.geojson.GeoJsonDriver;
import io.zoneshift.jobs.format.geopackage.GeoPackageDriver;
import io.zoneshift.jobs.format.parquet.ParquetDriver;
import io.zoneshift.jobs.format.shapefile.ShapefileDriver;
import io.zoneshift.jobs.format.shapefile.ShapelessDriver;
import io.zoneshift.jobs.format.table.FrameSource;
import io.zoneshift.jobs.format.table.Table;
import io.zoneshift.jobs.format.table.TableDestination;
import io.zoneshift.jobs.format.table.TableSource;
import io.zoneshift.jobs.format.text.SheetText;
import io.zoneshift.jobs.format.text.TextDriver;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.publish.Destination;
import io.zoneshift.jobs.publish.OutputSpec;
import io.zoneshift.jobs.publish.PathDestination;
import io.zoneshift.jobs.report.ReportFolder;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Companions;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** Lists every format, and picks the one that reads an input or writes an output. */
public final class Drivers {
  static final ParquetDriver PARQUET = new ParquetDriver();
  static final TextDriver TEXT = new TextDriver();
  private static final GeoPackageDriver GEOPACKAGE = new GeoPackageDriver();
  private static final GeoJsonDriver GEOJSON = new GeoJsonDriver();
  private static final ExcelDriver EXCEL = new ExcelDriver();

  /** A file is in the first that recognises it. */
  private static final List<Driver> READ =
      List.of(
          PARQUET,
          GEOPACKAGE,
          EXCEL,
          ShapefileDriver.PLAIN,
          ShapefileDriver.ZIPPED,
          GEOJSON,
          new ShapelessDriver(),
          TEXT);

  /** An output is in the first that claims its name. */
  private static final List<OutputDriver> WRITTEN =
      List.of(
          GEOJSON, TEXT, GEOPACKAGE, EXCEL, ShapefileDriver.PLAIN, ShapefileDriver.ZIPPED, PARQUET);

  /** What {@code --format} calls a tree of files, each in the format that it came in. */
  private static final String SAME = "same";

  private Drivers() {}

  static Driver readerOf(Storage storage, Path file) throws IOException {
    for (Driver driver : READ) {
      if (driver.recognises(storage, file)) {
        return driver;
      }
    }
    throw new IllegalStateException("Text takes any file.");
  }

  /** False if a file's name promises another format than this. */
  static boolean mayShareFormat(Driver driver, String name) {
    return WRITTEN.stream()
        .noneMatch(
            other -> other != driver && other != PARQUET && other != TEXT && other.claims(name));
  }

  static Companions companionsOf(String name) {
    return READ.stream()
        .map(driver -> driver.companions(name))
        .filter(own -> !own.equals(Companions.NONE))
        .findFirst()
        .orElse(Companions.NONE);
  }

  public static boolean isTree(OutputSpec output) {
    return SAME.equals(output.format()) && !output.name().startsWith(Table.PREFIX);
  }

  /** Finds what a flag names. */
  public static Source source(Cluster cluster, String flag, String name, TextOptions options)
      throws IOException {
    Optional<Table> table = Table.named(name, cluster);
    return table.isPresent()
        ? TableSource.find(table.get(), flag)
        : FileSource.find(cluster, flag, name, options);
  }

  /** Opens what a flag names, with no flags for reading it and no warnings. */
  public static Layer openQuietly(Cluster cluster, String flag, String name) throws IOException {
    return source(cluster, flag, name, TextOptions.NONE).open(warning -> {});
  }

  public static Source source(Dataset<Row> rows) {
    return new FrameSource(rows);
  }

  /** Whether a path overlaps the place where an input was sought, found or not. */
  public static boolean mayOverlap(Storage storage, String input, Path other) throws IOException {
    return !input.isBlank()
        && !input.startsWith(Table.PREFIX)
        && storage.overlap(other, Glob.of(storage, storage.resolve("--input", input)).base());
  }

  /** The driver of an output's files, which for a table are Parquet. */
  public static OutputDriver writerOf(Storage storage, OutputSpec output) throws IOException {
    OutputDriver named = byName(output);
    boolean wasParquet =
        output.format() == null
            && named != PARQUET
            && named != TEXT
            && isOurParquet(storage, storage.resolve("--output", output.name()));
    OutputDriver driver = wasParquet ? PARQUET : named;
    return output.singleFile() && !output.name().startsWith(Table.PREFIX)
        ? driver.asSingleFile()
        : driver;
  }

  /** A directory that we wrote stays one, whatever format its name promises. */
  private static boolean isOurParquet(Storage storage, Path path) throws IOException {
    return storage.status(path).filter(FileStatus::isDirectory).isPresent()
        && ReportFolder.publisherOf(storage, path)
            .filter(run -> PARQUET.formats().contains(run.format()))
            .isPresent();
  }

  private static OutputDriver byName(OutputSpec output) {
    boolean table = output.name().startsWith(Table.PREFIX);
    String format = output.format();
    List<String> known =
        table
            ? Table.ATOMIC_PROVIDERS
            : Stream.concat(
                    WRITTEN.stream().flatMap(own -> own.formats().stream()), Stream.of(SAME))
                .distinct()
                .toList();
    if (format != null && !known.contains(format)) {
      throw JobException.usage(
          "Unknown --format '%s'. For this output write %s."
              .formatted(format, String.join(" or ", known)));
    }
    if (table) {
      return PARQUET;
    }
    return WRITTEN.stream()
        .filter(own -> format == null ? own.claims(output.name()) : own.formats().contains(format))
        // A format may have a variant for some names, as a zipped Shapefile is.
        .min(Comparator.comparing(own -> !own.claims(output.name())))
        .orElseThrow(
            () ->
                JobException.usage(
                    "--output %s names a format that Zoneshift does not write. Choose one with --format: %s."
                        .formatted(output.name(), String.join(", ", known))));
  }

  public static Destination destination(Cluster cluster, OutputSpec output) throws IOException {
    boolean singleFile = !isTree(output) && writerOf(cluster.storage(), output).isSingleFile();
    Optional<Table> table = Table.named(output.name(), cluster);
    return table.isPresent()
        ? TableDestination.of(cluster.storage(), output, table.get())
        : path(cluster, output, singleFile);
  }

  /** The same for an output that is no table. */
  public static PathDestination path(Cluster cluster, OutputSpec output, boolean singleFile)
      throws IOException {
    return PathDestination.of(
        cluster.storage(),
        output,
        singleFile,
        companionsOf(output.name()),
        path -> openQuietly(cluster, "--output", path.toString()));
  }

  /** A table as text that is safe in a spreadsheet. */
  public static String sheet(List<String> header, List<List<String>> rows) {
    return SheetText.of(header, rows);
  }

  /** What a cell of such text stands for. */
  public static String fromSheet(String cell) {
    return SheetText.unescaped(cell);
  }

  /** The sink of the rejects, or of another table of the report. */
  public static Sink reportTable(StructType schema, Staging staging) {
    return ParquetDriver.reportTable(schema, staging);
  }
}
