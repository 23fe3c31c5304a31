package io.zoneshift.jobs.input;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;

import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.spark.catalyst.Registry;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** The columns that a Parquet input has in the names of its directories. */
final class PartitionColumns {
  private static final Pattern PLAIN_INT = Pattern.compile("0|-?[1-9]\\d{0,8}");
  private static final Pattern PLAIN_LONG = Pattern.compile("0|-?[1-9]\\d{0,17}");

  private PartitionColumns() {}

  /** The stored columns, then those of the directories, as text. */
  static Dataset<Row> add(Dataset<Row> stored, List<InputFile> files) {
    Set<String> names = files.get(0).partition().keySet();
    names.stream()
        .filter(name -> isStored(stored, name))
        .forEach(name -> requireSameValues(stored, files, name));
    Column file = stored.metadataColumn("_metadata").getField("file_path");
    Stream<Column> others =
        Stream.of(stored.columns())
            .filter(column -> names.stream().noneMatch(column::equalsIgnoreCase))
            .map(Input::named);
    // Spark's own reading of the names takes each escaped byte for a character.
    Stream<Column> added =
        names.stream()
            .map(
                name ->
                    Registry.apply(
                            stored.sparkSession(),
                            "zoneshift_partition",
                            ValueOfFile.of(files, name),
                            Arguments::passText,
                            file)
                        .as(name));
    return stored.select(Stream.concat(others, added).toArray(Column[]::new));
  }

  /** One column's value for each file, by the address that Spark gives it. */
  private record ValueOfFile(Map<String, String> values) implements Evaluator {
    static ValueOfFile of(List<InputFile> files, String column) {
      return new ValueOfFile(
          files.stream()
              .collect(
                  Collectors.toMap(
                      file -> new Path(file.path().toString()).toUri().toString(),
                      file -> requireNonNull(file.partition().get(column)))));
    }

    @Override
    public DataType type() {
      return DataTypes.StringType;
    }

    @Override
    public boolean evaluate(Frame frame) {
      frame.result = requireNonNull(values.get(frame.text()), frame.text());
      return !frame.result.equals(InputFile.NULL_PARTITION);
    }
  }

  /**
   * Whether every value would survive as the name of a directory. Spark writes an empty one as
   * NULL, and Java a character that its locale lacks as a question mark.
   */
  static boolean areWritable(List<InputFile> files) {
    CharsetEncoder names = Charset.forName(System.getProperty("sun.jnu.encoding")).newEncoder();
    return files.stream()
        .flatMap(file -> file.partition().entrySet().stream())
        .allMatch(column -> !column.getValue().isEmpty() && names.canEncode(column.toString()));
  }

  private static boolean isStored(Dataset<Row> stored, String column) {
    return Stream.of(stored.columns()).anyMatch(column::equalsIgnoreCase);
  }

  /** Where the files hold the column too, Spark lets the directory's value win in silence. */
  private static void requireSameValues(Dataset<Row> stored, List<InputFile> files, String column) {
    Map<String, InputFile> byPath =
        files.stream().collect(Collectors.toMap(file -> file.uri().getPath(), file -> file));
    Column value = Input.named(column).cast(DataTypes.StringType);
    for (Row range :
        stored
            .groupBy(stored.metadataColumn("_metadata").getField("file_path"))
            .agg(min(value), max(value))
            .collectAsList()) {
      InputFile file = requireNonNull(byPath.get(URI.create(range.getString(0)).getPath()));
      String named = file.partition().get(column);
      if (!range.isNullAt(1)
          && !(range.getString(1).equals(named) && range.getString(2).equals(named))) {
        throw JobException.refused(
            file.shown()
                + " has its own column '"
                + column
                + "', whose values are not its directory's. Rename one of the two.");
      }
    }
  }

  /**
   * The files' own type, or else as Spark would infer it, but only where no value changes: 007
   * stays text.
   */
  static DataType type(Dataset<Row> stored, List<InputFile> files, String column) {
    if (isStored(stored, column)) {
      return stored.select(Input.named(column)).schema().fields()[0].dataType();
    }
    List<String> values =
        files.stream()
            .map(file -> requireNonNull(file.partition().get(column)))
            .filter(value -> !value.equals(InputFile.NULL_PARTITION))
            .distinct()
            .toList();
    if (values.stream().allMatch(PLAIN_LONG.asMatchPredicate())) {
      return values.stream().allMatch(PLAIN_INT.asMatchPredicate())
          ? DataTypes.IntegerType
          : DataTypes.LongType;
    }
    return values.stream().allMatch(PartitionColumns::isDate)
        ? DataTypes.DateType
        : DataTypes.StringType;
  }

  private static boolean isDate(String value) {
    try {
      return LocalDate.parse(value).toString().equals(value);
    } catch (DateTimeParseException e) {
      return false;
    }
  }
}
