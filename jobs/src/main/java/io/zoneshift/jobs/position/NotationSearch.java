package io.zoneshift.jobs.position;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.Sample;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.text.AngleFormat;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.StringType;

/** Tells from a sample how a layer writes its numbers and angles, where the flags do not say. */
public record NotationSearch(Layer layer, TextOptions text, Cluster cluster) {
  // Decimal degrees would all pass for packed ones by a chance of 0.36 to the power of this.
  private static final int PACKED_BEYOND_DOUBT = 16;
  private static final int NOTATION_ROWS = 2000;
  private static final int SPOTS = 128;

  /** Tells how a column of text writes its numbers. */
  public Notation of(int column) throws IOException {
    return Notation.of(texts(List.of(column)), List.of(), text, false)
        .filter(notation -> readsNumbersOf(column, notation))
        .orElseThrow(() -> markInDoubt(List.of(layer.names().get(column))));
  }

  /** A sheet's numbers must never be read by another mark than that in which they were spelled. */
  private boolean readsNumbersOf(int column, Notation notation) {
    return layer.spellsNumbersWithComma(column).orElse(notation.decimalComma())
        == notation.decimalComma();
  }

  private static JobException markInDoubt(List<String> columns) {
    return JobException.refused(
        "In %s a mark before three digits could be decimal or group thousands. Add --decimal-mark comma or --decimal-mark point."
            .formatted(columns));
  }

  /** Tells how two or three columns are written. Refuses what their cells leave open. */
  public PointColumns points(List<Integer> columns, boolean angular) throws IOException {
    Optional<String> cutOff = layer.cutOff(columns);
    if (cutOff.isPresent()) {
      throw JobException.refused(cutOff.get());
    }
    List<Integer> level = columns.subList(0, 2);
    List<String> shown = level.stream().map(layer.names()::get).toList();
    List<String> cells = texts(level);
    if (angular) {
      requireNotPacked(level);
    }
    List<Integer> others =
        IntStream.range(0, layer.isText() ? layer.schema().size() : 0)
            .filter(index -> !level.contains(index))
            .boxed()
            .toList();
    Optional<Notation> notation = Notation.of(cells, texts(others), text, angular);
    if (notation.isEmpty()) {
      throw markInDoubt(shown);
    }
    // An angle is read with either mark.
    for (int column : columns.subList(angular ? 2 : 0, columns.size())) {
      if (!readsNumbersOf(column, notation.get())) {
        throw JobException.refused(
            "The column '%s' has both numbers and text, whose decimal mark is in doubt. Add --decimal-mark comma or --decimal-mark point."
                .formatted(layer.names().get(column)));
      }
    }
    boolean packed = notation.get().angles() == AngleFormat.PACKED;
    return new PointColumns(
        List.copyOf(columns),
        columns.stream()
            .map(
                index ->
                    layer.typeOf(index) instanceof StringType || (packed && level.contains(index)))
            .toList(),
        notation.get());
  }

  /** Refuses angles that are plainly packed, unless a flag says how they are written. */
  public void requireNotPacked(List<Integer> pair) throws IOException {
    if (text.angles() == null && Notation.signsOfPacking(typedIn(pair)) >= PACKED_BEYOND_DOUBT) {
      throw JobException.refused(
          "The angles in %s look packed as DD.MMSS: no minutes or seconds reach 60. Add --angles packed, or --angles decimal if they are decimal degrees."
              .formatted(pair.stream().map(layer.names()::get).toList()));
    }
  }

  /** Whether angles that were taken as decimal could be packed. */
  public boolean mayBePacked(PointColumns points) throws IOException {
    return points.notation().angular()
        && text.angles() == null
        && Notation.signsOfPacking(typedIn(points.columns().subList(0, 2))) >= 2;
  }

  /** A sample of the cells that people may have typed: text, and a sheet's numbers too. */
  private List<String> typedIn(List<Integer> columns) throws IOException {
    if (!layer.isText()) {
      return texts(columns);
    }
    Batch rows = layer.sample(cluster, columns, NOTATION_ROWS, SPOTS).rows();
    return rows.columns().stream()
        .flatMap(cells -> IntStream.range(0, rows.size()).mapToObj(cells::get))
        .filter(Objects::nonNull)
        .map(Object::toString)
        .toList();
  }

  /** A sample of the cells of those among some columns that hold text. */
  private List<String> texts(List<Integer> columns) throws IOException {
    List<Integer> wanted =
        columns.stream().filter(index -> layer.typeOf(index) instanceof StringType).toList();
    if (wanted.isEmpty()) {
      return List.of();
    }
    Sample sample = layer.sample(cluster, wanted, NOTATION_ROWS, SPOTS);
    return IntStream.range(0, wanted.size()).boxed().flatMap(sample::texts).toList();
  }
}
