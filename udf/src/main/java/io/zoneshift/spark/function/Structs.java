package io.zoneshift.spark.function;

import java.util.List;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Builds the struct types that functions return. */
final class Structs {
  private Structs() {}

  static StructType ofDoubles(List<String> names) {
    StructType type = new StructType();
    for (String name : names) {
      type = type.add(name, DataTypes.DoubleType, false);
    }
    return type;
  }
}
