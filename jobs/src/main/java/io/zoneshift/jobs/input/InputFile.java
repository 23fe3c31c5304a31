package io.zoneshift.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Storage;
import io.zoneshift.spark.catalyst.Registry;
import java.io.Serializable;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * A file of the input.
 *
 * @param modified in milliseconds since 1970
 * @param partition the values in the names of its directories; Hive's stand-in for NULL is kept
 */
public record InputFile(URI uri, long bytes, long modified, Map<String, String> partition)
    implements Serializable {
  public static final String NULL_PARTITION = "__HIVE_DEFAULT_PARTITION__";

  private static final Pattern ESCAPE = Pattern.compile("(?:%[0-9A-Fa-f]{2})++");

  static InputFile of(FileStatus status, Path base) {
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
    return new InputFile(
        status.getPath().toUri(), status.getLen(), status.getModificationTime(), partition);
  }

  /**
   * The directories for its partition values, outermost first. They are named as Spark names them,
   * which PyArrow and DuckDB read too; Spark garbles their names for what is not ASCII.
   */
  public List<String> partitionFolders() {
    return partition.entrySet().stream()
        .map(column -> Registry.partitionFolder(column.getKey(), column.getValue()))
        .toList();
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
