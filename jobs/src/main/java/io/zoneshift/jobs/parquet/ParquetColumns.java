package io.zoneshift.jobs.parquet;

import io.zoneshift.spark.catalyst.Registry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The columns of some Parquet files, as one table.
 *
 * @param readable the types by which Spark reads them; a foreign value is its bare number or bytes
 * @param foreign the columns that hold a type which Spark lacks, with that type
 * @param common every file's fields, if files can be given the ones they lack and so be alike
 */
public record ParquetColumns(
    StructType readable, Map<String, LogicalTypeAnnotation> foreign, Optional<MessageType> common) {

  /** Throws if a column has two types. */
  public static ParquetColumns of(SparkSession spark, List<Footer> footers) {
    record Kind(StoredSchema schema, @Nullable String sparkSchema) {}
    List<MessageType> schemas = new ArrayList<>();
    StructType readable = new StructType();
    Map<String, Optional<LogicalTypeAnnotation>> meanings =
        new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Kind kind :
        footers.stream()
            .map(file -> new Kind(file.schema(), file.sparkSchema()))
            .distinct()
            .toList()) {
      MessageType schema = kind.schema().type();
      schemas.add(schema);
      StructType declared = declared(kind.sparkSchema());
      StructType own = new StructType();
      for (Type field : schema.getFields()) {
        List<LogicalTypeAnnotation> dropped = new ArrayList<>();
        own = own.add(sparkField(spark, bare(spark, field, dropped), declared));
        Optional<LogicalTypeAnnotation> meaning = dropped.stream().findFirst();
        if (!meanings.computeIfAbsent(field.getName(), name -> meaning).equals(meaning)) {
          throw new IllegalArgumentException(
              "the column '" + field.getName() + "' has different types in different files.");
        }
      }
      readable = readable.isEmpty() ? own : readable.merge(own, false);
    }
    Map<String, LogicalTypeAnnotation> foreign = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    meanings.forEach((name, meaning) -> meaning.ifPresent(type -> foreign.put(name, type)));
    return new ParquetColumns(readable, foreign, common(schemas));
  }

  /** Whether a column is a timestamp in nanoseconds, and not nested. */
  public boolean isNanoseconds(String column) {
    return foreign.get(column) instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation
        && readable.apply(column).dataType().equals(DataTypes.LongType);
  }

  /** A column of {@link #readable}. Nanoseconds become Spark's timestamps, which are coarser. */
  public Column value(String name, Column stored) {
    if (foreign.get(name) instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation type
        && isNanoseconds(name)) {
      return functions
          .timestamp_micros(functions.call_function("div", stored, functions.lit(1000L)))
          .cast(type.isAdjustedToUTC() ? DataTypes.TimestampType : DataTypes.TimestampNTZType);
    }
    return stored;
  }

  private static StructType declared(@Nullable String json) {
    try {
      return json == null ? new StructType() : (StructType) DataType.fromJson(json);
    } catch (Exception namesAMissingClass) {
      // Such as Sedona's geometry, which is then read as it is stored.
      return new StructType();
    }
  }

  /**
   * Spark's own copy of the schema has more detail. But other tools pass it on unchanged as they
   * change the columns, and Spark would then drop their new ones.
   */
  private static StructField sparkField(SparkSession spark, Type field, StructType declared) {
    StructField stored = Registry.sparkSchema(spark, ParquetInput.alone(field)).fields()[0];
    return Stream.of(declared.fields())
        .filter(own -> own.name().equals(field.getName()))
        .filter(
            own ->
                Registry.sparkSchema(
                        spark, Registry.parquetSchema(spark, new StructType().add(own)))
                    .fields()[0]
                    .dataType()
                    .catalogString()
                    .equals(stored.dataType().catalogString()))
        .findFirst()
        .orElse(stored);
  }

  /** A field without the meanings that Spark lacks, which are added to a list. */
  private static Type bare(SparkSession spark, Type field, List<LogicalTypeAnnotation> dropped) {
    if (field instanceof GroupType group) {
      return group.withNewFields(
          group.getFields().stream().map(child -> bare(spark, child, dropped)).toList());
    }
    if (isKnown(spark, field)) {
      return field;
    }
    dropped.add(field.getLogicalTypeAnnotation());
    PrimitiveType leaf = field.asPrimitiveType();
    return Types.primitive(leaf.getPrimitiveTypeName(), leaf.getRepetition())
        .length(leaf.getTypeLength())
        .named(leaf.getName());
  }

  private static boolean isKnown(SparkSession spark, Type leaf) {
    try {
      Registry.sparkSchema(spark, ParquetInput.alone(leaf));
      // Spark 4 has a name for a time of day, but reads it only on request.
      return !(leaf.getLogicalTypeAnnotation() instanceof TimeLogicalTypeAnnotation);
    } catch (Exception illegalType) {
      return false;
    }
  }

  private static Optional<MessageType> common(List<MessageType> schemas) {
    Map<String, Type> fields = new LinkedHashMap<>();
    schemas.forEach(
        schema -> schema.getFields().forEach(field -> fields.putIfAbsent(field.getName(), field)));
    boolean alike =
        schemas.stream()
            .allMatch(schema -> fields.values().stream().allMatch(field -> fits(field, schema)));
    return alike
        ? Optional.of(new MessageType(schemas.get(0).getName(), List.copyOf(fields.values())))
        : Optional.empty();
  }

  private static boolean fits(Type field, MessageType schema) {
    return schema.containsField(field.getName())
        ? schema.getType(field.getName()).equals(field)
        : field.isRepetition(Type.Repetition.OPTIONAL);
  }
}
