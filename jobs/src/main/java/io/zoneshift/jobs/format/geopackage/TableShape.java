package io.zoneshift.jobs.format.geopackage;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table or view as its file declares it.
 *
 * @param key the index of its integer primary key, or -1
 * @param geometry the index of its geometry column, or -1
 * @param crs null if it is unknown
 */
record TableShape(
    String name,
    boolean view,
    List<Declaration> columns,
    int key,
    int geometry,
    int srsId,
    @Nullable String crs)
    implements Serializable {
  /** A column. SQLite computes a generated one from the others. */
  record Declaration(String name, String type, boolean generated) implements Serializable {}

  List<String> names() {
    return columns.stream().map(Declaration::name).toList();
  }

  Optional<String> keyName() {
    return key < 0 ? Optional.empty() : Optional.of(columns.get(key).name());
  }

  List<CellKind> declaredKinds() {
    return IntStream.range(0, columns.size())
        .mapToObj(
            i -> i == geometry ? CellKind.GEOMETRY : CellKind.declaredAs(columns.get(i).type()))
        .toList();
  }
}
