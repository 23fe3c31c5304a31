package io.zoneshift.jobs.format.parquet;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.lit;

import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.spark.catalyst.Registry;
import io.zoneshift.spark.catalyst.SparkValues;
import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** The columns that a Parquet input has in the names of its directories. */
final class PartitionColumns {
  private static final Pattern PLAIN_INT = Pattern.compile("0|-?[1-9]\\d{0,8}");
  private static final Pattern PLAIN_LONG = Pattern.compile("0|-?[1-9]\\d{0,17}");

  private PartitionColumns() {}

  /** The index of each row's file, given the address by which Spark knows it. */
  static Column fileIndex(SparkSession spark, List<InputFile> files, Column address) {
    Map<String, Integer> indexes =
        files.stream()
            .collect(
                Collectors.toMap(
                    file -> new Path(file.path().toString()).toUri().toString(),
                    InputFile::number));
    return files.size() == 1
        ? lit(0)
        : Registry.apply(
            spark, "zoneshift_file", new FileIndex(indexes), Arguments::passText, address);
  }

  private record FileIndex(Map<String, Integer> indexes) implements Evaluator {
    @Override
    public DataType type() {
      return DataTypes.IntegerType;
    }

    @Override
    public boolean evaluate(Frame frame) {
      frame.numbers[0] = requireNonNull(indexes.get(frame.text()), frame.text());
      return true;
    }
  }

  private static Stream<@Nullable String> values(List<InputFile> files, String column) {
    return files.stream()
        .map(file -> file.partition().get(column))
        .map(value -> InputFile.NULL_PARTITION.equals(value) ? null : value);
  }

  /** Spark's own reading of the names would take each escaped byte for a character. */
  static Column value(Dataset<Row> stored, List<InputFile> files, Column file, StructField field) {
    Column values = lit(values(files, field.name()).toArray(String[]::new));
    if (new Headers(List.of(stored.columns())).has(field.name())) {
      Column own = Frames.named(field.name()).cast(DataTypes.StringType);
      Column differs =
          own.isNotNull().and(functions.not(own.eqNullSafe(functions.get(values, file))));
      for (Row row : stored.select(file, differs.as("differs")).where("differs").takeAsList(1)) {
        throw unlikeDirectory(files.get(row.getInt(0)), field.name());
      }
    }
    return functions.get(values.cast(DataTypes.createArrayType(field.dataType())), file);
  }

  static JobException unlikeDirectory(InputFile file, String column) {
    return JobException.refused(
        "%s has its own column '%s', whose values are not its directory's. Rename one of the two."
            .formatted(file.shown(), column));
  }

  /** Their values in one file of a layer with that schema. */
  static List<Cells> cells(InputFile file, StructType schema) {
    List<Cells> cells = new ArrayList<>();
    file.partition()
        .forEach(
            (name, text) -> {
              Object value =
                  text.equals(InputFile.NULL_PARTITION)
                      ? null
                      : switch (schema.apply(name).dataType().typeName()) {
                        case "integer" -> (Object) Integer.valueOf(text);
                        case "long" -> Long.valueOf(text);
                        case "date" -> (int) LocalDate.parse(text).toEpochDay();
                        case "string" -> UTF8String.fromString(text);
                        default -> SparkValues.cast(text, schema.apply(name).dataType());
                      };
              cells.add(row -> value);
            });
    return cells;
  }

  /**
   * The files' own type, or else as Spark would infer it, but only where no value changes: 007
   * stays text.
   */
  static DataType type(StructType stored, List<InputFile> files, String column) {
    for (StructField field : stored.fields()) {
      if (field.name().equalsIgnoreCase(column)) {
        return field.dataType();
      }
    }
    List<String> values = values(files, column).filter(Objects::nonNull).distinct().toList();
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
