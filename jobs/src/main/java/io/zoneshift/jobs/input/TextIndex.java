package io.zoneshift.jobs.input;

import io.zoneshift.jobs.csv.Ending;
import io.zoneshift.jobs.csv.Formulas;
import io.zoneshift.jobs.csv.RecordScanner;
import io.zoneshift.jobs.csv.RowScanner;
import io.zoneshift.jobs.csv.Sniffer;
import io.zoneshift.jobs.csv.TextOptions;
import io.zoneshift.jobs.csv.TextShape;
import io.zoneshift.jobs.csv.UnreadableTextException;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Storage;
import io.zoneshift.jobs.runtime.Words;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What one pass over a text file finds. A quoted line break makes it impossible to tell where a row
 * starts from the middle of a file, so this pass notes places from which tasks can read.
 *
 * @param sample the cells of sound rows from all through it, with the empty string for NULL
 * @param rows how many it has, malformed ones included
 * @param firstFormulaLine where a cell first looks like a formula; 0 if nowhere
 * @param ending set if the last row has no line end
 */
record TextIndex(
    InputFile file,
    TextShape shape,
    List<Chunk> chunks,
    List<List<String>> sample,
    long rows,
    long blankLines,
    long firstFormulaLine,
    @Nullable Ending ending)
    implements Serializable {
  /**
   * The rows that begin at {@code start}, on that line, and before {@code end}. A start of 0 is the
   * file's.
   */
  record Chunk(InputFile file, TextShape shape, long start, long end, long line)
      implements Serializable {}

  /** Where the shape is null, it is told from the file. */
  static TextIndex scan(
      Storage storage,
      InputFile file,
      @Nullable TextShape known,
      TextOptions options,
      long chunkBytes,
      int sampledRows)
      throws IOException {
    try (InputStream head = storage.open(file.path());
        InputStream in = storage.open(file.path())) {
      TextShape shape =
          known != null ? known : Sniffer.shapeOf(head, file.path().getName(), options);
      TextIndex index =
          scan(
              shape.rowsFromStart(in),
              file,
              shape,
              shape.isSplittable() ? chunkBytes : Long.MAX_VALUE,
              new TextSample(sampledRows));
      long stated = shape.statedRows().orElse(0);
      if (known == null && options.titleRows() == null && stated > index.rows()) {
        throw JobException.refused(
            "%s begins with the count %d, but has %s, so it seems cut off. If it is whole, correct that line%s."
                .formatted(
                    file.shown(),
                    stated,
                    Words.counted(index.rows(), "row"),
                    shape.kind() == TextShape.Kind.CSV
                        ? ", or add --title-rows " + shape.title().size()
                        : ""));
      }
      return index;
    } catch (UnreadableTextException e) {
      throw JobException.refused(file.shown() + " " + e.getMessage());
    }
  }

  private static TextIndex scan(
      RowScanner rows, InputFile file, TextShape shape, long chunkBytes, TextSample sample)
      throws IOException {
    RecordScanner record = rows.record();
    List<Chunk> chunks = new ArrayList<>();
    List<RowScanner.Line> last = new ArrayList<>();
    Supplier<RowScanner.Row> current = rows::row;
    long start = 0;
    long line = 1;
    long firstFormulaLine = 0;
    while (rows.next()) {
      if (firstFormulaLine == 0
          && record.mayHoldFormula()
          && rows.row().cells().stream().anyMatch(Formulas::isFormula)) {
        firstFormulaLine = record.line();
      }
      if (record.isNearEnd()) {
        last.add(rows.line());
        continue;
      }
      sample.offer(current);
      if (record.offset() - start >= chunkBytes) {
        chunks.add(new Chunk(file, shape, start, record.offset(), line));
        start = record.offset();
        line = record.line();
      }
    }
    int body = last.size() - shape.footerAmong(last, sample.rows(), sample.offered());
    List<RowScanner.Line> footer = last.subList(body, last.size());
    Ending ending = null;
    for (RowScanner.Line row : last.subList(0, body)) {
      if (!row.hasLineEnd() && !row.row().malformed()) {
        ending =
            new Ending(
                file.shown() + " line " + row.number(),
                TextSample.cellsOf(row.row()),
                row.cells().size() - 1,
                sample.rows());
      }
      sample.offer(row::row);
    }
    if (sample.offered() > 0) {
      long end = footer.isEmpty() ? Long.MAX_VALUE : footer.get(0).offset();
      chunks.add(new Chunk(file, shape, start, end, line));
    }
    return new TextIndex(
        file,
        shape.withFooter(footer.stream().map(RowScanner.Line::text).toList()),
        chunks,
        sample.rows(),
        sample.offered(),
        rows.blankLines() + shape.blankTitleLines(),
        footer.isEmpty() || firstFormulaLine < footer.get(0).number() ? firstFormulaLine : 0,
        ending);
  }
}
