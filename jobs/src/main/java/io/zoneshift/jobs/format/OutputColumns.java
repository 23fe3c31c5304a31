package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.position.GeometryCells;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.position.PointColumns;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * The columns of an output, which begin with the input's, and those of its rejects.
 *
 * @param tileColumns the names of those that hold our tile ids; the layout's own comes first
 * @param directories the names of those that become directories
 * @param rejects the input's columns, then a status, a file, a place and a malformed line
 */
public record OutputColumns(
    List<OutputColumn> all, List<String> tileColumns, List<String> directories, StructType rejects)
    implements Serializable {
  /** The metadata key under which our tile column has its name; a renamed copy is the user's. */
  public static final String TILE_MARK = "zoneshift.tile";

  /** How the name of a column ends that keeps the source's coordinates. */
  public static final String SOURCE_ENDING = "_source";

  /** The columns that the rejects have after the input's. */
  public static final List<String> OF_REJECTS =
      List.of("status", "source_file", "source_row", "source_text");

  /** The one more that they have as a sheet. */
  public static final String ROW_CHECK = "source_check";

  /** All of those. */
  public static final List<String> RESERVED =
      Stream.concat(OF_REJECTS.stream(), Stream.of(ROW_CHECK)).toList();

  public static OutputColumns of(OutputPlan plan, OutputDriver driver) {
    ColumnList list = new ColumnList(plan);
    for (int i = 0; i < plan.positions().size(); i++) {
      if (plan.positions().get(i) instanceof GeometryCells geometry) {
        list.replaceGeometry(i, geometry);
      } else {
        list.replaceCoordinates(i, (PointColumns) plan.positions().get(i), driver);
      }
    }
    if (plan.options().keepSource()) {
      list.keepSource();
    }
    if ((plan.options().addGeometry() || driver.needsGeometry())
        && plan.position() instanceof PointColumns) {
      list.addGeometry();
    }
    List<String> tiles = list.addTiles();
    if (plan.layout() == Layout.ZONES) {
      list.addZone();
    }
    List<OutputColumn> all = list.finish(driver.needsDistinctNames(plan));
    List<String> partitions = InputFile.directoryColumns(plan.layer().files());
    List<String> directories =
        all.stream()
            .filter(
                column ->
                    switch (plan.layout()) {
                      case KEEP ->
                          column.content() == OutputColumn.Content.COPY
                              && partitions.contains(plan.layer().names().get(column.source()));
                      case TILE_DIRS -> column.name().equals(tiles.get(0));
                      case ZONES -> column.content() == OutputColumn.Content.ZONE;
                      case TILES -> false;
                    })
            .map(OutputColumn::name)
            .filter(name -> !driver.isSingleFile() && !plan.feedsTable())
            .toList();
    StructType rejects = new StructType();
    for (String name : rejectNames(plan.layer())) {
      rejects = rejects.add(name, plan.layer().typeOf(rejects.size()));
    }
    return new OutputColumns(all, tiles, directories, withOurs(rejects));
  }

  /** The columns of the rejects of an input that has these. */
  public static StructType withOurs(StructType input) {
    StructType rejects = input;
    for (String name : OF_REJECTS) {
      rejects = rejects.add(name, name.endsWith("row") ? DataTypes.LongType : DataTypes.StringType);
    }
    return rejects;
  }

  /** The names of an input's columns among the rejects. */
  public static List<String> rejectNames(Layer input) {
    return new Headers(input.names()).distinct(RESERVED);
  }

  /** The names of those that hold a converted coordinate or geometry. */
  public List<String> positionColumns() {
    Set<OutputColumn.Content> converted =
        Set.of(
            OutputColumn.Content.COORDINATE,
            OutputColumn.Content.GEOMETRY,
            OutputColumn.Content.POINT);
    return all.stream()
        .filter(column -> converted.contains(column.content()))
        .map(OutputColumn::name)
        .toList();
  }

  /** Those that hold a converted geometry as WKB. */
  public List<OutputColumn> binaryGeometries() {
    return all.stream()
        .filter(
            column ->
                column.content() == OutputColumn.Content.GEOMETRY
                    || column.content() == OutputColumn.Content.POINT)
        .filter(column -> column.field().dataType() instanceof BinaryType)
        .toList();
  }

  /** The one of those that gives a row its tile, and a feature its shape. */
  public Optional<OutputColumn> firstGeometry() {
    return binaryGeometries().stream().filter(column -> column.position() == 0).findFirst();
  }

  public List<String> names() {
    return all.stream().map(OutputColumn::name).toList();
  }

  public StructType schema() {
    return new StructType(all.stream().map(OutputColumn::field).toArray(StructField[]::new));
  }

  /** The name of the column that holds the boxes of a position's geometries. */
  public Optional<String> covering(int position) {
    return all.stream()
        .filter(
            column -> column.content() == OutputColumn.Content.BOX && column.position() == position)
        .map(OutputColumn::name)
        .findFirst();
  }
}
