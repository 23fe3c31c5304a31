package io.zoneshift.jobs.convert;

import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.output.Format;
import io.zoneshift.jobs.survey.Digest;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Ties the coordinates of a row that Spark writes to that row, by a hash of its columns as stored.
 *
 * @param columns the positions in the output of those that count
 */
record RowHash(Format format, StructType written, List<Integer> columns) {
  static RowHash of(Conversion conversion) {
    StructType written = conversion.outputSchema();
    return new RowHash(
        conversion.format(),
        written,
        IntStream.range(0, written.size())
            .filter(
                i ->
                    conversion.columns().place().contains(i)
                        || counts(conversion, written.fields()[i]))
            .boxed()
            .toList());
  }

  /** Tiles and partitions may be stored as directories, and not in the rows. */
  private static boolean counts(Conversion conversion, StructField field) {
    return isHashable(field.dataType())
        && !conversion.columns().tileColumns().contains(field.name())
        && !conversion.input().partitionColumns().contains(field.name());
  }

  /** Spark hashes all but maps and variants. */
  static boolean isHashable(DataType type) {
    if (type instanceof StructType struct) {
      return Stream.of(struct.fields()).map(StructField::dataType).allMatch(RowHash::isHashable);
    }
    return type instanceof ArrayType array
        ? isHashable(array.elementType())
        : !(type instanceof MapType) && !type.typeName().equals("variant");
  }

  /** Of a row that is to be written, given every column of the output. */
  Column expected(List<Column> values) {
    return Digest.hash(
        columns.stream()
            .map(i -> format.comparable(values.get(i), written.fields()[i].dataType()))
            .toList());
  }

  /** Of the rows that were written. */
  Digest found(SparkSession spark, Path staged) throws IOException {
    Dataset<Row> rows = format.readBack(spark, written, columns, staged);
    return Digest.of(
        rows,
        Stream.of(rows.schema().fields())
            .map(field -> format.comparable(Input.named(field.name()), field.dataType()))
            .toList());
  }
}
