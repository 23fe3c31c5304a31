package io.zoneshift.jobs.format.parquet;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Gives the schema and the key-value metadata of each file of a spliced output, or of its rejects.
 *
 * @param likeInput whether every input file has just these columns, so that the copies which other
 *     libraries keep of the schema still hold
 * @param fields as Spark knows them; null where Spark has no type for a column
 */
record SplicedSchema(StoredSchema stored, boolean likeInput, @Nullable List<StructField> fields)
    implements Serializable {
  private static final List<String> COPIES =
      List.of(
          Footer.GEO,
          Footer.SPARK_SCHEMA,
          "ARROW:schema",
          "pandas",
          "parquet.avro.schema",
          "avro.schema",
          "iceberg.schema");

  /** The input's other keys stay: Spark's, for one, say in which calendar its dates are. */
  Map<String, String> metadata(ParquetInput in) {
    Map<String, String> keys = new LinkedHashMap<>(in.metadata());
    if (!likeInput) {
      COPIES.forEach(keys::remove);
      keys.computeIfAbsent(
          Footer.SPARK_SCHEMA,
          key -> fields == null ? null : new StructType(fields.toArray(StructField[]::new)).json());
    }
    return keys;
  }
}
