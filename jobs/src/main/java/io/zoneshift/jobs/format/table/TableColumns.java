package io.zoneshift.jobs.format.table;

import io.zoneshift.jobs.publish.ColumnChanges;
import java.util.List;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructType;

/** Compares a table's columns with an output's, by name at every depth, as Spark writes them. */
final class TableColumns {
  // Each type holds those before it. Iceberg, for one, keeps every small integer as an int.
  private static final List<List<DataType>> WIDENINGS =
      List.of(
          List.of(
              DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType),
          List.of(DataTypes.FloatType, DataTypes.DoubleType));

  private TableColumns() {}

  /** A phrase for each column that one lacks, or that the table can't hold without loss. */
  static List<String> differences(StructType table, StructType output) {
    return ColumnChanges.between(
        ColumnChanges.typesOf(table),
        output,
        (name, type) -> holds(table.apply(name).dataType(), type));
  }

  private static boolean holds(DataType column, DataType value) {
    if (column instanceof StructType held && value instanceof StructType given) {
      return differences(held, given).isEmpty();
    }
    if (column instanceof ArrayType held && value instanceof ArrayType given) {
      return holds(held.elementType(), given.elementType());
    }
    if (column instanceof MapType held && value instanceof MapType given) {
      return holds(held.keyType(), given.keyType()) && holds(held.valueType(), given.valueType());
    }
    if (column instanceof DecimalType held && value instanceof DecimalType given) {
      return held.scale() >= given.scale()
          && held.precision() - held.scale() >= given.precision() - given.scale();
    }
    return column.catalogString().equals(value.catalogString())
        || WIDENINGS.stream()
            .anyMatch(
                types -> types.contains(value) && types.indexOf(column) > types.indexOf(value));
  }
}
