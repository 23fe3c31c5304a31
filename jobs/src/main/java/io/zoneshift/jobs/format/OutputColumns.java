package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.position.GeometryCells;
import io.zoneshift.jobs.position.Headers;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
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

  private static final List<String> OF_REJECTS =
      List.of("status", "source_file", "source_row", "source_text");

  public static OutputColumns of(OutputPlan plan, OutputDriver driver) {
    ColumnList list = new ColumnList(plan);
    if (plan.position() instanceof GeometryCells geometry) {
      list.replaceGeometry(geometry);
    } else {
      list.replaceCoordinates(driver);
    }
    if (plan.options().keepSource()) {
      list.keepSource();
    }
    List<String> tiles = list.addTiles();
    List<OutputColumn> all = driver.isSingleFile() ? list.columns() : list.distinct();
    List<String> partitions = InputFile.directoryColumns(plan.layer().files());
    List<String> directories =
        all.stream()
            .filter(
                column ->
                    plan.layout() == Layout.KEEP
                        ? column.content() == OutputColumn.Content.COPY
                            && partitions.contains(column.name())
                        : plan.layout() == Layout.TILE_DIRS && column.name().equals(tiles.get(0)))
            .map(OutputColumn::name)
            .filter(name -> !driver.isSingleFile() && !plan.feedsTable())
            .toList();
    StructType rejects = new StructType();
    for (String name : new Headers(plan.layer().names()).distinct(OF_REJECTS)) {
      rejects = rejects.add(name, plan.layer().typeOf(rejects.size()));
    }
    for (String name : OF_REJECTS) {
      rejects = rejects.add(name, name.endsWith("row") ? DataTypes.LongType : DataTypes.StringType);
    }
    return new OutputColumns(all, tiles, directories, rejects);
  }

  public List<String> names() {
    return all.stream().map(OutputColumn::name).toList();
  }

  public StructType schema() {
    return new StructType(all.stream().map(OutputColumn::field).toArray(StructField[]::new));
  }

  /** The name of the column that holds each converted geometry's box. */
  public Optional<String> covering() {
    return all.stream()
        .filter(column -> column.content() == OutputColumn.Content.BOX)
        .map(OutputColumn::name)
        .findFirst();
  }
}
