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
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Draft;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A directory of Parquet files, one for each split and partition; or one file that joins them.
 *
 * @param directories the names of the columns that become directories
 * @param converted the names of those whose values hardly ever repeat
 * @param ending of the files' names; for an output it is the run's own, so that a reader of the old
 *     files never gets new ones
 * @param single the layout of the one file; null for a directory
 */
record ParquetSink(
    Staging staging,
    StructType schema,
    List<String> directories,
    List<String> converted,
    @Nullable GeoMetadata geo,
    @Nullable ZoneLabels zones,
    CompressionCodecName codec,
    String ending,
    @Nullable Layout single)
    implements Sink {
  private static final String PART = "part-";
  private static final int NUMBER_DIGITS = 8;

  static ParquetSink ofOutput(
      OutputPlan plan, OutputColumns columns, Staging staging, boolean single) {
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
        "-" + HexFormat.of().toHexDigits(staging.hashCode()) + ".parquet",
        single ? plan.layout() : null);
  }

  static ParquetSink ofReport(StructType schema, Staging staging) {
    return new ParquetSink(
        staging, schema, List.of(), List.of(), null, null, CompressionCodecName.SNAPPY, "", null);
  }

  @Override
  public String format() {
    return ParquetLayer.FORMAT;
  }

  /** The fields that are in the files. */
  List<StructField> stored() {
    return Stream.of(schema.fields()).filter(field -> !directories.contains(field.name())).toList();
  }

  /** The same as Spark will find them. */
  List<StructField> declared() {
    Map<String, GeoArrow> arrows = geo == null ? Map.of() : geo.arrows();
    return stored().stream()
        .map(
            field ->
                Optional.ofNullable(arrows.get(field.name()))
                    .map(own -> DataTypes.createStructField(field.name(), own.sparkType(), true))
                    .orElse(field))
        .toList();
  }

  /** How a field that is encoded afresh is stored. */
  Type typeOf(StructField field) {
    return Optional.ofNullable(geo)
        .filter(own -> field.dataType().equals(DataTypes.BinaryType))
        .flatMap(own -> own.arrow(field.name()))
        .map(own -> own.storedAs(field.name()))
        .orElseGet(() -> FieldWriter.typeOf(field));
  }

  boolean isJoined() {
    return single != null;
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
    return staging.draft(storage, new Path(folder, nameOf(split, mark)));
  }

  private String nameOf(int split, String mark) {
    return PART + String.format(Locale.ROOT, "%0" + NUMBER_DIGITS + "d", split) + mark + ending;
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
          new ParquetSink(staging, schema, List.of(), converted, geo, null, codec, ending, single);
      try (PartWriter empty = new PartWriter(flat, storage, 0)) {
        empty.fileOf(List.of());
        empty.commit();
      }
    }
    if (isJoined()) {
      Stream<Integer> splits =
          written.parts().isEmpty()
              ? Stream.of(0)
              : written.partsInOrder().stream().map(Written.Part::split);
      JoinedFile.join(
          storage, this, splits.map(split -> new Path(staging.path(), nameOf(split, ""))).toList());
    } else if (!ending.isEmpty()) {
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

  /**
   * What tells a spliced row from any other: its place in its split, or in a joined file, which no
   * longer shows the splits, that in its row group.
   */
  long placeOf(int split, long inSplit, long inGroup) {
    return isJoined() ? inGroup : Origin.of(split, inSplit);
  }

  /** Of some columns of whatever files are there, perhaps with each row's place. */
  Digest readBack(Cluster cluster, List<String> names, boolean placed) throws IOException {
    int shares = isJoined() ? cluster.runner().cores() : 1;
    List<URI> files =
        isJoined() ? List.of(staging.uri()) : parts(cluster.storage(), staging.path());
    List<Share> all =
        files.stream()
            .flatMap(file -> IntStream.range(0, shares).mapToObj(i -> new Share(file, i, shares)))
            .toList();
    List<Digest> digests =
        cluster.runner().map(all, (storage, share) -> digest(storage, share, names, placed));
    return digests.stream().reduce(Digest.EMPTY, Digest::plus);
  }

  /** The row groups of a file from the first on, at even steps. */
  private record Share(URI file, int first, int step) implements Serializable {}

  private Digest digest(Storage storage, Share share, List<String> names, boolean placed)
      throws IOException {
    Path part = new Path(share.file());
    int split =
        isJoined()
            ? 0
            : Integer.parseInt(part.getName(), PART.length(), PART.length() + NUMBER_DIGITS, 10);
    return ParquetInput.read(
        storage,
        part,
        in -> {
          Digest digest = Digest.EMPTY;
          for (int group = share.first(); group < in.groups().size(); group += share.step()) {
            FlatColumns columns = in.flat(group, names);
            long rows = in.groups().get(group).getRowCount();
            for (long at = 0; at < rows; at += Batch.MOST_ROWS) {
              int size = (int) Math.min(rows - at, Batch.MOST_ROWS);
              OptionalLong place =
                  placed
                      ? OptionalLong.of(placeOf(split, digest.rows(), at))
                      : OptionalLong.empty();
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
