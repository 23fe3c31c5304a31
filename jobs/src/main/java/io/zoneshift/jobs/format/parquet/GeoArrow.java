package io.zoneshift.jobs.format.parquet;

import io.zoneshift.geometry.GeometryTypes;
import io.zoneshift.jobs.format.WkbCodes;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * One of GeoArrow's six encodings, which store geometries of one type as nested lists of vertices.
 * Batches hold them as WKB.
 *
 * @param type WKB's plain code
 * @param axes xy, xyz, xym or xyzm
 */
record GeoArrow(int type, String axes) {
  private static final List<Integer> DEPTHS = List.of(0, 1, 2, 1, 2, 3);

  private static final String AXES = "xyz?m?";

  /** The type that an encoding holds, by GeoParquet's name for it or by GeoArrow's own. */
  static OptionalInt typeOf(String encoding) {
    String name = encoding.replaceFirst("^geoarrow\\.", "");
    return IntStream.rangeClosed(1, DEPTHS.size())
        .filter(type -> GeometryTypes.NAMES.get(type - 1).equalsIgnoreCase(name))
        .findFirst();
  }

  /**
   * Empty if the field is not shaped for that type.
   *
   * @param declared the axes that the metadata gives, as an interleaved field need not name them
   */
  static Optional<GeoArrow> of(int type, Type field, String declared) {
    List<ColumnDescriptor> leaves = ParquetInput.alone(field).getColumns();
    List<String> names = leaves.stream().map(leaf -> leaf.getPrimitiveType().getName()).toList();
    boolean interleaved = names.size() == 1;
    String separate =
        String.join(
            "", "xyzm".chars().mapToObj(Character::toString).filter(names::contains).toList());
    String axes = !interleaved ? separate : names.get(0).matches(AXES) ? names.get(0) : declared;
    int lists = DEPTHS.get(type - 1) + (interleaved ? 1 : 0);
    boolean fits =
        !field.isPrimitive()
            && axes.matches(AXES)
            && (interleaved || axes.length() == names.size())
            && leaves.stream()
                .allMatch(
                    leaf ->
                        leaf.getMaxRepetitionLevel() == lists
                            && leaf.getPath().length == leaves.get(0).getPath().length
                            && leaf.getPrimitiveType().getPrimitiveTypeName()
                                == PrimitiveTypeName.DOUBLE);
    return fits ? Optional.of(new GeoArrow(type, axes)) : Optional.empty();
  }

  /** GeoParquet's name for it. */
  String encoding() {
    return GeometryTypes.NAMES.get(type - 1).toLowerCase(Locale.ROOT);
  }

  /** How many lists lie around a vertex. */
  int depth() {
    return DEPTHS.get(type - 1);
  }

  /** ISO WKB's, for the whole geometry. */
  int code() {
    return GeometryTypes.isoCode(type, axes.contains("z"), axes.contains("m"));
  }

  /** Whether the members of a list at that depth are geometries, each with a header in WKB. */
  boolean holdsParts(int level) {
    return level == 0 && type > WkbCodes.POLYGON;
  }

  int partCode() {
    return code() - WkbCodes.MULTI;
  }

  List<String> axisNames() {
    return axes.chars().mapToObj(Character::toString).toList();
  }

  /** With separate coordinates, which are the only kind that GeoParquet allows. */
  Type storedAs(String name) {
    return storedAs(name, Type.Repetition.OPTIONAL, depth());
  }

  private Type storedAs(String name, Type.Repetition repetition, int lists) {
    Types.GroupBuilder<org.apache.parquet.schema.GroupType> group = Types.buildGroup(repetition);
    if (lists == 0) {
      axisNames().forEach(axis -> group.required(PrimitiveTypeName.DOUBLE).named(axis));
      return group.named(name);
    }
    Type element = storedAs("element", Type.Repetition.REQUIRED, lists - 1);
    return group
        .as(LogicalTypeAnnotation.listType())
        .addField(Types.repeatedGroup().addField(element).named("list"))
        .named(name);
  }

  /** The same as Spark reads it. */
  DataType sparkType() {
    StructType vertex = new StructType();
    for (String axis : axisNames()) {
      vertex = vertex.add(axis, DataTypes.DoubleType, false);
    }
    DataType nested = vertex;
    for (int level = 0; level < depth(); level++) {
      nested = DataTypes.createArrayType(nested, false);
    }
    return nested;
  }
}
