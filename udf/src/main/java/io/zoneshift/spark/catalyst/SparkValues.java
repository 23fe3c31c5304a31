package io.zoneshift.spark.catalyst;

import java.util.Arrays;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.hadoop.api.InitContext;
import org.apache.parquet.hadoop.api.ReadSupport;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.CatalystTypeConverters;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.catalog.ExternalCatalogUtils;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.execution.datasources.DataSourceUtils;
import org.apache.spark.sql.execution.datasources.parquet.ParquetReadSupport;
import org.apache.spark.sql.execution.datasources.parquet.ParquetToSparkSchemaConverter;
import org.apache.spark.sql.execution.datasources.parquet.ParquetWriteSupport;
import org.apache.spark.sql.execution.datasources.parquet.SparkToParquetSchemaConverter;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Translates Spark's types and internal values to and from those of Java and Parquet. Needs no
 * session.
 */
public final class SparkValues {
  /** The settings under which values pass through Spark unchanged, whatever a site has set. */
  public static final Map<String, String> FAITHFUL =
      Map.ofEntries(
          Map.entry("spark.sql.caseSensitive", "false"),
          Map.entry("spark.sql.session.timeZone", "UTC"),
          Map.entry("spark.sql.datetime.java8API.enabled", "true"),
          Map.entry("spark.sql.parquet.binaryAsString", "false"),
          Map.entry("spark.sql.parquet.int96AsTimestamp", "true"),
          Map.entry("spark.sql.parquet.inferTimestampNTZ.enabled", "true"),
          Map.entry("spark.sql.legacy.parquet.nanosAsLong", "false"),
          Map.entry("spark.sql.parquet.fieldId.read.enabled", "false"),
          Map.entry("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS"),
          Map.entry("spark.sql.parquet.datetimeRebaseModeInRead", "CORRECTED"),
          Map.entry("spark.sql.parquet.datetimeRebaseModeInWrite", "CORRECTED"),
          Map.entry("spark.sql.parquet.int96RebaseModeInRead", "CORRECTED"));

  private SparkValues() {}

  /** Made on first use, as that takes most of a second. */
  private static final class Settings {
    static final SQLConf CONF = new SQLConf();

    static {
      FAITHFUL.forEach(CONF::setConfString);
    }
  }

  /** Writes the values of one field to a consumer of Parquet's records, one record each. */
  public interface ParquetEncoder {
    void write(@Nullable Object value);
  }

  public static Type toParquet(StructField field) {
    return new SparkToParquetSchemaConverter(Settings.CONF)
        .convert(new StructType().add(field))
        .getType(0);
  }

  /** The field by which Spark reads one of Parquet. Throws if it can't. */
  public static StructField fromParquet(Type field) {
    return new ParquetToSparkSchemaConverter(Settings.CONF)
        .convert(new MessageType("field", field))
        .fields()[0];
  }

  /** Each version of Spark wants other settings copied here. */
  private static Configuration hadoopSettings() {
    return new Configuration(false) {
      @Override
      public @Nullable String get(String name) {
        String own = super.get(name);
        return own == null && name.startsWith("spark.sql.")
            ? Settings.CONF.getConfString(name)
            : own;
      }
    };
  }

  /**
   * Gives the values of a stored field in turn, as Spark reads them.
   *
   * @param keys those of its file, which tell the calendar of its dates
   */
  public static Supplier<@Nullable Object> decoder(
      StructField field, Type stored, Map<String, String> keys, PageReadStore pages) {
    Configuration settings = hadoopSettings();
    settings.set(
        ParquetReadSupport.SPARK_ROW_REQUESTED_SCHEMA(), new StructType().add(field).json());
    MessageType schema = new MessageType("field", stored);
    RecordReader<InternalRow> rows =
        SQLConf.withExistingConf(
            Settings.CONF,
            () -> {
              ParquetReadSupport support =
                  new ParquetReadSupport(
                      Option.empty(),
                      false,
                      DataSourceUtils.datetimeRebaseSpec(keys::get, "CORRECTED"),
                      DataSourceUtils.int96RebaseSpec(keys::get, "CORRECTED"));
              ReadSupport.ReadContext context =
                  support.init(new InitContext(settings, Map.of(), schema));
              return new ColumnIOFactory()
                  .getColumnIO(context.getRequestedSchema(), schema)
                  .getRecordReader(pages, support.prepareForRead(settings, keys, schema, context));
            });
    return () -> InternalRow.copyValue(rows.read().get(0, field.dataType()));
  }

  public static ParquetEncoder encoder(StructField field, RecordConsumer records) {
    Configuration settings = hadoopSettings();
    ParquetWriteSupport.setSchema(new StructType().add(field), settings);
    ParquetWriteSupport support =
        SQLConf.withExistingConf(
            Settings.CONF,
            () -> {
              ParquetWriteSupport fresh = new ParquetWriteSupport();
              fresh.init(settings);
              return fresh;
            });
    support.prepareForWrite(records);
    return value -> support.write(new GenericInternalRow(new Object[] {value}));
  }

  /** Turns internal values of a type into those that a {@link Row} holds. */
  public static UnaryOperator<Object> toExternal(DataType type) {
    return SQLConf.withExistingConf(
            Settings.CONF, () -> CatalystTypeConverters.createToScalaConverter(type))
        ::apply;
  }

  /** The internal value that some text has in a type. */
  public static @Nullable Object cast(String text, DataType type) {
    return new Cast(Literal.create(text, DataTypes.StringType), type, Option.apply("UTC"))
        .eval(null);
  }

  /** The internal value of a struct of doubles. */
  public static Object struct(double... fields) {
    Object[] boxed = new Object[fields.length];
    Arrays.setAll(boxed, i -> fields[i]);
    return new GenericInternalRow(boxed);
  }

  /** The name that Spark gives the directory of a partition. */
  public static String partitionFolder(String column, String value) {
    return ExternalCatalogUtils.escapePathName(column)
        + "="
        + ExternalCatalogUtils.escapePathName(value);
  }
}
