package io.zoneshift.jobs.datasource;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.catalog.Identifier;
import org.apache.spark.sql.connector.catalog.SupportsRead;
import org.apache.spark.sql.connector.catalog.Table;
import org.apache.spark.sql.connector.catalog.TableCapability;
import org.apache.spark.sql.connector.catalog.TableCatalog;
import org.apache.spark.sql.connector.catalog.TableChange;
import org.apache.spark.sql.connector.expressions.Transform;
import org.apache.spark.sql.connector.read.ScanBuilder;
import org.apache.spark.sql.connector.read.V1Scan;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.TableScan;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/**
 * Makes {@code zoneshift.`PATH`} a table in SQL. It is a catalog in which every path is a name, as
 * Spark reads a path directly only by its own kind of file format.
 */
@SuppressWarnings("deprecation") // Spark 3.5 still requires two methods that it has deprecated.
public final class PathCatalog implements TableCatalog {
  private String name = "";

  @Override
  public void initialize(String catalogName, CaseInsensitiveStringMap options) {
    name = catalogName;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Identifier[] listTables(String[] namespace) {
    return new Identifier[0];
  }

  /** Without backticks, the dots of a name like {@code points.csv} divide it. */
  @Override
  public Table loadTable(Identifier identifier) {
    String path =
        Stream.concat(Stream.of(identifier.namespace()), Stream.of(identifier.name()))
            .collect(Collectors.joining("."));
    return new PathTable(
        path, ZoneshiftSource.relation(SparkSession.active().sqlContext(), path, List.of()));
  }

  private record PathTable(String name, LayerRelation relation) implements SupportsRead, V1Scan {
    @Override
    public StructType schema() {
      return relation.schema();
    }

    @Override
    public StructType readSchema() {
      return relation.schema();
    }

    @Override
    public Set<TableCapability> capabilities() {
      return Set.of(TableCapability.BATCH_READ);
    }

    @Override
    public ScanBuilder newScanBuilder(CaseInsensitiveStringMap options) {
      if (!options.isEmpty()) {
        throw new UnsupportedOperationException(
            "For options write CREATE TEMPORARY VIEW NAME USING zoneshift OPTIONS (path '...', ...).");
      }
      return () -> this;
    }

    @Override
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // Spark's own signature.
    public <T extends BaseRelation & TableScan> T toV1TableScan(SQLContext context) {
      return (T) relation;
    }
  }

  @Override
  public Table createTable(
      Identifier identifier,
      StructType schema,
      Transform[] partitions,
      Map<String, String> properties) {
    throw readOnly();
  }

  @Override
  public Table alterTable(Identifier identifier, TableChange... changes) {
    throw readOnly();
  }

  @Override
  public boolean dropTable(Identifier identifier) {
    throw readOnly();
  }

  @Override
  public void renameTable(Identifier from, Identifier to) {
    throw readOnly();
  }

  private static UnsupportedOperationException readOnly() {
    return new UnsupportedOperationException(
        "zoneshift.`PATH` only reads. To write these formats use convert.");
  }
}
