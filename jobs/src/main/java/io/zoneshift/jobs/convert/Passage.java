package io.zoneshift.jobs.convert;

import io.zoneshift.jobs.columns.Place;
import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.parquet.Footer;
import io.zoneshift.jobs.parquet.NumberColumn;
import io.zoneshift.jobs.parquet.ParquetColumns;
import io.zoneshift.jobs.parquet.StoredSchema;
import io.zoneshift.jobs.publish.Workspace;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.runtime.Cluster;
import io.zoneshift.jobs.runtime.Tasks;
import io.zoneshift.jobs.splice.Piece;
import io.zoneshift.jobs.splice.RowPlaces;
import io.zoneshift.jobs.splice.Splicer;
import io.zoneshift.jobs.survey.Digest;
import io.zoneshift.jobs.survey.Survey;
import io.zoneshift.jobs.survey.Tally;
import io.zoneshift.text.AngleFormat;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.schema.Type;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Which way the input takes. Parquet files are spliced where the layout moves no row and their
 * coordinates are plain numbers; all else goes through Spark's rows. All files go the same way, so
 * that all of the output's have one schema.
 *
 * @param spliced the pieces that are written as they are surveyed; none if Spark writes the rows
 * @param reason why the input is not spliced; empty if it is
 */
record Passage(Conversion conversion, List<Piece> spliced, String reason) {
  static final String ROWS_MOVE = "the layout moves rows";

  // A user's own files are kept as they are only if there is a shuffle to save, and they are well
  // sized.
  private static final long FEWEST_GROUPED_ROWS = 100_000;
  private static final long SMALL_FILE_BYTES = 8L << 20;
  private static final long LARGE_FILE_BYTES = 1L << 30;

  static Passage choose(Conversion conversion, ConvertFlags flags, Tasks tasks, boolean inDirectory)
      throws IOException {
    Input input = conversion.input();
    String obstacle = obstacle(conversion, flags, inDirectory);
    if (!obstacle.isEmpty()) {
      return rowWise(conversion, obstacle);
    }
    if (conversion.layout() == Layout.KEEP) {
      long pieceBytes =
          Math.min(
              Cluster.taskBytes(input.rows().sparkSession()), input.bytes() / tasks.cores() + 1);
      return new Passage(conversion, Piece.cut(input, pieceBytes), "");
    }
    List<Piece> whole = Piece.cut(input, Long.MAX_VALUE);
    return isWellSized(input, tasks.cores())
            && conversion.scanner().looksGrouped(tasks.storage(), whole.get(0))
        ? new Passage(conversion, whole, "")
        : rowWise(conversion, ROWS_MOVE);
  }

  static Passage rowWise(Conversion conversion, String reason) {
    return new Passage(conversion, List.of(), reason);
  }

  private static String obstacle(Conversion conversion, ConvertFlags flags, boolean inDirectory) {
    Input input = conversion.input();
    if (input.footers().isEmpty()
        || !(conversion.place() instanceof Place.Points points)
        || points.numbers().notation().angles() == AngleFormat.PACKED) {
      return "the input is not Parquet with coordinate columns";
    }
    List<String> partitions = input.partitionColumns();
    if (conversion.format().isSingleFile() || flags.keepSource) {
      return flags.keepSource ? "--keep-source copies columns" : "the output is text";
    }
    if (conversion.layout() == Layout.TILE_DIRS
        || (conversion.layout() == Layout.TILES
            && (flags.rowsPerFile != null || !partitions.isEmpty()))) {
      return ROWS_MOVE;
    }
    if (!areAlike(input, conversion.sourceNames())) {
      return "the files store a column in different ways, or the coordinates are decimals or text";
    }
    return partitions.isEmpty()
            || (inDirectory && Collections.disjoint(partitions, conversion.columns().tileColumns()))
        ? ""
        : "partition directories become columns";
  }

  private static boolean areAlike(Input input, List<String> coordinates) {
    List<String> stored =
        input.names().stream().filter(name -> !input.partitionColumns().contains(name)).toList();
    return ParquetColumns.of(input.rows().sparkSession(), input.footers())
            .common()
            .filter(
                common -> common.getFields().stream().map(Type::getName).toList().equals(stored))
            .isPresent()
        && input.footers().stream()
            .map(Footer::schema)
            .distinct()
            .map(StoredSchema::type)
            .allMatch(
                file ->
                    coordinates.stream()
                        .allMatch(
                            name ->
                                file.containsField(name)
                                    && NumberColumn.isPlain(file.getType(name))));
  }

  private static boolean isWellSized(Input input, int cores) {
    boolean sized =
        (input.files().size() <= 2 * cores
                || input.bytes() / input.files().size() >= SMALL_FILE_BYTES)
            && input.files().stream().allMatch(file -> file.bytes() <= LARGE_FILE_BYTES);
    return !input.tileColumns().isEmpty()
        || (sized && input.footers().stream().mapToLong(Footer::rows).sum() >= FEWEST_GROUPED_ROWS);
  }

  boolean isSpliced() {
    return !spliced.isEmpty();
  }

  /** Tasks that each give a packed {@link Tally}, and on the way write what is spliced. */
  JavaRDD<byte[]> tallies(Tasks tasks, Workspace workspace, Rejects rejects) {
    Input input = conversion.input();
    if (!isSpliced()) {
      return conversion
          .judge(input.rows())
          .tallies(RowHash.of(conversion).expected(conversion.columns().values()));
    }
    Splicer splicer =
        Splicer.of(
            input,
            conversion.scanner(),
            conversion.outputSchema(),
            conversion.columns().tileColumns(),
            rejects.schema(),
            new Splicer.Folders(
                workspace.data().toUri(), rejects.path().toUri(), workspace.scratch().toUri()));
    Tasks.Remote remote = tasks.remote();
    return tasks
        .spread(spliced, Math.max(4L * tasks.cores(), input.bytes() / SMALL_FILE_BYTES / 8))
        .mapPartitions(
            own -> {
              Tally tally = new Tally();
              while (own.hasNext()) {
                splicer.splice(remote.storage(), own.next(), tally);
              }
              return List.of(Tasks.pack(tally)).iterator();
            });
  }

  /** Reads back the staged rows, and hashes them as {@link #tallies} did. */
  Digest readBack(Path staged) throws IOException {
    SparkSession spark = conversion.input().rows().sparkSession();
    if (!isSpliced()) {
      return RowHash.of(conversion).found(spark, staged);
    }
    Dataset<Row> points =
        conversion
            .format()
            .readBack(spark, conversion.outputSchema(), conversion.place().columns(), staged);
    return Digest.of(
        points,
        Stream.concat(RowPlaces.of(points).stream(), Stream.of(points.columns()).map(Input::named))
            .toList());
  }

  void record(Manifest manifest, Survey survey) {
    long copied = survey.copiedRows();
    long rowWise = survey.accepted().rows() - copied;
    manifest
        .section("passage")
        .put("spliced_rows", copied)
        .put("row_wise_rows", rowWise)
        .put(
            "reason",
            rowWise == 0 ? null : reason.isEmpty() ? "their row groups had rejects" : reason);
  }
}
