package io.zoneshift.via;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.EpsgTable;
import io.zoneshift.definition.DefinitionException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Finds EPSG's operations between datums. Loaded only for a {@code via} by code, or to word a
 * refusal. Thread-safe.
 */
final class Operations {
  private static final List<Operation> ALL =
      rows("epsg-operations.tsv").map(Operation::ofRow).toList();
  private static final Set<List<Integer>> KIN =
      rows("epsg-kin.tsv")
          .map(pair -> pair.stream().map(Integer::valueOf).sorted().toList())
          .collect(Collectors.toUnmodifiableSet());

  private Operations() {}

  static Stream<Operation> all() {
    return ALL.stream();
  }

  /** The operation, if it is served. */
  static Operation withCode(int code) {
    Operation operation =
        all()
            .filter(candidate -> candidate.code() == code)
            .findFirst()
            .orElseThrow(
                () ->
                    new DefinitionException(
                        "EPSG "
                            + EpsgTable.version()
                            + " has no datum shift of this code. Leave via out to see the"
                            + " candidates."));
    if (!operation.isServed()) {
      throw new DefinitionException(
          "%s is %s, which Zoneshift does not serve. Leave via out to see those that it does."
              .formatted(operation.name(), operation.refusal()));
    }
    return operation;
  }

  /**
   * How well the datum that an operation or a grid names fits another: 0 for not at all, and more
   * for better.
   */
  static int fit(Datum listed, Datum datum) {
    int code = listed.code();
    // Its own shift says that it is not WGS 84, whatever its name or ellipsoid.
    if (code == Datum.WGS84 && Leg.toWgs84(datum).filter(leg -> !leg.isIdle()).isPresent()) {
      return 0;
    }
    if (!datum.isListed() || !listed.isListed()) {
      return datum.ellipsoid().coincidesWith(listed.ellipsoid()) ? 1 : 0;
    }
    if (code == datum.code()) {
      return 2;
    }
    boolean twins =
        KIN.contains(List.of(Math.min(code, datum.code()), Math.max(code, datum.code())));
    return twins || datum.realises(listed) || listed.realises(datum) ? 1 : 0;
  }

  private static Stream<List<String>> rows(String resource) {
    try (InputStream in = requireNonNull(Operations.class.getResourceAsStream(resource))) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .filter(line -> !line.startsWith("#"))
          .map(line -> List.of(line.split("\t", -1)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
