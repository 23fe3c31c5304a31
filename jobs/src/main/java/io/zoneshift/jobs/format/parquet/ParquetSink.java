package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.OutputColumn;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Staging;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Origin;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Draft;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A directory of Parquet files, one for each split and partition.
 *
 * @param directories the names of the columns that become directories
 * @param converted the names of those whose values hardly ever repeat
 * @param ending of the files' names; for an output it is the run's own, so that a reader of the old
 *     files never gets new ones
 */
record ParquetSink(
    Staging staging,
    StructType schema,
    List<String> directories,
    List<String> converted,
    @Nullable GeoMetadata geo,
    @Nullable ZoneLabels zones,
    CompressionCodecName codec,
    String ending)
    implements Sink {
  private static final String PART = "part-";
  private static final int NUMBER_DIGITS = 8;

  static ParquetSink ofOutput(OutputPlan plan, OutputColumns columns, Staging staging) {
    String codec = plan.cluster().setting("spark.sql.parquet.compression.codec", "snappy");
    return new ParquetSink(
        staging,
        columns.schema(),
        columns.directories(),
        columns.all().stream()
            .filter(column -> column.content() != OutputColumn.Content.COPY)
            .filter(column -> column.content() != OutputColumn.Content.TILE)
            .map(OutputColumn::name)
            .toList(),
        plan.labelled() ? GeoMetadata.ofOutput(plan, columns) : null,
        ZoneLabels.of(plan, columns),
        CompressionCodecName.fromConf(codec.equalsIgnoreCase("none") ? null : codec),
        "-" + HexFormat.of().toHexDigits(staging.hashCode()) + ".parquet");
  }

  static ParquetSink ofReport(StructType schema, Staging staging) {
    return new ParquetSink(
        staging, schema, List.of(), List.of(), null, null, CompressionCodecName.SNAPPY, "");
  }

  @Override
  public String format() {
    return ParquetLayer.FORMAT;
  }

  /** The fields that are in the files. */
  List<StructField> stored() {
    return Stream.of(schema.fields()).filter(field -> !directories.contains(field.name())).toList();
  }

  /** Whether a field counts in the digest: those that are not flat are left out. */
  static boolean isProved(StructField field) {
    return FieldWriter.isDirect(field.dataType())
        || field.dataType() instanceof NumericType
        || field.dataType() instanceof BooleanType;
  }

  /** Names sort as the splits do. The mark tells a split's files in one directory apart. */
  Draft draft(Storage storage, List<String> folders, int split, String mark) {
    Path folder = folders.stream().reduce(staging.path(), Storage::child, (one, other) -> other);
    String number = String.format(Locale.ROOT, "%0" + NUMBER_DIGITS + "d", split);
    return staging.draft(storage, new Path(folder, PART + number + mark + ending));
  }

  @Override
  public SplitWriter open(Storage storage, int split) {
    return new PartWriter(this, storage, split);
  }

  /** With no rows, one file still holds the columns. */
  @Override
  public Completed complete(Storage storage, Written written) throws IOException {
    if (!storage.exists(staging.path())) {
      ParquetSink flat =
          new ParquetSink(staging, schema, List.of(), converted, geo, null, codec, ending);
      try (PartWriter empty = new PartWriter(flat, storage, 0)) {
        empty.fileOf(List.of());
        empty.commit();
      }
    }
    if (!ending.isEmpty()) {
      storage.write(new Path(staging.path(), "_SUCCESS"), "");
    }
    return new Completed(null, List.of());
  }

  /** Of a report's table, only the rows are counted. */
  @Override
  public Digest readBack(Cluster cluster, Written written) throws IOException {
    Stream<StructField> proved =
        ending.isEmpty() ? Stream.of() : stored().stream().filter(ParquetSink::isProved);
    return readBack(cluster, proved.map(StructField::name).toList(), false);
  }

  /** Of some columns of whatever files are there, perhaps with each row's place in its split. */
  Digest readBack(Cluster cluster, List<String> names, boolean placed) throws IOException {
    List<Digest> digests =
        cluster
            .runner()
            .map(
                parts(cluster.storage(), staging.path()),
                (storage, part) -> digest(storage, new Path(part), names, placed));
    return digests.stream().reduce(Digest.EMPTY, Digest::plus);
  }

  private static Digest digest(Storage storage, Path part, List<String> names, boolean placed)
      throws IOException {
    long first =
        Origin.of(
            Integer.parseInt(part.getName(), PART.length(), PART.length() + NUMBER_DIGITS, 10), 0);
    return ParquetInput.read(
        storage,
        part,
        in -> {
          Digest digest = Digest.EMPTY;
          for (int group = 0; group < in.groups().size(); group++) {
            FlatColumns columns = in.flat(group, names);
            for (long left = in.groups().get(group).getRowCount();
                left > 0;
                left -= Batch.MOST_ROWS) {
              int size = (int) Math.min(left, Batch.MOST_ROWS);
              OptionalLong place =
                  placed ? OptionalLong.of(first + digest.rows()) : OptionalLong.empty();
              digest = digest.plus(Digest.of(columns.read(size), size, place));
            }
          }
          return digest;
        });
  }

  private static List<URI> parts(Storage storage, Path folder) throws IOException {
    List<URI> parts = new ArrayList<>();
    for (FileStatus entry : storage.list(folder)) {
      if (entry.isDirectory()) {
        parts.addAll(parts(storage, entry.getPath()));
      } else if (entry.getPath().getName().startsWith(PART)) {
        parts.add(entry.getPath().toUri());
      }
    }
    return parts;
  }
}
