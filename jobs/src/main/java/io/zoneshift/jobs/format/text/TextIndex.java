package io.zoneshift.jobs.format.text;

import io.zoneshift.jobs.format.Delivery;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.RowSample;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.runner.Runner;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.jobs.storage.UnreadableFileException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds the splits, the count and the sample that one scan of a text file finds. A quoted line
 * break makes it impossible to tell where a row starts from the middle of a file, so the scan notes
 * places from which tasks can read.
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

  private static final int STRETCHES_PER_CORE = 2;
  private static final int LEAST_SPLITS_PER_STRETCH = 2;

  /**
   * For each file of a delivery. One that would keep a single core busy is scanned in stretches.
   */
  static List<TextIndex> scan(Delivery delivery, long splitBytes) throws IOException {
    TextOptions options = delivery.options();
    Runner runner = delivery.cluster().runner();
    double bytes = Math.max(1, InputFile.bytesOf(delivery.files()));
    Map<Integer, TextIndex> large = new HashMap<>();
    for (InputFile file : delivery.files()) {
      double share = (double) file.bytes() / bytes;
      long stretches =
          Math.min(
              Math.round(STRETCHES_PER_CORE * runner.cores() * share),
              file.bytes() / splitBytes / LEAST_SPLITS_PER_STRETCH);
      if (stretches > 1) {
        inStretches(delivery, file, (int) stretches, splitBytes, share)
            .ifPresent(index -> large.put(file.number(), index));
      }
    }
    Set<Integer> done = Set.copyOf(large.keySet());
    List<List<TextIndex>> others =
        delivery.scan(
            (storage, file, share) ->
                done.contains(file.number())
                    ? List.of()
                    : List.of(whole(storage, file, options, splitBytes, share)));
    return IntStream.range(0, others.size())
        .mapToObj(i -> large.containsKey(i) ? large.get(i) : others.get(i).get(0))
        .toList();
  }

  private static TextShape shapeOf(Storage storage, InputFile file, TextOptions options)
      throws IOException {
    try (InputStream head = storage.open(file.path())) {
      return Sniffer.shapeOf(head, file.path().getName(), options);
    } catch (UnreadableFileException e) {
      throw JobException.refused(file.shown() + " " + e.getMessage());
    }
  }

  private static TextIndex whole(
      Storage storage, InputFile file, TextOptions options, long splitBytes, double share)
      throws IOException {
    TextShape shape = shapeOf(storage, file, options);
    try {
      long step = shape.isSplittable() ? splitBytes : Long.MAX_VALUE;
      return of(
          file,
          shape,
          TextStretch.scan(storage, file, shape, 0, Long.MAX_VALUE, step, share),
          options,
          share);
    } catch (UnreadableFileException e) {
      throw JobException.refused(file.shown() + " " + e.getMessage());
    }
  }

  /**
   * Empty if a stretch began inside a quoted cell or met a fault, which only a whole scan can
   * place.
   */
  private static Optional<TextIndex> inStretches(
      Delivery delivery, InputFile file, int count, long splitBytes, double share)
      throws IOException {
    TextShape shape = shapeOf(delivery.cluster().storage(), file, delivery.options());
    long step = file.bytes() / count + 1;
    List<List<TextStretch>> stretches =
        delivery
            .cluster()
            .runner()
            .map(
                IntStream.range(0, shape.isSplittable() ? count : 0).boxed().toList(),
                (storage, i) -> {
                  try {
                    return List.of(
                        TextStretch.scan(
                            storage,
                            file,
                            shape,
                            i * step,
                            (i + 1) * step,
                            splitBytes,
                            share / count));
                  } catch (UnreadableFileException e) {
                    return List.of();
                  }
                });
    return stretches.stream()
        .map(found -> found.stream().findFirst())
        .reduce((earlier, later) -> earlier.flatMap(own -> later.flatMap(own::join)))
        .flatMap(all -> all)
        .map(all -> of(file, shape, all, delivery.options(), share));
  }

  private static TextIndex of(
      InputFile file, TextShape shape, TextStretch all, TextOptions options, double share) {
    List<RowScanner.Line> last = all.last();
    int body = last.size() - shape.footerAmong(last, all.sample(), all.rows());
    List<RowScanner.Line> footer = last.subList(body, last.size());
    RowSample<List<String>> tail = new RowSample<>(share, shape.pattern().width());
    Ending ending = null;
    for (RowScanner.Line row : last.subList(0, body)) {
      List<String> cells = TextStretch.soundCells(row.row());
      if (cells != null && !row.hasLineEnd()) {
        ending =
            new Ending(
                file.shown() + " line " + row.number(),
                cells,
                row.cells().size() - 1,
                Stream.concat(all.sample().stream(), tail.rows().stream()).toList());
      }
      tail.offer(() -> cells);
    }
    long rows = all.rows() + body;
    requireStatedRows(file, shape, rows, options);
    List<TextSplit> splits = new ArrayList<>();
    long end = footer.isEmpty() ? Long.MAX_VALUE : footer.get(0).offset();
    for (Map.Entry<Long, Long> start : new TreeMap<>(all.starts()).descendingMap().entrySet()) {
      splits.add(0, new TextSplit(file, shape, start.getKey(), end, start.getValue()));
      end = start.getKey();
    }
    return new TextIndex(
        file,
        shape.withFooter(footer.stream().map(RowScanner.Line::text).toList()),
        rows == 0 ? List.of() : splits,
        Stream.concat(all.sample().stream(), tail.rows().stream()).toList(),
        rows,
        all.blankLines() + shape.blankTitleLines(),
        footer.isEmpty() || all.firstFormulaLine() < footer.get(0).number()
            ? all.firstFormulaLine()
            : 0,
        ending);
  }

  private static void requireStatedRows(
      InputFile file, TextShape shape, long rows, TextOptions options) {
    long stated = shape.statedRows().orElse(0);
    if (options.titleRows() == null && stated > rows) {
      throw JobException.refused(
          "%s begins with the count %d, but has %s, so it seems cut off. If it is whole, correct that line%s."
              .formatted(
                  file.shown(),
                  stated,
                  Words.counted(rows, "row"),
                  shape.kind() == TextShape.Kind.CSV
                      ? ", or add --title-rows " + shape.title().size()
                      : ""));
    }
  }
}
