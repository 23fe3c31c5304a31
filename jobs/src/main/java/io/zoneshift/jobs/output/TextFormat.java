package io.zoneshift.jobs.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.udf;

import io.zoneshift.jobs.csv.Cells;
import io.zoneshift.jobs.csv.Dialect;
import io.zoneshift.jobs.csv.Notation;
import io.zoneshift.jobs.csv.TextShape;
import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.input.TextReader;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Storage;
import io.zoneshift.jobs.runtime.Words;
import io.zoneshift.text.AngleFormat;
import io.zoneshift.text.Choices;
import io.zoneshift.text.Numbers;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Coordinate;

/**
 * One file of text. Tasks format the lines, and the driver joins their parts.
 *
 * @param shape with no names, which come with the rows
 * @param notation the input's
 * @param angles how to write them; null for decimal degrees
 * @param decimals of every coordinate; null for at least the input's, and a micrometre
 * @param counted whether the title's last line is the number of rows
 */
public record TextFormat(
    Storage storage,
    TextShape shape,
    Notation notation,
    @Nullable AngleFormat angles,
    @Nullable Integer decimals,
    boolean escapeFormulas,
    boolean counted)
    implements Format {
  /** More would be noise in a double. */
  public static final int MAX_DECIMALS = 15;

  private static final int LENGTH_DECIMALS = 6;
  private static final int DEGREE_DECIMALS = 11;
  private static final int SECOND_DECIMALS = 7;

  @Override
  public String name() {
    return Choices.label(shape.kind());
  }

  @Override
  public boolean isSingleFile() {
    return true;
  }

  @Override
  public boolean mayLackRows() {
    return shape.kind() != TextShape.Kind.BOUNDARY;
  }

  @Override
  public Column store(Column value, Column source, Coordinate kind) {
    AngleFormat sexagesimal = kind.angle() && angles != AngleFormat.DECIMAL ? angles : null;
    int usual =
        sexagesimal != null ? SECOND_DECIMALS : kind.angle() ? DEGREE_DECIMALS : LENGTH_DECIMALS;
    boolean followsSource =
        decimals == null
            && sexagesimal == null
            && kind.sameKind()
            && (kind.sourceType() instanceof StringType
                || kind.sourceType() instanceof DecimalType);
    return udf(
            new Digits(notation, sexagesimal, decimals == null ? usual : decimals),
            DataTypes.StringType)
        .apply(value, (followsSource ? source : lit(null)).cast(DataTypes.StringType));
  }

  /** Writes a coordinate with at least so many decimals, and as many as its source cell has. */
  private record Digits(Notation notation, @Nullable AngleFormat sexagesimal, int least)
      implements UDF2<@Nullable Double, @Nullable String, @Nullable String> {
    @Override
    public @Nullable String call(@Nullable Double number, @Nullable String source) {
      if (number == null) {
        return null;
      }
      int count =
          source == null
              ? least
              : Math.max(least, Math.min(MAX_DECIMALS, notation.decimalsOf(source)));
      String text =
          sexagesimal == null ? Numbers.fixed(number, count) : sexagesimal.write(number, count);
      return notation.decimalComma() ? text.replace('.', ',') : text;
    }
  }

  @Override
  public Column storeGeometry(Column value, boolean binary) {
    return binary ? functions.lower(functions.hex(value)) : value;
  }

  @Override
  public List<String> write(Dataset<Row> rows, Target target) throws IOException {
    Path parts = new Path(target.scratch(), "lines");
    Dialect dialect = shape.dialect();
    SparkContext context = rows.sparkSession().sparkContext();
    Lines lines =
        new Lines(
            shape,
            escapeFormulas,
            1 + target.converted().stream().mapToInt(target.names()::indexOf).max().orElseThrow(),
            context.longAccumulator(),
            context.longAccumulator());
    rows.mapPartitions(lines, Encoders.STRING())
        .write()
        .option("lineSep", dialect.lineEnd())
        .option("compression", "none")
        // One file a task, so that their names give their order.
        .option("maxRecordsPerFile", 0)
        .text(parts.toString());
    try (OutputStream file = storage.create(target.path());
        Writer out =
            new OutputStreamWriter(
                shape.gzipped() ? new GZIPOutputStream(file, 1 << 16) : file,
                dialect.charset().newEncoder())) {
      out.write(lines.top(target.names(), counted));
      for (FileStatus part : storage.list(parts)) {
        if (part.getPath().getName().startsWith("part-")) {
          try (Reader in = new InputStreamReader(storage.open(part.getPath()), UTF_8)) {
            in.transferTo(out);
          }
        }
      }
      out.write(lines.bottom());
    } catch (CharacterCodingException e) {
      throw JobException.refused(
          "The rows hold a character that "
              + dialect.encoding()
              + " lacks. Write Parquet, or text in UTF-8.",
          e);
    }
    long escaped = lines.escaped().value();
    return escaped == 0
        ? List.of()
        : List.of(
            Words.counted(escaped, "cell")
                + " gained an apostrophe, so that no spreadsheet runs it as a formula;"
                + " --no-escape-formulas leaves such cells alone.");
  }

  /** Text does not keep outer blanks, and a formula gains an apostrophe. */
  @Override
  public Column comparable(Column value, DataType type) {
    UDF1<@Nullable Object, @Nullable String> asText =
        cell -> cell == null ? null : Cells.text(cell);
    Column text =
        type instanceof StringType ? value : udf(asText, DataTypes.StringType).apply(value);
    return functions.trim(functions.coalesce(text, lit("")), " \t\r\n'");
  }

  @Override
  public Dataset<Row> readBack(
      SparkSession spark, StructType written, List<Integer> columns, Path path) throws IOException {
    TextShape named = shape.asWritten(List.of(written.fieldNames()));
    Input text = TextReader.readOne(spark, storage, path, named);
    Column[] wanted = columns.stream().map(Input::column).toArray(Column[]::new);
    // A row that is NULL throughout was written as a blank line.
    Dataset<Row> blank =
        spark
            .range(requireNonNull(text.text()).blankLines() - shape.blankTitleLines())
            .select(
                columns.stream()
                    .map(index -> lit(null).cast(DataTypes.StringType))
                    .toArray(Column[]::new));
    return text.rows().where(col(Input.MALFORMED).isNull()).select(wanted).union(blank);
  }
}
