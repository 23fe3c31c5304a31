package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.storage.Draft;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.spark.catalyst.SparkValues;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.apache.commons.io.IOUtils;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * Hands each row of one split to the file of its directory. A file ends when the next begins; only
 * those of zones stay open, as a tile's rows may be in two.
 */
final class PartWriter implements Sink.SplitWriter {
  private final ParquetSink sink;
  private final Storage storage;
  private final int split;
  private final List<Integer> proved;
  private final List<Integer> directories;
  private final long groupBytes;
  private final Map<List<String>, Integer> filesByFolder = new HashMap<>();
  private final Map<List<@Nullable Object>, PartFile> open = new LinkedHashMap<>();
  private Digest digest = Digest.EMPTY;
  private List<Written.Part> parts = List.of();

  PartWriter(ParquetSink sink, Storage storage, int split) {
    this.sink = sink;
    this.storage = storage;
    this.split = split;
    proved =
        sink.stored().stream()
            .filter(ParquetSink::isProved)
            .map(field -> sink.schema().fieldIndex(field.name()))
            .toList();
    directories = sink.directories().stream().map(sink.schema()::fieldIndex).toList();
    groupBytes = storage.configuration().getLong("parquet.block.size", 128L << 20);
  }

  @Override
  public void write(Batch rows) throws IOException {
    if (sink.isJoined() && parts.isEmpty()) {
      parts =
          List.of(new Written.Part(sink.single() == Layout.KEEP ? rows.origin(0) : 0, split, 0));
    }
    digest = digest.plus(Digest.of(rows.columns(proved), rows.size(), OptionalLong.empty()));
    Map<List<@Nullable Object>, IntStream.Builder> byPartition = new LinkedHashMap<>();
    for (int row = 0; row < (directories.isEmpty() ? 1 : rows.size()); row++) {
      byPartition.computeIfAbsent(partitionOf(rows, row), values -> IntStream.builder()).add(row);
    }
    for (Map.Entry<List<@Nullable Object>, IntStream.Builder> own : byPartition.entrySet()) {
      fileOf(own.getKey())
          .add(byPartition.size() == 1 ? rows : rows.select(own.getValue().build().toArray()));
    }
    if (open.values().stream().mapToLong(PartFile::bytes).sum() >= groupBytes) {
      Collections.max(open.values(), Comparator.comparingLong(PartFile::bytes)).endGroup();
    }
  }

  private List<@Nullable Object> partitionOf(Batch rows, int row) {
    return Arrays.asList(directories.stream().map(i -> rows.columns().get(i).get(row)).toArray());
  }

  /** The open file in the directory of these values, or else a new one. */
  PartFile fileOf(List<@Nullable Object> values) throws IOException {
    if (open.containsKey(values)) {
      return open.get(values);
    }
    ZoneLabels zones = sink.zones();
    if (zones == null) {
      commitFiles();
    }
    List<String> folders = new ArrayList<>();
    for (int i = 0; i < values.size(); i++) {
      StructField field = sink.schema().fields()[directories.get(i)];
      Object value = values.get(i);
      folders.add(
          SparkValues.partitionFolder(
              field.name(),
              value == null
                  ? InputFile.NULL_PARTITION
                  : CellText.of(field.dataType()).apply(value)));
    }
    int count = filesByFolder.merge(folders, 1, Integer::sum);
    Draft draft = sink.draft(storage, folders, split, count == 1 ? "" : "-" + count);
    PartFile file =
        new PartFile(
            sink,
            draft,
            zones == null ? sink.geo() : zones.label(sink.geo(), (Integer) values.get(0)));
    open.put(values, file);
    return file;
  }

  private void commitFiles() throws IOException {
    for (PartFile file : open.values()) {
      file.commit();
    }
    close();
  }

  @Override
  public Written commit() throws IOException {
    commitFiles();
    return new Written(digest, parts, 0);
  }

  @Override
  public void close() throws IOException {
    PartFile[] files = open.values().toArray(PartFile[]::new);
    open.clear();
    IOUtils.close(files);
  }
}
