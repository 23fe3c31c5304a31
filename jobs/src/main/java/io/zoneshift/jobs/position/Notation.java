package io.zoneshift.jobs.position;

import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.layer.Texts;
import io.zoneshift.text.Angle;
import io.zoneshift.text.AngleFormat;
import io.zoneshift.text.FullWidth;
import io.zoneshift.text.Numbers;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads numbers and angles in the way that one file writes them. A cell in any other way is no
 * number: it is rejected, never read by a second rule.
 *
 * @param grouped whether the mark that is not the decimal one groups digits; blanks and apostrophes
 *     always may
 * @param angles null for decimal degrees, or degrees, minutes and seconds
 */
public record Notation(
    boolean decimalComma, boolean grouped, boolean angular, @Nullable AngleFormat angles)
    implements Serializable {
  /** Numbers with a decimal point, and no groups. */
  public static final Notation PLAIN = new Notation(false, false, false, null);

  private static final Pattern BY_BLANKS =
      Pattern.compile("[-+]?\\d{1,3}([ '’\\u00A0\\u2009\\u202F])\\d{3}(\\1\\d{3})*+([.,]\\d*)?");
  private static final Pattern BY_POINTS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(\\.\\d{3})++(,\\d*)?");
  private static final Pattern BY_COMMAS =
      Pattern.compile("[-+]?[1-9]\\d{0,2}(,\\d{3})++(\\.\\d*)?");
  private static final Pattern EITHER_WAY = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern PACKED = Pattern.compile("[-+]?\\d{1,3}[.,][0-5]\\d[0-5]\\d+");
  private static final Pattern FOUR_DECIMALS =
      Pattern.compile("[-+]?\\d{1,3}[.,]\\d{3}0*+[1-9]\\d*");
  private static final Pattern NUMERIC =
      Pattern.compile("[-+−]?[.,]?\\d(.*[^,;])?|[NSEW] ?\\d+°.*");
  private static final int LONGEST_NUMBER = 100;

  // Packed angles have typing errors too, but two thirds of decimal ones can't be packed.
  private static final int SIGNS_PER_ERROR = 32;
  private static final List<Notation> ALL =
      List.of(
          new Notation(false, true, false, null),
          new Notation(true, true, false, null),
          new Notation(false, false, true, null));

  /**
   * Tells it from cells of the coordinate columns; empty if their one mark could be either.
   *
   * @param others cells of the other columns, which only speak against a point
   */
  public static Optional<Notation> of(
      List<String> cells, List<String> others, TextOptions options, boolean angular) {
    List<String> filled =
        cells.stream().map(String::strip).filter(cell -> !cell.isEmpty()).toList();
    List<String> telling =
        filled.stream().filter(cell -> angular || !EITHER_WAY.matcher(cell).matches()).toList();
    long commas = telling.stream().filter(cell -> onlyReads(cell, true, angular)).count();
    long points = telling.stream().filter(cell -> onlyReads(cell, false, angular)).count();
    boolean commaNear =
        Stream.concat(filled.stream(), others.stream())
            .anyMatch(cell -> cell.matches("[-+]?\\d+,\\d+"));
    if (options.decimalComma() == null
        && commas + points == 0
        && telling.size() < filled.size()
        && commaNear) {
      return Optional.empty();
    }
    boolean comma = Objects.requireNonNullElse(options.decimalComma(), commas > points);
    boolean grouped =
        !angular
            && (options.decimalComma() != null ? filled : telling)
                .stream().anyMatch((comma ? BY_POINTS : BY_COMMAS).asMatchPredicate());
    return Optional.of(new Notation(comma, grouped, angular, angular ? options.angles() : null));
  }

  private static boolean onlyReads(String cell, boolean comma, boolean angular) {
    if (angular) {
      return cell.indexOf(comma ? ',' : '.') >= 0 && Angle.parse(cell).fault() == null;
    }
    return !Double.isNaN(ALL.get(comma ? 1 : 0).length(cell))
        && Double.isNaN(ALL.get(comma ? 0 : 1).length(cell));
  }

  /** Whether a cell is a number or an angle in some notation. */
  public static boolean looksNumeric(@Nullable String cell) {
    return Double.isFinite(anyValue(cell));
  }

  /** The value of a cell in the first notation that reads it, or NaN. */
  public static double anyValue(@Nullable String cell) {
    if (cell == null
        || cell.length() > LONGEST_NUMBER
        || !NUMERIC.matcher(FullWidth.narrow(cell).strip()).matches()) {
      return Double.NaN;
    }
    return ALL.stream()
        .mapToDouble(notation -> notation.parse(cell, -1))
        .filter(Double::isFinite)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** How many unlike cells could be DD.MMSS, as a third of decimal ones could; 0 if many can't. */
  public static long signsOfPacking(List<String> cells) {
    List<String> telling =
        cells.stream()
            .map(String::strip)
            .filter(FOUR_DECIMALS.asMatchPredicate())
            .distinct()
            .toList();
    long signs = telling.stream().filter(PACKED.asMatchPredicate()).count();
    return SIGNS_PER_ERROR * (telling.size() - signs) <= signs ? signs : 0;
  }

  /**
   * The value of a cell, or NaN.
   *
   * @param axis 0 for a longitude and 1 for a latitude, which a hemisphere must suit; -1 for either
   */
  public double parse(String cell, int axis) {
    if (!angular) {
      return length(cell);
    }
    double plain =
        angles == null || angles == AngleFormat.DECIMAL ? Numbers.parse(cell) : Double.NaN;
    if (!Double.isNaN(plain)) {
      return plain;
    }
    Angle angle = angle(cell);
    return angle.hemisphere() != null
            && axis >= 0
            && angle.hemisphere().isOfLatitude() != (axis == 1)
        ? Double.NaN
        : angle.degrees();
  }

  /** The value of a cell that is plain digits, and else NaN, without decoding it. */
  double parsePlain(Texts cells, int row) {
    return cells.start(row) < 0 || (angular && angles != null && angles != AngleFormat.DECIMAL)
        ? Double.NaN
        : Numbers.parsePlain(
            cells.bytes, cells.start(row), cells.end(row), decimalComma && !angular ? ',' : '.');
  }

  /** A cell as an angle, or why it is none. */
  public Angle angle(String cell) {
    return angles == null ? Angle.parse(cell) : Angle.parse(cell, angles);
  }

  private double length(String cell) {
    double plain = decimalComma ? Double.NaN : Numbers.parse(cell);
    return !Double.isNaN(plain) || cell.length() > LONGEST_NUMBER
        ? plain
        : Numbers.parse(plain(cell));
  }

  /** A number with a decimal point and no groups; no number if it is in another notation. */
  String plain(String cell) {
    String text = FullWidth.narrow(cell).strip().replace('−', '-');
    if (BY_BLANKS.matcher(text).matches()) {
      text = text.replaceAll("[^-\\d.,]", "");
    } else if (grouped && (decimalComma ? BY_POINTS : BY_COMMAS).matcher(text).matches()) {
      text = text.replace(decimalComma ? "." : ",", "");
    }
    return !decimalComma ? text : text.indexOf('.') >= 0 ? "" : text.replace(',', '.');
  }

  /** How many decimals a cell that is one number has; else 0. */
  public int decimalsOf(String cell) {
    String text = decimalComma ? cell.replace(".", "").replace(',', '.') : cell;
    return angular && Double.isNaN(Numbers.parse(text)) ? 0 : Numbers.decimalsOf(text);
  }

  /** The same for a height beside angles. */
  public Notation forLengths() {
    return new Notation(decimalComma, grouped, false, null);
  }
}
