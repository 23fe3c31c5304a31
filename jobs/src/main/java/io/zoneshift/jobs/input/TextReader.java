package io.zoneshift.jobs.input;

import io.zoneshift.jobs.csv.TextOptions;
import io.zoneshift.jobs.csv.TextShape;
import io.zoneshift.jobs.runtime.Cluster;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Storage;
import io.zoneshift.jobs.runtime.Tasks;
import io.zoneshift.text.Choices;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Reads delimited text; every cell stays text. Spark's own reader would turn bad rows into nulls,
 * drop extra fields and replace bytes that it can't decode.
 */
public final class TextReader {
  private static final int SAMPLED_ROWS = 2000;
  private static final int LEAST_SAMPLED_ROWS = 8;

  private TextReader() {}

  /** Reads one file whose shape is known. */
  public static Input readOne(SparkSession spark, Storage storage, Path file, TextShape shape)
      throws IOException {
    return read(
        spark,
        storage,
        List.of(InputFile.of(storage.fileSystem(file).getFileStatus(file), file)),
        shape,
        TextOptions.NONE,
        List.of());
  }

  static Input read(
      SparkSession spark,
      Storage storage,
      List<InputFile> files,
      @Nullable TextShape known,
      TextOptions options,
      List<String> knownTileColumns) {
    // Text takes several times longer to read than Parquet does, so its tasks are smaller.
    long chunkBytes = Math.max(1, Cluster.taskBytes(spark) / 8);
    int sampledRows = Math.max(LEAST_SAMPLED_ROWS, SAMPLED_ROWS / files.size());
    Tasks tasks = new Tasks(spark, storage);
    List<TextIndex> all =
        tasks.map(
            files,
            (disk, file) -> TextIndex.scan(disk, file, known, options, chunkBytes, sampledRows));
    List<TextIndex> filled =
        all.stream()
            .filter(index -> !index.shape().names().isEmpty() || !index.chunks().isEmpty())
            .toList();
    if (filled.isEmpty()) {
      return Input.empty(spark, List.of());
    }
    Text text = text(all, filled);
    // Unnamed columns can be shown, and no more.
    List<String> header = commonNames(filled).isEmpty() ? unnamed(text) : commonNames(filled);
    int width = header.size();
    Tasks.Remote remote = tasks.remote();
    JavaRDD<Row> rows =
        tasks
            .spread(
                filled.stream().flatMap(index -> index.chunks().stream()).toList(),
                files.stream().mapToLong(InputFile::bytes).sum() / chunkBytes + tasks.cores())
            .flatMap(chunk -> new TextRows(remote.storage(), chunk, width));
    List<String> partitionColumns = List.copyOf(files.get(0).partition().keySet());
    StructType schema = new StructType();
    for (String name : Stream.concat(header.stream(), partitionColumns.stream()).toList()) {
      schema = schema.add(name, DataTypes.StringType);
    }
    return new Input(
        Choices.label(text.shape().kind()),
        schema,
        spark.createDataFrame(rows, OpenFile.positional(schema)),
        files,
        partitionColumns,
        knownTileColumns.stream().filter(header::contains).toList(),
        text,
        List.of(),
        null);
  }

  private static List<String> unnamed(Text text) {
    return IntStream.rangeClosed(1, text.shape().pattern().width())
        .mapToObj(i -> "column_" + i)
        .toList();
  }

  private static Text text(List<TextIndex> all, List<TextIndex> filled) {
    return new Text(
        filled.stream().map(TextIndex::shape).distinct().toList(),
        filled.stream().flatMap(index -> index.sample().stream()).toList(),
        all.stream().mapToLong(TextIndex::blankLines).sum(),
        filled.get(0).shape().statedRows().equals(OptionalLong.of(filled.get(0).rows())),
        filled.stream().flatMap(index -> Optional.ofNullable(index.ending()).stream()).toList(),
        filled.stream()
            .filter(index -> index.firstFormulaLine() > 0)
            .map(index -> index.file().shown() + " line " + index.firstFormulaLine())
            .toList());
  }

  private static List<String> commonNames(List<TextIndex> filled) {
    TextIndex first = filled.get(0);
    for (TextIndex index : filled) {
      if (!index.shape().names().equals(first.shape().names())) {
        throw JobException.refused(
            "%s has the columns %s, but %s has %s. Convert them one at a time."
                .formatted(
                    index.file().shown(),
                    index.shape().names(),
                    first.file().shown(),
                    first.shape().names()));
      }
    }
    return first.shape().names();
  }
}
