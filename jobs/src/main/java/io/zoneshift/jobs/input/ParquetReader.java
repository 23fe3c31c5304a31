package io.zoneshift.jobs.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.geo.GeoMetadata;
import io.zoneshift.jobs.parquet.Footer;
import io.zoneshift.jobs.parquet.ParquetColumns;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.jobs.runtime.Storage;
import io.zoneshift.jobs.runtime.Tasks;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Reads Parquet files, through Spark. */
public final class ParquetReader {
  private static final byte[] MAGIC = "PAR1".getBytes(UTF_8);

  private ParquetReader() {}

  static boolean recognises(Storage storage, Path file) throws IOException {
    return file.getName().toLowerCase(Locale.ROOT).endsWith(".parquet")
        || Arrays.equals(storage.head(file, MAGIC.length), MAGIC);
  }

  static Input read(
      SparkSession spark,
      Storage storage,
      List<InputFile> files,
      Path base,
      List<String> knownTileColumns)
      throws IOException {
    List<Footer> footers =
        new Tasks(spark, storage).glance(files, (disk, file) -> Footer.read(disk, file.path()));
    if (footers.stream().anyMatch(Footer::splitsBytes)) {
      // Spark 3.5's faster reader does not know that encoding.
      spark.conf().set("spark.sql.parquet.enableVectorizedReader", false);
    }
    ParquetColumns held;
    Dataset<Row> stored;
    try {
      held = ParquetColumns.of(spark, footers);
      stored =
          Storage.parquet(
              spark.read().schema(held.readable()), files.stream().map(InputFile::path).toList());
    } catch (Exception e) {
      throw unreadable(base, e);
    }
    Set<String> partitionColumns = files.get(0).partition().keySet();
    Dataset<Row> frame = partitionColumns.isEmpty() ? stored : PartitionColumns.add(stored, files);
    List<Column> columns = new ArrayList<>();
    List<String> tileColumns = new ArrayList<>();
    for (StructField field : frame.schema().fields()) {
      String name = field.name();
      Column value =
          partitionColumns.contains(name)
              ? Input.named(name).cast(PartitionColumns.type(stored, files, name))
              : held.value(name, Input.named(name));
      columns.add(value);
      if ((field.metadata().contains(Input.TILE_MARK)
              && field.metadata().getString(Input.TILE_MARK).equals(name))
          || knownTileColumns.contains(name)) {
        tileColumns.add(name);
      }
    }
    Column origin = frame.metadataColumn("_metadata");
    Dataset<Row> rows =
        Input.byPosition(
            frame, columns, origin.getField("file_path"), origin.getField("row_index").plus(1));
    StructType schema = new StructType();
    for (StructField field : frame.schema().fields()) {
      DataType type = rows.schema().fields()[schema.size()].dataType();
      schema = schema.add(field.name(), type, true, field.metadata());
    }
    return new Input(
        "parquet",
        schema,
        rows,
        files,
        List.copyOf(partitionColumns),
        tileColumns,
        null,
        footers,
        commonGeo(files, footers));
  }

  static @Nullable GeoMetadata geoOf(InputFile file, Footer footer) {
    return footer.geo() == null ? null : GeoMetadata.parse(footer.geo(), file.shown());
  }

  private static @Nullable GeoMetadata commonGeo(List<InputFile> files, List<Footer> footers) {
    GeoMetadata first = geoOf(files.get(0), footers.get(0));
    for (int i = 1; i < files.size(); i++) {
      GeoMetadata own = geoOf(files.get(i), footers.get(i));
      if ((first == null || own == null) ? !Objects.equals(first, own) : !first.agreesWith(own)) {
        throw JobException.refused(
            "%s and %s differ in their geometry columns or in the CRS of one. Convert them one at a time."
                .formatted(files.get(0).shown(), files.get(i).shown()));
      }
    }
    return first;
  }

  private static JobException unreadable(Path base, Exception cause) {
    return JobException.chain(cause).stream().anyMatch(IOException.class::isInstance)
        ? JobException.of(cause)
        : JobException.refused(
            "Spark can't read the columns of %s as one table: %s"
                .formatted(Storage.show(base), JobException.rootMessage(cause)),
            cause);
  }
}
