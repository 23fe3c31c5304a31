package io.zoneshift.jobs.convert;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.struct;

import io.zoneshift.Status;
import io.zoneshift.jobs.columns.Place;
import io.zoneshift.jobs.headers.Headers;
import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.input.NumberColumns;
import io.zoneshift.jobs.parquet.Footer;
import io.zoneshift.jobs.parquet.ParquetOutput;
import io.zoneshift.jobs.runtime.Storage;
import io.zoneshift.plan.Diagnosis;
import io.zoneshift.spark.catalyst.Registry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The rows that are not converted, with their original values, their place and their status. */
record Rejects(Conversion conversion, Path path) {
  private static final List<String> OWN_COLUMNS =
      List.of("status", "source_file", "source_row", "source_text");
  private static final int MAX_SHOWN = 60;

  private Input input() {
    return conversion.input();
  }

  /** The input's columns, and then their own. */
  StructType schema() {
    StructType schema = new StructType();
    List<String> names = names();
    for (int i = 0; i < names.size(); i++) {
      schema =
          schema.add(
              names.get(i),
              i < input().names().size()
                  ? input().schema().fields()[i].dataType()
                  : names.get(i).equals(OWN_COLUMNS.get(2))
                      ? DataTypes.LongType
                      : DataTypes.StringType);
    }
    return schema;
  }

  /**
   * Writes only their columns, so that a reader always finds a table. A job would take ten times as
   * long.
   */
  void writeNone(Storage storage, Path scratch) throws IOException {
    StructType schema = schema();
    try (ParquetOutput out =
        new ParquetOutput(
            storage,
            scratch,
            new Path(path, "part-00000.parquet"),
            Registry.parquetSchema(input().rows().sparkSession(), schema))) {
      out.commit(Map.of(Footer.SPARK_SCHEMA, schema.json()));
    }
  }

  private List<String> names() {
    return Stream.concat(
            new Headers(input().names()).distinct(OWN_COLUMNS).stream(), OWN_COLUMNS.stream())
        .toList();
  }

  /** Writes those of an input that is not spliced. */
  void write() {
    Input input = input();
    Column[] labels =
        Stream.of(Status.values()).map(status -> lit(status.label())).toArray(Column[]::new);
    List<Column> values = new ArrayList<>();
    IntStream.range(0, input.names().size()).forEach(i -> values.add(Input.column(i)));
    values.add(
        functions.get(functions.array(labels), col(Judged.STATUS).cast(DataTypes.IntegerType)));
    values.addAll(List.of(col(Input.FILE), col(Input.PLACE), col(Input.MALFORMED)));

    Dataset<Row> rows = conversion.judge(input.rows()).rows().where(Judged.isRejected());
    rows.select(values.toArray(Column[]::new))
        .toDF(names().toArray(String[]::new))
        .write()
        .parquet(path.toString());
  }

  /** The first written reject of each status, with its cause and what would mend it. */
  Map<Status, String> examples() {
    Dataset<Row> written =
        Storage.parquet(input().rows().sparkSession().read().schema(schema()), List.of(path));
    List<Column> own =
        Stream.of(written.columns()).limit(input().names().size()).map(Input::named).toList();
    List<Column> shaped =
        new ArrayList<>(
            IntStream.range(0, own.size())
                .mapToObj(i -> own.get(i).as(Input.columnName(i)))
                .toList());
    shaped.addAll(
        List.of(
            col(OWN_COLUMNS.get(1)).as(Input.FILE),
            col(OWN_COLUMNS.get(2)).as(Input.PLACE),
            col(OWN_COLUMNS.get(3)).as(Input.MALFORMED)));
    Column example =
        struct(
            col(Input.FILE),
            col(Input.PLACE),
            col(Input.MALFORMED),
            functions.array(Judged.SOURCE.stream().map(functions::col).toArray(Column[]::new)),
            functions.array(
                conversion.place().columns().stream()
                    .map(
                        index ->
                            functions.substring(
                                Input.column(index).cast(DataTypes.StringType), 1, MAX_SHOWN + 1))
                    .toArray(Column[]::new)));
    Map<Status, String> examples = new EnumMap<>(Status.class);
    for (Row first :
        conversion
            .judge(written.select(shaped.toArray(Column[]::new)))
            .rows()
            .groupBy(Judged.STATUS)
            .agg(min(example))
            .collectAsList()) {
      Status status = Status.ofCode((byte) first.getLong(0));
      examples.put(status, describe(status, first.getStruct(1)));
    }
    return examples;
  }

  private String describe(Status status, Row example) {
    String cause =
        switch (status) {
          case MALFORMED_ROW ->
              quoted(example.getString(2))
                  + " has a stray quote, too many fields, or too few to hold its coordinates. A decimal comma has"
                  + " that effect.";
          case MISSING_COORDINATE, NOT_A_NUMBER ->
              (conversion.place() instanceof Place.Points points
                      ? values(points.numbers(), example.getList(4)) + ": "
                      : "")
                  + diagnose(status, example);
          default -> diagnose(status, example);
        };
    return input().locate(example.getString(0), example.getAs(1))
        + ", "
        + status.label()
        + ": "
        + cause;
  }

  private String values(NumberColumns numbers, List<@Nullable String> texts) {
    return IntStream.range(0, texts.size())
        .mapToObj(
            axis ->
                conversion.sourceNames().get(axis)
                    + " is "
                    + quoted(texts.get(axis))
                    + numbers
                        .fault(axis, Objects.requireNonNullElse(texts.get(axis), ""))
                        .map(why -> " (" + why + ")")
                        .orElse(""))
        .collect(Collectors.joining(" and "));
  }

  private String diagnose(Status status, Row example) {
    double[] point = example.<Double>getList(3).stream().mapToDouble(Double::doubleValue).toArray();
    return Diagnosis.forCommand(conversion.request()).of(point, status.code());
  }

  private static String quoted(@Nullable String text) {
    if (text == null || text.isBlank()) {
      return "empty";
    }
    String line = text.replaceAll("\\p{Cntrl}", " ");
    return "'" + (line.length() > MAX_SHOWN ? line.substring(0, MAX_SHOWN) + "..." : line) + "'";
  }
}
