package io.zoneshift.jobs.format.geopackage;

import io.zoneshift.geometry.GeometryTypes;
import io.zoneshift.jobs.format.WkbCodes;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Passes once over the spooled rows, to pack their spatial index and find their extent and types of
 * geometry.
 */
final class SpoolSurvey {
  static final List<String> TYPES =
      GeometryTypes.ISO_NAMES.stream().map(name -> name.toUpperCase(Locale.ROOT)).toList();
  private static final int FIRST_EXTENDED_TYPE = 8;
  // Each type that takes others, before those that take them too, with the others.
  private static final List<List<String>> FAMILIES =
      List.of(
          List.of("CURVE", "LINESTRING", "CIRCULARSTRING", "COMPOUNDCURVE"),
          List.of("CURVEPOLYGON", "POLYGON"),
          List.of("MULTICURVE", "MULTILINESTRING"),
          List.of("MULTISURFACE", "MULTIPOLYGON"),
          List.of(
              "GEOMETRYCOLLECTION",
              "MULTIPOINT",
              "MULTILINESTRING",
              "MULTIPOLYGON",
              "MULTICURVE",
              "MULTISURFACE"));

  /** The names of the columns that hold NaN, which SQLite stores as NULL. */
  final Set<String> withNaN = new TreeSet<>();

  private final BitSet codes = new BitSet();
  private final double[] extent = {
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY,
    Double.POSITIVE_INFINITY,
    Double.NEGATIVE_INFINITY
  };
  private final boolean copied;
  private boolean lacksKey;

  /** Rows have the ids of that column, or for -1 their numbers. */
  SpoolSurvey(SpoolReader spool, TableDesign design, int key, PackedTree tree) {
    copied = design.original() != null;
    @Nullable Object[] row = new Object[design.columns().size()];
    double[] sides = new double[extent.length];
    for (long number = 1; spool.next(row); number++) {
      lacksKey |= key >= 0 && row[key] == null;
      if (row[design.geometry()] instanceof byte[] blob) {
        codes.set(GeometryBlob.codeOf(blob));
        if (GeometryBlob.readEnvelope(blob, sides)) {
          tree.add(key >= 0 && row[key] instanceof Long id ? id : number, sides);
          for (int side = 0; side < sides.length; side++) {
            extent[side] =
                side % 2 == 0
                    ? Math.min(extent[side], sides[side])
                    : Math.max(extent[side], sides[side]);
          }
        }
      }
      for (int column = 0; column < row.length; column++) {
        if (row[column] instanceof Double real && real.isNaN()) {
          withNaN.add(design.columns().get(column).name());
        }
      }
    }
    tree.finish();
  }

  boolean lacksKey() {
    return lacksKey;
  }

  /** West, east, south or north; null if no row has a vertex. */
  @Nullable Double side(int index) {
    return extent[0] <= extent[1] ? extent[index] : null;
  }

  private List<String> types() {
    return codes.stream().mapToObj(code -> TYPES.get(WkbCodes.typeOf(code))).distinct().toList();
  }

  /** Whether only the single and the multi form of one kind occur, and all become the latter. */
  boolean promotes() {
    int[] plain = codes.stream().map(WkbCodes::typeOf).distinct().sorted().toArray();
    return !copied
        && plain.length == 2
        && plain[0] <= WkbCodes.POLYGON
        && plain[1] == plain[0] + WkbCodes.MULTI;
  }

  /** The narrowest that takes every geometry. */
  String type() {
    List<String> types =
        types().stream().filter(own -> !promotes() || own.startsWith("MULTI")).toList();
    boolean one = types.size() == 1 && TYPES.indexOf(types.get(0)) < TYPES.indexOf("CURVE");
    return one
        ? types.get(0)
        : FAMILIES.stream()
            .filter(family -> !types.isEmpty() && family.containsAll(types))
            .map(family -> family.get(0))
            .findFirst()
            .orElse(TYPES.get(0));
  }

  /** Those of some types, and of the geometries', that need an extension. */
  List<String> extendedTypes(String declared) {
    return Stream.concat(Stream.of(declared), types().stream())
        .filter(type -> TYPES.indexOf(type) >= FIRST_EXTENDED_TYPE)
        .distinct()
        .toList();
  }

  /** GeoPackage's flag for Z: 0 if no geometry has it, 1 if all have, and else 2. */
  int z() {
    return flag(WkbCodes::hasZ);
  }

  /** The same for M. */
  int m() {
    return flag(WkbCodes::hasM);
  }

  private int flag(IntPredicate hasAxis) {
    long having = codes.stream().filter(hasAxis).count();
    return having == 0 ? 0 : having == codes.cardinality() ? 1 : 2;
  }
}
