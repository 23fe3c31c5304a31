package io.zoneshift.jobs.format.text;

import static java.util.Objects.requireNonNull;

import io.zoneshift.geometry.Feature;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.RowSample;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.jobs.storage.UnreadableFileException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.commons.lang3.StringUtils;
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
    List<TextSplit> splits,
    List<List<String>> sample,
    long rows,
    long blankLines,
    long firstFormulaLine,
    @Nullable Ending ending)
    implements Serializable {

  /** For a file that is that share of its layer. */
  static TextIndex scan(
      Storage storage, InputFile file, TextOptions options, long splitBytes, double share)
      throws IOException {
    try (InputStream head = storage.open(file.path());
        InputStream in = storage.open(file.path())) {
      TextShape shape = Sniffer.shapeOf(head, file.path().getName(), options);
      TextIndex index =
          scan(
              shape.rowsFromStart(in),
              file,
              shape,
              shape.isSplittable() ? splitBytes : Long.MAX_VALUE,
              new RowSample<>(share, shape.pattern().width()));
      long stated = shape.statedRows().orElse(0);
      if (options.titleRows() == null && stated > index.rows()) {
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
    } catch (UnreadableFileException e) {
      throw JobException.refused(file.shown() + " " + e.getMessage());
    }
  }

  private static TextIndex scan(
      RowScanner rows,
      InputFile file,
      TextShape shape,
      long splitBytes,
      RowSample<List<String>> sample)
      throws IOException {
    RecordScanner record = rows.record();
    List<TextSplit> splits = new ArrayList<>();
    List<RowScanner.Line> last = new ArrayList<>();
    Supplier<@Nullable List<String>> current = () -> soundCells(rows.row());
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
      if (record.offset() - start >= splitBytes) {
        splits.add(new TextSplit(file, shape, start, record.offset(), line));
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
                requireNonNull(soundCells(row.row())),
                row.cells().size() - 1,
                sample.rows());
      }
      sample.offer(() -> soundCells(row.row()));
    }
    if (sample.offered() > 0) {
      long end = footer.isEmpty() ? Long.MAX_VALUE : footer.get(0).offset();
      splits.add(new TextSplit(file, shape, start, end, line));
    }
    return new TextIndex(
        file,
        shape.withFooter(footer.stream().map(RowScanner.Line::text).toList()),
        splits,
        sample.rows(),
        sample.offered(),
        rows.blankLines() + shape.blankTitleLines(),
        footer.isEmpty() || firstFormulaLine < footer.get(0).number() ? firstFormulaLine : 0,
        ending);
  }

  /** Cut short, with the empty string for NULL; null for a malformed row. */
  private static @Nullable List<String> soundCells(RowScanner.Row row) {
    return row.malformed()
        ? null
        : row.cells().stream()
            .map(cell -> StringUtils.left(StringUtils.defaultString(cell), Feature.HEAD_BYTES))
            .toList();
  }
}
