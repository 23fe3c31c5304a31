package io.zoneshift.jobs.format.parquet;

import static org.apache.spark.sql.functions.lit;

import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.spark.catalyst.SparkValues;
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
record ParquetColumns(
    StructType readable, Map<String, LogicalTypeAnnotation> foreign, Optional<MessageType> common) {

  /** Refuses a column that has two types. */
  static ParquetColumns of(List<Footer> footers) {
    record Declared(StoredSchema schema, @Nullable String sparkSchema) {}
    List<MessageType> schemas = new ArrayList<>();
    StructType readable = new StructType();
    Map<String, Optional<LogicalTypeAnnotation>> meanings =
        new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (Declared kind :
        footers.stream()
            .map(file -> new Declared(file.schema(), file.sparkSchema()))
            .distinct()
            .toList()) {
      MessageType schema = kind.schema().type();
      schemas.add(schema);
      StructType declared = declared(kind.sparkSchema());
      StructType own = new StructType();
      for (Type field : schema.getFields()) {
        List<LogicalTypeAnnotation> dropped = new ArrayList<>();
        own = own.add(sparkField(bare(field, dropped), declared));
        Optional<LogicalTypeAnnotation> meaning = dropped.stream().findFirst();
        if (!meanings.computeIfAbsent(field.getName(), name -> meaning).equals(meaning)) {
          throw unlike(field.getName(), null);
        }
      }
      readable = readable.isEmpty() ? own : merged(readable, own);
    }
    Map<String, LogicalTypeAnnotation> foreign = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    meanings.forEach((name, meaning) -> meaning.ifPresent(type -> foreign.put(name, type)));
    return new ParquetColumns(readable, foreign, common(schemas));
  }

  /** Field by field, as Spark's own error names no column. */
  private static StructType merged(StructType known, StructType more) {
    StructType all = known;
    for (StructField field : more.fields()) {
      try {
        all = all.merge(new StructType().add(field), false);
      } catch (Exception twoTypes) {
        throw unlike(field.name(), twoTypes);
      }
    }
    // A nested field that one file requires may be absent from another.
    return all.asNullable();
  }

  private static JobException unlike(String column, @Nullable Exception cause) {
    return JobException.refused(
        "The input is not one table: the column '"
            + column
            + "' has different types in different files.",
        cause);
  }

  /** Whether a column is a timestamp in nanoseconds, and not nested. */
  boolean isNanoseconds(String column) {
    return foreign.get(column) instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation
        && readable.apply(column).dataType().equals(DataTypes.LongType);
  }

  /**
   * The type of a field of {@link #readable}. Nanoseconds become Spark's timestamps, which are
   * coarser.
   */
  DataType typeOf(StructField field) {
    return foreign.get(field.name())
                instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation type
            && isNanoseconds(field.name())
        ? type.isAdjustedToUTC() ? DataTypes.TimestampType : DataTypes.TimestampNTZType
        : field.dataType();
  }

  /** Its value in that type. */
  Column value(String name) {
    return isNanoseconds(name)
        ? functions
            .timestamp_micros(functions.call_function("div", Frames.named(name), lit(1000L)))
            .cast(typeOf(readable.apply(name)))
        : Frames.named(name);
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
  private static StructField sparkField(Type field, StructType declared) {
    StructField stored = SparkValues.fromParquet(field);
    return Stream.of(declared.fields())
        .filter(own -> own.name().equals(field.getName()))
        .filter(
            own ->
                SparkValues.fromParquet(SparkValues.toParquet(own))
                    .dataType()
                    .catalogString()
                    .equals(stored.dataType().catalogString()))
        .findFirst()
        .orElse(stored);
  }

  /** A field without the meanings that Spark lacks. */
  static Type bare(Type field) {
    return bare(field, new ArrayList<>());
  }

  /** The same, and those are added to a list. */
  private static Type bare(Type field, List<LogicalTypeAnnotation> dropped) {
    if (field instanceof GroupType group) {
      return group.withNewFields(
          group.getFields().stream().map(child -> bare(child, dropped)).toList());
    }
    if (isKnown(field)) {
      return field;
    }
    dropped.add(field.getLogicalTypeAnnotation());
    PrimitiveType leaf = field.asPrimitiveType();
    return Types.primitive(leaf.getPrimitiveTypeName(), leaf.getRepetition())
        .length(leaf.getTypeLength())
        .named(leaf.getName());
  }

  private static boolean isKnown(Type leaf) {
    try {
      SparkValues.fromParquet(leaf);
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
