package io.zoneshift.crs;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds EPSG's vertical systems, by code and by the names of their datums. Thread-safe. */
public final class EpsgHeights {
  private static final int NAME = 1;
  private static final int ENSEMBLE = 2;
  private static final int FIRST_ALIAS = 3;
  private static final Pattern NO_NAME = Pattern.compile("(?i)\\s*+(unknown|unnamed)?\\s*+");
  private static final CodeTable DATUMS = CodeTable.load("epsg-vertical-datums.tsv");

  private EpsgHeights() {}

  static VerticalCrs on(int datum, int code, String name, double metresPerUnit) {
    List<String> row = DATUMS.row(datum);
    return new VerticalCrs(
        code, name, datum, row.get(NAME), Integer.parseInt(row.get(ENSEMBLE)), metresPerUnit);
  }

  /**
   * EPSG's system that a definition describes, or else one of its own.
   *
   * @param code the one that the definition claims, or 0
   */
  public static VerticalCrs stated(String name, int code, String datumName, double metresPerUnit) {
    Optional<VerticalCrs> claimed = EpsgTable.vertical(code);
    // Writers call every datum that they lack "unknown". Only the system's name tells those apart.
    String ownDatum = NO_NAME.matcher(datumName).matches() ? "that of " + name : datumName;
    VerticalCrs described =
        datumNamed(datumName)
            .or(() -> claimed.map(VerticalCrs::datum))
            .map(datum -> on(datum, 0, name, metresPerUnit))
            .orElseGet(() -> VerticalCrs.unlisted(name, ownDatum, metresPerUnit));
    return Stream.concat(claimed.stream(), EpsgTable.currentVerticals())
        .filter(listed -> listed.datum() == described.datum() && listed.reads(described))
        .findFirst()
        .orElse(described);
  }

  /** An alias counts only if one datum has it. */
  private static Optional<Integer> datumNamed(String name) {
    String key = EpsgDatums.key(name);
    List<List<String>> own =
        DATUMS.rows().filter(row -> EpsgDatums.key(row.get(NAME)).equals(key)).toList();
    List<List<String>> found =
        own.isEmpty()
            ? DATUMS
                .rows()
                .filter(
                    row ->
                        row.stream().skip(FIRST_ALIAS).map(EpsgDatums::key).anyMatch(key::equals))
                .toList()
            : own.subList(own.size() - 1, own.size());
    return found.size() == 1
        ? Optional.of(Integer.parseInt(found.get(0).get(0)))
        : Optional.empty();
  }
}
