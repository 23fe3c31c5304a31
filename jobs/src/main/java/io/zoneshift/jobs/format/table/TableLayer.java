package io.zoneshift.jobs.format.table;

import static org.apache.spark.sql.functions.lit;

import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.runner.Cluster;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** The rows of a catalog table or of a program's DataFrame, which have no file or place. */
record TableLayer(Dataset<Row> rows, List<String> tileColumns, List<GeometryColumn> geometries)
    implements Layer {
  @Override
  public String format() {
    return "table";
  }

  @Override
  public StructType schema() {
    return rows.schema();
  }

  @Override
  public Dataset<Row> frame(Cluster cluster) {
    return Frames.of(rows, names().stream().map(Frames::named).toList(), lit(0), lit(0));
  }
}
