package io.zoneshift.jobs.input;

import io.zoneshift.jobs.csv.Notation;
import io.zoneshift.jobs.csv.TextOptions;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.spark.catalyst.Arguments;
import io.zoneshift.spark.catalyst.Evaluator;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.spark.catalyst.Registry;
import io.zoneshift.text.AngleFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;

/**
 * Reads an input's coordinates as doubles: NULL where a cell is blank, and NaN where it is no
 * number.
 */
public record NumberColumns(Input input, List<Integer> indexes, Notation notation) {
  // Decimal degrees would all pass for packed ones by a chance of 0.36 to the power of this.
  private static final int PACKED_BEYOND_DOUBT = 16;

  /** For two or three columns, east first. */
  public static NumberColumns of(
      Input input, List<Integer> indexes, TextOptions options, boolean angular) {
    Text text = input.text();
    List<Integer> level = indexes.subList(0, 2);
    List<String> cells = text == null ? List.of() : text.cells(level::contains);
    List<String> names = level.stream().map(input.names()::get).toList();
    Optional<String> cutOff = text == null ? Optional.empty() : text.cutOff(indexes);
    if (cutOff.isPresent()) {
      throw JobException.refused(cutOff.get());
    }
    if (angular
        && options.angles() == null
        && Notation.signsOfPacking(cells) >= PACKED_BEYOND_DOUBT) {
      throw JobException.refused(
          "The angles in "
              + names
              + " look packed as DD.MMSS: no minutes or seconds reach 60. Add --angles packed, or"
              + " --angles decimal if they are decimal degrees.");
    }
    Notation notation =
        Notation.of(
                cells,
                text == null ? List.of() : text.cells(i -> !level.contains(i)),
                options,
                angular)
            .orElseThrow(
                () ->
                    JobException.refused(
                        "In "
                            + names
                            + " a mark before three digits could be decimal or group thousands. Add"
                            + " --decimal-mark comma or --decimal-mark point."));
    return new NumberColumns(input, indexes, notation);
  }

  /** Signs that text was misread. */
  public List<String> doubts() {
    Text text = input.text();
    List<String> doubts = new ArrayList<>(text == null ? List.of() : text.doubts());
    if (mayBePacked()) {
      doubts.add(
          "The angles were read as decimal degrees, but could be DD.MMSS. Settle it with --angles"
              + " packed or --angles decimal.");
    }
    return doubts;
  }

  /** Whether the angles were taken as decimal, though they could be packed. */
  private boolean mayBePacked() {
    return notation.angular()
        && notation.angles() == null
        && input.text() != null
        && Notation.signsOfPacking(input.text().cells(indexes.subList(0, 2)::contains)) >= 2;
  }

  /** Why a cell is no angle, as a clause; empty if it is one, or if the coordinates are lengths. */
  public Optional<String> fault(int axis, String cell) {
    return axis < 2 && notation.angular() && !cell.isBlank()
        ? Optional.ofNullable(notation.angle(cell).fault())
        : Optional.empty();
  }

  public Column[] values() {
    return IntStream.range(0, indexes.size()).mapToObj(this::value).toArray(Column[]::new);
  }

  private Column value(int axis) {
    int index = indexes.get(axis);
    Notation own = axis < 2 ? notation : notation.forLengths();
    boolean text = input.schema().fields()[index].dataType() instanceof StringType;
    return text || own.angles() == AngleFormat.PACKED
        ? Registry.apply(
            input.rows().sparkSession(),
            "zoneshift_number",
            new Cell(own, axis),
            Arguments::passDigits,
            Input.column(index))
        : Input.column(index).cast(DataTypes.DoubleType);
  }

  private record Cell(Notation notation, int axis) implements Evaluator {
    @Override
    public DataType type() {
      return DataTypes.DoubleType;
    }

    @Override
    public boolean evaluate(Frame frame) {
      String text = frame.text();
      if (text == null || text.isBlank()) {
        return false;
      }
      frame.numbers[0] = notation.parse(text, axis);
      return true;
    }
  }
}
