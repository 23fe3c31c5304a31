package io.zoneshift.jobs.output;

import io.zoneshift.jobs.geo.GeoMetadata;
import io.zoneshift.jobs.geo.GeoStamp;
import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.runtime.Storage;
import io.zoneshift.jobs.runtime.Tasks;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.locationtech.jts.geom.Coordinate;

/** A directory of Parquet files. */
public record ParquetFormat(Storage storage) implements Format {
  private static final int MAX_PRECISION = 38;

  @Override
  public String name() {
    return "parquet";
  }

  @Override
  public boolean isSingleFile() {
    return false;
  }

  @Override
  public Column store(Column value, Column source, Coordinate kind) {
    if (!(kind.sourceType() instanceof DecimalType decimal)) {
      return value;
    }
    // Room for any longitude, or for the easting of zone 120 even in decimetres.
    int digits = kind.angle() ? 3 : 10;
    int scale = Math.min(MAX_PRECISION - digits, Math.max(decimal.scale(), kind.angle() ? 9 : 4));
    int precision =
        Math.min(MAX_PRECISION, Math.max(digits, decimal.precision() - decimal.scale()) + scale);
    return value.cast(DataTypes.createDecimalType(precision, scale));
  }

  @Override
  public List<String> write(Dataset<Row> rows, Target target) throws IOException {
    Dataset<Row> named = rows.toDF(target.names().toArray(String[]::new));
    DataFrameWriter<Row> writer =
        named
            .write()
            .mode(SaveMode.Append)
            .partitionBy(target.partitionColumns().toArray(String[]::new));
    // Converted coordinates hardly ever repeat, and the attempt at a dictionary is slow.
    target.converted().forEach(name -> writer.option("parquet.enable.dictionary#" + name, false));
    GeoMetadata geo = target.geo();
    Path plain = geo == null ? target.path() : new Path(target.scratch(), "plain");
    writer.parquet(plain.toString());
    if (geo != null) {
      GeoStamp stamp = new GeoStamp(geo, target.scratch().toUri());
      new Tasks(rows.sparkSession(), storage)
          .map(
              parts(plain, target.path()),
              (disk, move) -> {
                stamp.copy(disk, new Path(move.from()), new Path(move.to()));
                return true;
              });
      storage.write(new Path(target.path(), "_SUCCESS"), "");
    }
    return List.of();
  }

  private record Move(URI from, URI to) implements Serializable {}

  /** Each data file below a directory, with its place below another. */
  private List<Move> parts(Path from, Path to) throws IOException {
    List<Move> moves = new ArrayList<>();
    for (FileStatus entry : storage.list(from)) {
      Path counterpart = Storage.child(to, entry.getPath().getName());
      if (entry.isDirectory()) {
        moves.addAll(parts(entry.getPath(), counterpart));
      } else if (entry.getPath().getName().startsWith("part-")) {
        moves.add(new Move(entry.getPath().toUri(), counterpart.toUri()));
      }
    }
    return moves;
  }

  @Override
  public Dataset<Row> readBack(
      SparkSession spark, StructType written, List<Integer> columns, Path path) {
    StructField[] fields =
        columns.stream().map(index -> written.fields()[index]).toArray(StructField[]::new);
    return Storage.parquet(spark.read().schema(new StructType(fields)), List.of(path))
        .select(Stream.of(fields).map(field -> Input.named(field.name())).toArray(Column[]::new));
  }
}
