package io.zoneshift.jobs.format.excel;

import io.zoneshift.jobs.format.Delivery;
import io.zoneshift.jobs.heading.Captions;
import io.zoneshift.jobs.heading.TableNames;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.Origin;
import io.zoneshift.jobs.layer.RowSample;
import io.zoneshift.jobs.layer.Sample;
import io.zoneshift.jobs.layer.Split;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.position.ColumnRole;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.runner.Cluster;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructType;

/**
 * A sheet of a workbook, or the like sheets of several.
 *
 * @param indexes one for each file, as the tables are
 * @param contents of each column, in all the files
 */
record SheetLayer(
    List<SheetIndex> indexes,
    List<SheetTable> tables,
    List<ColumnContent> contents,
    boolean isUnnamed,
    List<String> tileColumns)
    implements Layer {
  static final String FORMAT = "xlsx";

  static SheetLayer of(List<SheetIndex> indexes, Delivery delivery) {
    List<String> given = delivery.options().columns();
    SheetIndex first = indexes.get(0);
    boolean unnamed = first.names(given).isEmpty() && !first.contents().isEmpty();
    List<SortedMap<Integer, String>> names =
        indexes.stream()
            .map(
                index ->
                    index.names(unnamed ? TableNames.placeholders(index.contents().size()) : given))
            .toList();
    List<String> header = List.copyOf(names.get(0).values());
    List<List<Integer>> places = names.stream().map(own -> List.copyOf(own.keySet())).toList();
    for (int i = 1; i < indexes.size(); i++) {
      TableNames.requireSame(
          indexes.get(i).shown(), List.copyOf(names.get(i).values()), first.shown(), header);
    }
    List<ColumnContent> contents =
        IntStream.range(0, header.size())
            .mapToObj(
                column ->
                    ColumnContent.of(
                        IntStream.range(0, indexes.size())
                            .mapToObj(i -> indexes.get(i).contentOf(places.get(i).get(column)))
                            .toList()))
            .toList();
    // A point's coordinates are read by one decimal mark.
    List<Integer> together =
        Stream.concat(
                first.heading().coordinates().stream().map(places.get(0)::indexOf),
                new Headers(header).candidates(ColumnRole.HEIGHT).stream())
            .filter(column -> column >= 0)
            .toList();
    ColumnContent point = ColumnContent.of(together.stream().map(contents::get).toList());
    List<Boolean> commas =
        IntStream.range(0, header.size())
            .mapToObj(
                column ->
                    (together.contains(column) ? point : contents.get(column))
                        .hasDecimalComma(delivery.options()))
            .toList();
    List<SheetTable> tables = new ArrayList<>();
    for (SheetIndex index : indexes) {
      List<Integer> own = places.get(tables.size());
      tables.add(
          new SheetTable(
              index.file(),
              index.sheet(),
              index.heading(),
              index.lastRow(),
              index.lastColumn(),
              IntStream.range(0, own.size())
                  .mapToObj(
                      i ->
                          new SheetColumn(
                              own.get(i), header.get(i), contents.get(i).type(), commas.get(i)))
                  .toList()));
    }
    return new SheetLayer(indexes, tables, contents, unnamed, delivery.tileColumnsAmong(header));
  }

  private List<SheetColumn> columns() {
    return tables.get(0).columns();
  }

  @Override
  public String format() {
    return FORMAT;
  }

  @Override
  public Optional<String> name() {
    return Optional.of(tables.get(0).sheet());
  }

  /**
   * Flags such as --columns hold for every sheet, so one with no numbers must not pass for points.
   */
  @Override
  public boolean isAttributeTable() {
    SheetHeading heading = tables.get(0).heading();
    return heading.headerRow() == 0 && !heading.isLikely();
  }

  @Override
  public StructType schema() {
    return InputFile.schemaOf(
        files(), columns().stream().map(SheetColumn::name).toList(), i -> columns().get(i).type());
  }

  @Override
  public List<InputFile> files() {
    return tables.stream().map(SheetTable::file).toList();
  }

  @Override
  public List<Long> rowCounts() {
    return indexes.stream().map(SheetIndex::rows).toList();
  }

  @Override
  public Optional<List<Split>> splits() {
    return Optional.of(List.copyOf(tables));
  }

  /** From the scan, which has passed all through every sheet. */
  @Override
  public Sample sample(Cluster cluster, List<Integer> columns, int rows, int spots) {
    List<Map.Entry<SheetTable, Map<Integer, SheetValue>>> all =
        IntStream.range(0, tables.size())
            .boxed()
            .flatMap(
                i -> indexes.get(i).sample().stream().map(row -> Map.entry(tables.get(i), row)))
            .toList();
    int width = columns().size();
    return new Sample(
        RowSample.thinned(
            all,
            rows,
            columns,
            (row, i) -> i < width ? row.getKey().columns().get(i).in(row.getValue()) : null),
        rowCount().orElseThrow());
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public List<String> unitsOf(int column) {
    return tables.stream()
        .filter(table -> column < table.columns().size())
        .map(
            table -> table.heading().units().getOrDefault(table.columns().get(column).number(), ""))
        .filter(Captions::isUnit)
        .toList();
  }

  @Override
  public Optional<Boolean> spellsNumbersWithComma(int column) {
    return column < contents.size() && contents.get(column).spellsFractions()
        ? Optional.of(columns().get(column).comma())
        : Optional.empty();
  }

  @Override
  public long blankLines() {
    return indexes.stream()
        .mapToLong(index -> index.lastRow() - index.heading().lastRow() - index.rows())
        .sum();
  }

  @Override
  public String locate(long origin) {
    return indexes.get(Origin.file(origin)).shown() + " row " + Origin.place(origin);
  }

  @Override
  public Map<String, String> describe() {
    SheetIndex index = indexes.get(0);
    SheetHeading heading = index.heading();
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put("Format", "Excel workbook");
    lines.put(
        "Layout",
        "sheet '%s'; %s%s%s"
            .formatted(
                index.sheet(),
                heading.headerRow() > 0 ? "a header in row " + heading.headerRow() : "no header",
                heading.unitsRow() > 0 ? "; a row of units" : "",
                index.footer().isEmpty()
                    ? ""
                    : "; " + Words.counted(index.footer().size(), "footer row")));
    return lines;
  }
}
