package io.zoneshift.jobs.format.excel;

import io.zoneshift.crs.Metric;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.SpooledLayer;
import io.zoneshift.jobs.format.excel.SheetReader.StoredRow;
import io.zoneshift.jobs.heading.Captions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Converts one sheet in a copy of the input's workbook.
 *
 * @param unit what a row of units is to say of the coordinates; null if their unit is the same
 * @param levelColumns the columns that have that unit, as heights do not
 * @param numeric the input's columns that hold any numbers
 * @param output the output's name
 */
record WorkbookCopy(
    SheetTable table,
    List<StagedColumn> columns,
    @Nullable String unit,
    Set<Integer> levelColumns,
    Set<Integer> numeric,
    String output)
    implements WorkbookWriter {
  // The elements that the standard puts before calcPr.
  private static final List<String> BEFORE_CALCULATION =
      List.of("sheets", "functionGroups", "externalReferences", "definedNames");

  static WorkbookCopy of(OutputPlan plan, SheetLayer layer, List<StagedColumn> columns) {
    SheetTable table = layer.tables().get(0);
    JobException.requireUsage(
        plan.outputLayer().equals(table.sheet()),
        "--output-layer can't rename the sheet '%s', as formulas may refer to it. Rename it in a spreadsheet."
            .formatted(table.sheet()));
    if (table.heading().titled()) {
      plan.warnings().accept(Captions.TITLE_WARNING);
    }
    Metric target = plan.request().target().metric();
    WorkbookCopy copy =
        new WorkbookCopy(
            table,
            columns,
            target.equals(plan.request().source().metric()) ? null : Captions.unitOf(target),
            plan.positions().stream()
                .flatMap(position -> position.columns().stream().limit(2))
                .collect(Collectors.toSet()),
            IntStream.range(0, table.columns().size())
                .filter(i -> layer.contents().get(i).has(CellType.NUMBER))
                .boxed()
                .collect(Collectors.toSet()),
            plan.options().name());
    if (!columns.isEmpty() && copy.placeOf(columns.size() - 1) > CellAddress.MOST_COLUMNS) {
      throw JobException.refused(
          "The sheet '"
              + table.sheet()
              + "' has no room for further columns, of which it holds 16,384.");
    }
    if (!plan.wholeFile()) {
      plan.notes()
          .accept(
              "Only the sheet '"
                  + table.sheet()
                  + "' is converted. Any others are kept as they are, with their old coordinates.");
    }
    return copy;
  }

  @Override
  public void write(Storage storage, List<SpooledLayer> layers, ZipOutputStream out)
      throws IOException {
    try (Workbook book = Workbook.openToChange(storage, table.file().path())) {
      WorkbookWriter.requireEnding(output, book.isMacroEnabled());
      Map<String, XmlNode> changed = new HashMap<>();
      Map<String, SpooledLayer> sheets = new HashMap<>();
      for (SpooledLayer layer : layers) {
        WorkbookCopy own = (WorkbookCopy) SheetSink.writerOf(layer);
        changed.putAll(NamedTables.renamed(book, own.table, own.renamed()));
        sheets.put(book.zip.find(book.partOfSheet(own.sheet())).orElseThrow(), layer);
      }
      changed.put(book.mainPart, recalculated(book.main));
      Optional<String> chain = dropCalculationChain(book, changed);
      Optional<String> styles = book.partOf("styles");
      for (String part : book.zip.parts()) {
        XmlNode tree = changed.get(part);
        SpooledLayer layer = sheets.get(part);
        if (layer != null) {
          SheetPatch patch = new SheetPatch((WorkbookCopy) SheetSink.writerOf(layer), book);
          SheetSink.drain(
              storage,
              layer,
              rows -> {
                patch.write(rows, new XmlWriter(out, part));
                return patch.notes();
              });
        } else if (tree != null) {
          XmlWriter.tree(out, part, tree);
        } else if (!part.equals(chain.orElse("")) && !part.equals(styles.orElse(""))) {
          book.zip.copy(part, out);
        }
      }
      // They come last, as the sheets add to them.
      if (styles.isPresent()) {
        XmlWriter.tree(out, styles.get(), book.styles().root);
      }
    }
  }

  /** The new names of the input's columns, by their places in the sheet. */
  private Map<Integer, String> renamed() {
    return IntStream.range(0, table.columns().size())
        .filter(this::isRenamed)
        .boxed()
        .collect(Collectors.toMap(this::placeOf, i -> columns.get(i).name()));
  }

  /** Whether a column's header is new. */
  boolean isRenamed(int column) {
    return isAdded(column)
        || !columns.get(column).name().equals(table.columns().get(column).name());
  }

  boolean isAdded(int column) {
    return column >= table.columns().size();
  }

  /** Has a spreadsheet compute every formula afresh when it opens the workbook. */
  private static XmlNode recalculated(XmlNode main) {
    if (main.child("calcPr").isEmpty()) {
      int at = main.children.size();
      while (at > 0 && BEFORE_CALCULATION.stream().noneMatch(main.children.get(at - 1)::is)) {
        at--;
      }
      main.children.add(at, main.create("calcPr"));
    }
    main.child("calcPr").orElseThrow().with("fullCalcOnLoad", 1);
    return main;
  }

  /**
   * Unlists that part, and gives its name. It is a cache of the cells that have formulas, and Excel
   * takes a workbook for damaged if one of them has none.
   */
  private static Optional<String> dropCalculationChain(Workbook book, Map<String, XmlNode> changed)
      throws IOException {
    Optional<String> chain = book.partOf("calcChain");
    for (String name :
        chain.isEmpty()
            ? List.<String>of()
            : List.of(WorkbookZip.CONTENT_TYPES, WorkbookZip.linksPartOf(book.mainPart))) {
      XmlNode list = XmlReader.tree(book.zip, name);
      list.children.removeIf(
          item ->
              item.get("Type").endsWith("/calcChain")
                  || item.get("ContentType").endsWith(".calcChain+xml"));
      changed.put(book.zip.find(name).orElseThrow(), list);
    }
    return chain;
  }

  @Override
  public String sheet() {
    return table.sheet();
  }

  @Override
  public boolean holds(StoredRow row) {
    return table.holds(row);
  }

  /** Added columns follow all that the sheet holds. */
  @Override
  public int placeOf(int column) {
    List<SheetColumn> own = table.columns();
    return isAdded(column)
        ? Math.max(table.lastColumn(), own.isEmpty() ? 0 : own.get(own.size() - 1).number())
            + 1
            + column
            - own.size()
        : own.get(column).number();
  }
}
