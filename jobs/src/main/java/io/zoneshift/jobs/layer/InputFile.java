package io.zoneshift.jobs.layer;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.spark.catalyst.SparkValues;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A file of the input.
 *
 * @param number its index among the input's files
 * @param name its path below the input's
 * @param modified in milliseconds since 1970
 * @param partition the values in the names of its directories; Hive's stand-in for NULL is kept
 */
public record InputFile(
    int number, URI uri, String name, long bytes, long modified, Map<String, String> partition)
    implements Serializable {
  public static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

  private static final Pattern ESCAPE = Pattern.compile("(?:%[0-9A-Fa-f]{2})++");

  public static InputFile of(int number, FileStatus status, Path base) {
    Deque<String> folders = new ArrayDeque<>();
    for (Path folder = status.getPath().getParent();
        folder != null && folder.depth() > base.depth();
        folder = folder.getParent()) {
      folders.addFirst(folder.getName());
    }
    Map<String, String> partition = new LinkedHashMap<>();
    for (String folder : folders) {
      int equals = folder.indexOf('=');
      if (equals > 0) {
        partition.put(
            unescape(folder.substring(0, equals)), unescape(folder.substring(equals + 1)));
      }
    }
    folders.add(status.getPath().getName());
    return new InputFile(
        number,
        status.getPath().toUri(),
        String.join("/", folders),
        status.getLen(),
        status.getModificationTime(),
        partition);
  }

  /** The same file, where its directories are only a layout's. */
  public InputFile unpartitioned() {
    return new InputFile(number, uri, name, bytes, modified, Map.of());
  }

  /**
   * The directories for its partition values, outermost first. They are named as Spark names them,
   * which PyArrow and DuckDB read too; Spark garbles their names for what is not ASCII.
   */
  public List<String> partitionFolders() {
    return partition.entrySet().stream()
        .map(column -> SparkValues.partitionFolder(column.getKey(), column.getValue()))
        .toList();
  }

  /** The columns that some files have in the names of their directories. */
  public static List<String> partitionColumns(List<InputFile> files) {
    return files.isEmpty() ? List.of() : List.copyOf(files.get(0).partition().keySet());
  }

  /**
   * The same, if every value would survive as the name of a directory. Spark reads an empty one as
   * NULL, and Java writes a character that its locale lacks as a question mark.
   */
  public static List<String> directoryColumns(List<InputFile> files) {
    CharsetEncoder names = Charset.forName(System.getProperty("sun.jnu.encoding")).newEncoder();
    return files.stream()
            .flatMap(file -> file.partition().entrySet().stream())
            .allMatch(column -> !column.getValue().isEmpty() && names.canEncode(column.toString()))
        ? partitionColumns(files)
        : List.of();
  }

  public static long bytesOf(List<InputFile> files) {
    return files.stream().mapToLong(InputFile::bytes).sum();
  }

  /**
   * The schema of a layer whose files hold these columns. Their partition columns follow as text.
   */
  public static StructType schemaOf(
      List<InputFile> files, List<String> names, IntFunction<DataType> types) {
    List<StructField> fields = new ArrayList<>();
    names.forEach(
        name -> fields.add(DataTypes.createStructField(name, types.apply(fields.size()), true)));
    partitionColumns(files)
        .forEach(name -> fields.add(DataTypes.createStructField(name, DataTypes.StringType, true)));
    return new StructType(fields.toArray(StructField[]::new));
  }

  /** Rows of this file as a batch of such a layer; null if there are none. */
  public @Nullable Batch batchOf(int size, List<Cells> stored, Cells origins, Cells malformed) {
    return size == 0
        ? null
        : new Batch(
            size,
            Stream.concat(stored.stream(), partitionCells().stream()).toList(),
            origins,
            malformed);
  }

  /** Its partition values, as columns of text. */
  public List<Cells> partitionCells() {
    return partition.values().stream()
        .map(value -> Cells.ofText(value.equals(NULL_PARTITION) ? null : value))
        .toList();
  }

  public boolean isAsListed(Storage storage) throws IOException {
    return storage
        .status(path())
        .filter(now -> now.getLen() == bytes && now.getModificationTime() == modified)
        .isPresent();
  }

  public Path path() {
    return new Path(uri);
  }

  public String shown() {
    return Storage.show(path());
  }

  /** A run of escapes is UTF-8. */
  private static String unescape(String name) {
    return ESCAPE
        .matcher(name)
        .replaceAll(run -> Matcher.quoteReplacement(decode(run.group(), name)));
  }

  private static String decode(String escapes, String name) {
    try {
      byte[] bytes = HexFormat.of().withPrefix("%").parseHex(escapes);
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      throw JobException.refused(
          "In the name of a partition directory, '%s' has the escape %s, which is not UTF-8. Rename it; a percent sign is written %%25."
              .formatted(name, escapes));
    }
  }
}
