package io.zoneshift.jobs.format.text;

import io.zoneshift.jobs.heading.Digits;
import java.io.Serializable;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;

/**
 * Tells whether a file that has no final line break was cut off inside its last coordinate.
 *
 * @param column that of the file's last cell
 * @param others a sample of the rows before it
 */
record Ending(String place, List<String> row, int column, List<List<String>> others)
    implements Serializable {
  // A number whose zeros were trimmed is so much shorter than its like once in a thousand times.
  private static final int FAR_FEWER = 3;
  // So many numbers of one length are a sign that no zeros were trimmed.
  private static final int SHOW_FIXED_LENGTH = 10;
  private static final double SHORTEST_SHARE = 0.1;
  private static final Pattern NUMBER = Pattern.compile("\\d+");

  /** Whether the file ends inside one of these columns. A round point is short in all of them. */
  public boolean isCutIn(List<Integer> coordinates) {
    return coordinates.contains(column)
        && (lacksWholeDigits(column)
            || (isShort(column) && !coordinates.stream().limit(2).allMatch(this::isShort)));
  }

  private boolean isShort(int index) {
    List<Integer> lengths =
        cells(index).stream().flatMap(cell -> Digits.of(cell).stream()).map(Digits::fine).toList();
    boolean fixed = lengths.size() >= SHOW_FIXED_LENGTH && Set.copyOf(lengths).size() == 1;
    int fewer = fixed ? FAR_FEWER - 1 : FAR_FEWER;
    return lacksItsEnd(index) || compare(index, (own, usual) -> own.fine() <= usual.fine() - fewer);
  }

  /** A number that begins with 9 may just have passed below a power of ten. */
  private boolean lacksWholeDigits(int index) {
    return row.get(index).strip().matches("-?\\d+")
        && compare(
            index,
            (own, usual) ->
                (usual.isLong() || usual.fine() > 0)
                    && own.whole() < usual.whole() - (row.get(index).matches("\\s*-?9.*") ? 1 : 0));
  }

  /** Whether all the others go on, with seconds, a hemisphere or an exponent, where it stops. */
  private boolean lacksItsEnd(int index) {
    String own = outline(row.get(index));
    List<String> outlines =
        cells(index).stream().filter(cell -> !cell.isBlank()).map(Ending::outline).toList();
    return !outlines.isEmpty()
        && outlines.stream().allMatch(other -> other.startsWith(own) && !other.equals(own));
  }

  /** A cell without its sign, and with 0 for each whole or decimal number. */
  private static String outline(String cell) {
    String digitless = NUMBER.matcher(cell.strip().replaceFirst("^[-+]", "")).replaceAll("0");
    return digitless.replaceAll("0([., ]0)+", "0").replaceFirst("(?<=0)[.,]$", "");
  }

  private boolean compare(int index, BiPredicate<Digits, Digits> test) {
    return Digits.of(row.get(index))
        .flatMap(
            own ->
                Digits.quantile(cells(index), SHORTEST_SHARE).map(usual -> test.test(own, usual)))
        .orElse(false);
  }

  private List<String> cells(int index) {
    return others.stream().map(other -> other.get(index)).toList();
  }
}
