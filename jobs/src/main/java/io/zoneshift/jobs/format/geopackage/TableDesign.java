package io.zoneshift.jobs.format.geopackage;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds the name, columns, key and CRS of an output's table, which are settled before its rows are
 * read.
 *
 * @param geometry the index of that column
 * @param key the index of the column that is the key, or will be if it is unique; or -1
 * @param original null unless the input is one GeoPackage
 */
record TableDesign(
    String name,
    List<StoredColumn> columns,
    int geometry,
    int key,
    SrsEntry srs,
    TableDesign.Making making,
    @Nullable InputTable original)
    implements Serializable {
  /** How the table comes to be. */
  enum Making {
    /** It is declared anew. */
    NEW,
    /** It is declared as the input's is. */
    KEPT,
    /** It stays a view, and shows what its tables have become. */
    VIEW
  }

  /**
   * The input's table, whose file is copied.
   *
   * @param wholeFile whether its other layers are copied too
   */
  record InputTable(DatabaseFile file, TableShape shape, long rows, boolean wholeFile)
      implements Serializable {}

  String geometryName() {
    return columns.get(geometry).name();
  }

  /** The indexes of the columns that are spooled, where SQLite copies what it can or nothing. */
  int[] spooled(boolean copying) {
    return IntStream.range(0, columns.size())
        .filter(i -> i == key || !copying || !columns.get(i).isCopy())
        .toArray();
  }

  /** Those that are read back. The key ties each position to its attributes. */
  List<Integer> proved() {
    return IntStream.range(0, columns.size())
        .filter(
            i -> i == key || (making == Making.VIEW ? i == geometry : columns.get(i).converted()))
        .boxed()
        .toList();
  }
}
