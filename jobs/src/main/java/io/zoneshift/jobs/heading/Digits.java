package io.zoneshift.jobs.heading;

import io.zoneshift.jobs.position.Notation;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Counts the digits of a number or an angle as it is written, by which coordinates are told from
 * other numbers.
 *
 * @param whole the digits of its whole part
 * @param fine all its other digits: decimals, or minutes and seconds
 */
public record Digits(int whole, int fine) implements Serializable {
  private static final int MOST_DIGITS_OF_DEGREES = 3;
  private static final int FINE_DEGREES = 4;

  /** Empty if the cell is no number. */
  public static Optional<Digits> of(@Nullable String cell) {
    double value = Notation.anyValue(cell);
    if (cell == null || Double.isNaN(value)) {
      return Optional.empty();
    }
    int whole = Long.toString((long) Math.abs(value)).length();
    int all = (int) cell.chars().filter(Character::isDigit).count();
    return Optional.of(new Digits(whole, Math.max(0, all - whole)));
  }

  /** The lengths that so great a share of the numbers fall short of; empty if there are none. */
  public static Optional<Digits> quantile(List<String> cells, double share) {
    List<Digits> all = cells.stream().flatMap(cell -> of(cell).stream()).toList();
    int rank = (int) (share * all.size());
    return all.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Digits(
                all.stream().mapToInt(Digits::whole).sorted().toArray()[rank],
                all.stream().mapToInt(Digits::fine).sorted().toArray()[rank]));
  }

  /** Whether it is longer than counts, years and heights are. */
  public boolean isLong() {
    return whole >= 5 || fine >= FINE_DEGREES;
  }

  /** Whether it could be a coordinate among those of the usual length, as a height could not. */
  public boolean resembles(Digits usual) {
    boolean amongFineDegrees = usual.whole <= MOST_DIGITS_OF_DEGREES && usual.fine > FINE_DEGREES;
    return whole >= usual.whole - 2 && (!amongFineDegrees || fine >= FINE_DEGREES);
  }
}
