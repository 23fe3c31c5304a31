package io.zoneshift.jobs.format.text;

import io.zoneshift.geometry.Feature;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.RowSample;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.FSDataInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Scans the rows that begin in one stretch of a text file, so that several tasks can index it. Its
 * lines count from 1.
 *
 * @param start where it began, which is 0 or after a line end
 * @param next where the first row after it begins; the file's end if there is none
 * @param starts the offset and the line of each row from which a task is to read
 * @param lines how many lie before that next row
 * @param sample the cells of sound rows from all through it, with the empty string for NULL
 * @param rows how many it has before the last lines, malformed ones included
 * @param firstFormulaLine where a cell first looks like a formula; 0 if nowhere
 * @param last the file's last lines, which may turn out to be a footer
 */
record TextStretch(
    long start,
    long next,
    SortedMap<Long, Long> starts,
    long lines,
    List<List<String>> sample,
    long rows,
    long blankLines,
    long firstFormulaLine,
    List<RowScanner.Line> last)
    implements Serializable {

  /**
   * Takes the first line end from one offset on for the end of a row, and goes on to the like place
   * after another. Only the stretch before can tell whether that was so.
   *
   * @param share of the layer
   */
  static TextStretch scan(
      Storage storage,
      InputFile file,
      TextShape shape,
      long from,
      long to,
      long splitBytes,
      double share)
      throws IOException {
    try (FSDataInputStream in = storage.open(file.path())) {
      long end = to < file.bytes() ? afterLineEnd(in, to) : Long.MAX_VALUE;
      long start = from == 0 ? 0 : afterLineEnd(in, from);
      in.seek(start);
      RowScanner rows = from == 0 ? shape.rowsFromStart(in) : shape.rowsFrom(in, start, 1);
      return scan(rows, start, end, splitBytes, new RowSample<>(share, shape.pattern().width()));
    }
  }

  private static long afterLineEnd(FSDataInputStream in, long offset) throws IOException {
    in.seek(offset);
    int last = 0;
    for (int passed = 0; last >= 0 && last != '\n' && passed < RecordScanner.TAIL_BYTES; passed++) {
      last = in.read();
    }
    return in.getPos();
  }

  private static TextStretch scan(
      RowScanner rows, long start, long end, long splitBytes, RowSample<List<String>> sample)
      throws IOException {
    RecordScanner record = rows.record();
    SortedMap<Long, Long> starts = new TreeMap<>(Map.of(start, 1L));
    List<RowScanner.Line> last = new ArrayList<>();
    Supplier<@Nullable List<String>> current = () -> soundCells(rows.row());
    long firstFormulaLine = 0;
    for (long split = start; rows.next() && record.offset() < end; ) {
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
      if (record.offset() - split >= splitBytes) {
        split = record.offset();
        starts.put(split, record.line());
      }
    }
    return new TextStretch(
        start,
        record.offset(),
        starts,
        record.line() - 1,
        sample.rows(),
        sample.offered(),
        rows.blankLines(),
        firstFormulaLine,
        last);
  }

  /** This and the one that follows; empty if that did not begin at this one's next row. */
  Optional<TextStretch> join(TextStretch later) {
    if (later.start != next || !last.isEmpty() || later.rows == 0) {
      return Optional.empty();
    }
    SortedMap<Long, Long> all = new TreeMap<>(starts);
    later.starts.forEach((offset, line) -> all.put(offset, lines + line));
    return Optional.of(
        new TextStretch(
            start,
            later.next,
            all,
            lines + later.lines,
            Stream.concat(sample.stream(), later.sample.stream()).toList(),
            rows + later.rows,
            blankLines + later.blankLines,
            firstFormulaLine > 0 || later.firstFormulaLine == 0
                ? firstFormulaLine
                : lines + later.firstFormulaLine,
            later.last.stream().map(line -> line.after(lines)).toList()));
  }

  /** Cut short, with the empty string for NULL; null for a malformed row. */
  static @Nullable List<String> soundCells(RowScanner.Row row) {
    return row.malformed()
        ? null
        : row.cells().stream()
            .map(cell -> StringUtils.left(StringUtils.defaultString(cell), Feature.HEAD_BYTES))
            .toList();
  }
}
