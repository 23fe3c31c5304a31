package io.zoneshift.jobs.datasource;

import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.spark.catalyst.SessionAccess;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.execution.FileRelation;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.PrunedScan;
import org.apache.spark.sql.sources.TableScan;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructType;

/**
 * Gives Spark a layer as a table. A line that is no row fails the query, as NULLs would hide it.
 */
final class LayerRelation extends BaseRelation implements PrunedScan, TableScan, FileRelation {
  private final SQLContext context;
  private final Cluster cluster;
  private final Layer layer;
  private final List<String> names;

  LayerRelation(SQLContext context, Cluster cluster, Layer layer) {
    this.context = context;
    this.cluster = cluster;
    this.layer = layer;
    names = new Headers(layer.names()).distinct(List.of());
  }

  @Override
  public SQLContext sqlContext() {
    return context;
  }

  /** A geometry has its CRS in its metadata, where its file names one. */
  @Override
  public StructType schema() {
    StructType schema = new StructType();
    for (int i = 0; i < names.size(); i++) {
      MetadataBuilder metadata = new MetadataBuilder();
      layer
          .geometry(layer.names().get(i))
          .filter(GeometryColumn::binding)
          .map(GeometryColumn::crs)
          .ifPresent(crs -> metadata.putString(Frames.CRS_MARK, crs));
      schema = schema.add(names.get(i), layer.typeOf(i).asNullable(), true, metadata.build());
    }
    return schema;
  }

  @Override
  public String[] inputFiles() {
    return layer.files().stream().map(file -> file.uri().toString()).toArray(String[]::new);
  }

  @Override
  public boolean needConversion() {
    return false;
  }

  @Override
  public RDD<Row> buildScan() {
    return buildScan(names.toArray(String[]::new));
  }

  @Override
  public RDD<Row> buildScan(String[] wanted) {
    Column malformed = functions.col(Frames.MALFORMED);
    Column refusal =
        functions.raise_error(
            functions.concat(
                functions.lit(
                    "A line is no row of its table; convert would reject it as malformed_row: "),
                functions.substring(malformed, 1, 200)));
    return SessionAccess.internalRows(
        layer
            .frame(cluster)
            .where(functions.when(malformed.isNull(), true).otherwise(refusal))
            .select(
                Stream.of(wanted)
                    .map(name -> Frames.column(names.indexOf(name)))
                    .toArray(Column[]::new)));
  }
}
