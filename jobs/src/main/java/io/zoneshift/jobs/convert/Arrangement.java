package io.zoneshift.jobs.convert;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.survey.Survey;
import io.zoneshift.jobs.survey.TileRanges;
import io.zoneshift.spark.catalyst.Registry;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;

/**
 * The rows to write, in their tasks and their order.
 *
 * @param rows the output's columns, by position
 * @param partitionColumns the names of those that become directories
 */
record Arrangement(Dataset<Row> rows, List<String> partitionColumns) {

  /**
   * Arranges the rows that are not rejected.
   *
   * @param inDirectory whether the output is a directory, where a kept layout keeps its partitions
   */
  static Arrangement of(Conversion conversion, Survey survey, boolean inDirectory) {
    Dataset<Row> all = conversion.judge(conversion.input().rows()).rows();
    // With no reject there is nothing to filter. Should the input have changed, the proof fails.
    Dataset<Row> accepted =
        survey.rejectedRows() == 0 ? all : all.where(functions.not(Judged.isRejected()));
    Input input = conversion.input();
    if (conversion.format().isSingleFile()) {
      return inOrder(accepted, conversion.columns(), input);
    }
    // With no rows there would be no partition, and so no file to hold the columns.
    boolean empty = survey.accepted().rows() == 0;
    if (conversion.layout() == Layout.KEEP || empty) {
      return kept(accepted, conversion.columns(), input, inDirectory && !empty);
    }
    return byTile(accepted, conversion.columns(), survey.ranges(), conversion.layout());
  }

  private static Arrangement kept(
      Dataset<Row> accepted, OutputColumns columns, Input input, boolean asDirectories) {
    List<String> partitionColumns =
        input.partitionColumns().stream()
            .filter(name -> asDirectories && columns.names().contains(name))
            .filter(
                name ->
                    !columns.tileColumns().contains(name) && !columns.placeNames().contains(name))
            .toList();
    return new Arrangement(project(accepted, columns), partitionColumns);
  }

  /** Spark reads Parquet files largest first, so their rows are put back in order. */
  private static Arrangement inOrder(Dataset<Row> accepted, OutputColumns columns, Input input) {
    boolean ordered = input.footers().isEmpty();
    return new Arrangement(
        project(ordered ? accepted : accepted.orderBy(Input.FILE, Input.PLACE), columns),
        List.of());
  }

  private static Arrangement byTile(
      Dataset<Row> accepted, OutputColumns columns, TileRanges ranges, Layout layout) {
    String tileColumn = columns.tileColumns().get(0);
    Column tile = col(position(columns.names().indexOf(tileColumn)));
    // From the output's own columns, so that the shuffle carries nothing else.
    Column salt =
        ranges.spreadsTiles() ? functions.hash(saltColumns(project(accepted, columns))) : lit(0);
    Dataset<Row> rows =
        project(accepted, columns)
            .repartition(
                ranges.tasks(),
                Registry.apply(accepted.sparkSession(), "zoneshift_route", ranges, tile, salt))
            .sortWithinPartitions(tile);
    return new Arrangement(rows, layout == Layout.TILE_DIRS ? List.of(tileColumn) : List.of());
  }

  private static Column[] saltColumns(Dataset<Row> rows) {
    return Stream.of(rows.schema().fields())
        .filter(field -> RowHash.isHashable(field.dataType()))
        .map(field -> col(field.name()))
        .toArray(Column[]::new);
  }

  private static Dataset<Row> project(Dataset<Row> rows, OutputColumns columns) {
    Stream<Column> values =
        IntStream.range(0, columns.values().size())
            .mapToObj(i -> columns.values().get(i).as(position(i)));
    return rows.select(values.toArray(Column[]::new));
  }

  private static String position(int index) {
    return "out" + index;
  }
}
