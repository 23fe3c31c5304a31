package io.zoneshift.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.Crs;
import io.zoneshift.Status;
import io.zoneshift.Transform;
import io.zoneshift.crs.EpsgTable;
import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Child;
import io.zoneshift.testing.Outcome;
import io.zoneshift.testing.Reference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Definitions in every dialect, against what pyproj makes of them: each is right to 1 mm in both
 * directions, or refused by name.
 */
class DefinitionsIT {
  private static final double TOLERANCE_METRES = 1e-3;

  @TempDir Path folder;

  @Test
  void everyEpsgCodeIsServedInEachOfItsSpellings() throws Exception {
    List<String> codes = EpsgTable.codes().mapToObj(code -> "EPSG:" + code).toList();
    Files.write(folder.resolve("codes.txt"), codes);
    List<String> lines = answers("spellings.py", "codes", "codes.txt");
    assertThat(lines).hasSizeGreaterThan(6 * codes.size());
    assertThat(faults(lines)).isEmpty();
  }

  @Test
  void everyProjectionHonoursOrRefusesEveryKey() throws Exception {
    List<String> lines = answers("spellings.py", "sweep");
    assertThat(lines).hasSizeGreaterThan(4000);
    assertThat(faults(lines)).isEmpty();
  }

  @Test
  void everyCompoundCodeVerticalOffsetAndTimeDependentShiftAgreesWithProj() throws Exception {
    List<String> lines = answers("heights.py");
    assertThat(lines).hasSizeGreaterThan(3000);
    assertThat(faults(lines)).isEmpty();
  }

  private List<String> answers(String script, String... arguments) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Distribution.of("PROJ_PREFIX").prefix().resolve("bin/python").toString());
    command.add(Checkout.root().resolve("kernel/epsg/" + script).toString());
    command.addAll(List.of(arguments));
    Outcome outcome = Child.run(folder, Map.of("PYTHONDONTWRITEBYTECODE", "1"), command);
    outcome.succeeds();
    return outcome.out().lines().toList();
  }

  static List<String> faults(List<String> lines) {
    return lines.parallelStream()
        .map(line -> line.split("\t", -1))
        .flatMap(cells -> fault(cells).map(fault -> cells[0] + ": " + fault).stream())
        .toList();
  }

  /**
   * The cells are a label, the source, the target, the via, the words of an allowed refusal,
   * points, and perhaps an epoch.
   */
  private static Optional<String> fault(String[] cells) {
    Pattern allowed = Pattern.compile(cells[4].isEmpty() ? "(?!)" : cells[4]);
    Map<String, String> options = new HashMap<>(Map.of("allow-outside", "true", "method", "exact"));
    if (!cells[3].isEmpty()) {
      options.put("via", cells[3]);
    }
    if (cells.length > 6) {
      options.put("epoch", cells[6]);
    }
    try {
      Crs source = Crs.parse(cells[1]);
      Crs target = Crs.parse(cells[2]);
      Transform forward = Transform.between(source, target, options);
      Transform back = Transform.between(target, source, options);
      return Stream.of(cells[5].split(";", -1))
          .filter(pair -> !pair.isEmpty())
          .map(pair -> Stream.of(pair.split(",", -1)).mapToDouble(Double::parseDouble).toArray())
          .flatMap(
              pair -> {
                double[] from = Arrays.copyOf(Arrays.copyOf(pair, pair.length / 2), 3);
                double[] to =
                    Arrays.copyOf(Arrays.copyOfRange(pair, pair.length / 2, pair.length), 3);
                return Stream.of(miss(forward, from, to, target), miss(back, to, from, source));
              })
          .flatMap(Optional::stream)
          .filter(miss -> !allowed.matcher(miss).matches())
          .findFirst();
    } catch (IllegalArgumentException e) {
      // A message may quote the definition, which names every key.
      String message = String.valueOf(e.getMessage()).replaceFirst("^In '.*?': ", "");
      return allowed.matcher(message).find()
          ? Optional.empty()
          : Optional.of("refused: " + message);
    }
  }

  private static Optional<String> miss(
      Transform transform, double[] given, double[] expected, Crs target) {
    double[] point = given.clone();
    Status status = transform.apply(point);
    if (status != Status.OK) {
      return Optional.of(status.name());
    }
    double metres =
        Math.hypot(
            Reference.distance(expected, point, target.fields().contains("lon")),
            point[2] - expected[2]);
    return metres < TOLERANCE_METRES
        ? Optional.empty()
        : Optional.of(metres + " m off from " + Arrays.toString(given));
  }
}
