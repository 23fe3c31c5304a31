package io.zoneshift.jobs.input;

import io.zoneshift.jobs.csv.Ending;
import io.zoneshift.jobs.csv.TextShape;
import io.zoneshift.jobs.headers.Headers;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What only delimited text has.
 *
 * @param shapes that of each file with rows, the first being the output's
 * @param sample the cells of sound rows from all through each file
 * @param counted whether the first file has the number of its rows on the line above them
 * @param endings the last rows that have no line end
 * @param formulas the first place of each file where a cell looks like a formula
 */
public record Text(
    List<TextShape> shapes,
    List<List<String>> sample,
    long blankLines,
    boolean counted,
    List<Ending> endings,
    List<String> formulas) {
  public TextShape shape() {
    return shapes.get(0);
  }

  /** The sampled cells of some columns. */
  public List<String> cells(IntPredicate columns) {
    return sample.stream()
        .flatMap(row -> IntStream.range(0, row.size()).filter(columns).mapToObj(row::get))
        .toList();
  }

  /** Says where a file seems cut off inside one of these columns. */
  public Optional<String> cutOff(List<Integer> coordinates) {
    return endings.stream()
        .filter(ending -> ending.isCutIn(coordinates))
        .findFirst()
        .map(
            ending ->
                "%s seems cut off: it has no line break, and its last coordinate, %s, is far shorter than those above it. Fetch the file again; if it is whole, end it with a line break."
                    .formatted(ending.place(), ending.row().get(ending.column())));
  }

  /** The unit under a column's header, if it is a length of other than so many metres. */
  public Optional<String> otherUnit(int column, double metres) {
    return shapes.stream()
        .flatMap(shape -> shape.unitOf(column).stream())
        .filter(unit -> new Headers(List.of("(" + unit + ")")).contradicts(0, metres))
        .findFirst();
  }

  /** Names the first line that was taken for a footer, so that none is passed over in silence. */
  public List<String> doubts() {
    return shapes.stream()
        .flatMap(shape -> shape.footer().stream())
        .limit(1)
        .map(
            line ->
                "'"
                    + line.replaceAll("\\p{Cntrl}", " ").strip()
                    + "' is taken for a footer, not a row.")
        .toList();
  }
}
