package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.GeometryCells;
import io.zoneshift.jobs.position.Headers;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/** The columns of an output in the making. They begin as copies of the input's. */
final class ColumnList {
  private static final String USUAL_COVERING = "bbox";
  private static final String USUAL_TILE_COLUMN = "tile";

  private final OutputPlan plan;
  private final Layer layer;
  private final List<OutputColumn> columns = new ArrayList<>();

  ColumnList(OutputPlan plan) {
    this.plan = plan;
    layer = plan.layer();
    for (StructField field : layer.schema().fields()) {
      columns.add(new OutputColumn(field, OutputColumn.Content.COPY, columns.size()));
    }
  }

  List<OutputColumn> columns() {
    return List.copyOf(columns);
  }

  private List<String> names() {
    return columns.stream().map(OutputColumn::name).toList();
  }

  private static StructField field(String name, DataType type) {
    return DataTypes.createStructField(name, type, true);
  }

  /** They keep their names, unless the kind of CRS changes. */
  void replaceCoordinates(OutputDriver driver) {
    List<Integer> sources = plan.position().columns();
    List<String> fields = plan.request().targetFields();
    boolean renamed = !plan.request().sourceFields().equals(fields);
    sources.forEach(index -> columns.set(index, columns.get(index).named("")));
    for (int axis = 0; axis < sources.size(); axis++) {
      int index = sources.get(axis);
      String name = renamed ? fields.get(axis) : layer.names().get(index);
      if (renamed) {
        requireFree(name, "The converted coordinates take that name; rename the column first.");
      }
      CoordinateForm form = driver.coordinateForm(plan, axis);
      columns.set(
          index,
          new OutputColumn(
              field(name, form.type()), OutputColumn.Content.COORDINATE, index, axis, form));
    }
  }

  /** Recomputes the geometry's covering, or adds one where the layout may add columns. */
  void replaceGeometry(GeometryCells geometry) {
    int index = geometry.column();
    String name = layer.names().get(index);
    columns.set(
        index,
        new OutputColumn(field(name, layer.typeOf(index)), OutputColumn.Content.GEOMETRY, index));
    if (geometry.text()) {
      return;
    }
    // A plain bbox is the primary geometry's, unless another declares it.
    String suffixed = name + "_" + USUAL_COVERING;
    boolean primary = layer.geometries().stream().limit(1).allMatch(own -> own.name().equals(name));
    String usual = primary ? USUAL_COVERING : suffixed;
    Optional<String> covering =
        layer
            .geometry(name)
            .map(GeometryColumn::covering)
            .filter(names()::contains)
            .or(() -> undeclaredBox(List.of(usual, suffixed)));
    if (covering.isPresent()
        || (plan.layout() != Layout.KEEP && !new Headers(names()).has(usual))) {
      DataType box = Frames.schemaOf(GeometryColumn.SIDES, DataTypes.DoubleType);
      put(field(covering.orElse(usual), box), OutputColumn.Content.BOX);
    }
  }

  /** Writers of GeoParquet 1.0 had such a column, and no way to declare it. */
  private Optional<String> undeclaredBox(List<String> wanted) {
    return Stream.of(layer.schema().fields())
        .filter(
            field ->
                field.dataType() instanceof StructType struct
                    && List.of(struct.fieldNames()).containsAll(GeometryColumn.SIDES)
                    && Stream.of(struct.fieldNames())
                        .allMatch(side -> side.matches("[xyz]m(in|ax)")))
        .map(StructField::name)
        .filter(wanted::contains)
        .filter(name -> layer.geometries().stream().noneMatch(own -> name.equals(own.covering())))
        .findFirst();
  }

  void keepSource() {
    for (int index : plan.position().columns().stream().sorted().toList()) {
      String name = layer.names().get(index).strip() + "_source";
      requireFree(name, "--keep-source needs that name; rename the column first.");
      columns.add(
          new OutputColumn(field(name, layer.typeOf(index)), OutputColumn.Content.COPY, index));
    }
  }

  /** Recomputes our earlier tile columns, and adds the layout's. Gives their names. */
  List<String> addTiles() {
    List<String> tiles = new ArrayList<>(layer.tileColumns());
    if (plan.layout() != Layout.KEEP) {
      String own =
          Objects.requireNonNullElse(
              plan.options().tileColumn(), tiles.isEmpty() ? USUAL_TILE_COLUMN : tiles.get(0));
      if (!tiles.remove(own)) {
        requireFree(
            own,
            "It is never overwritten; give the tile ids another name with --tile-column, or use"
                + " --layout keep.");
      }
      tiles.add(0, own);
    }
    for (String name : tiles) {
      Metadata mark = new MetadataBuilder().putString(OutputColumns.TILE_MARK, name).build();
      put(new StructField(name, DataTypes.LongType, true, mark), OutputColumn.Content.TILE);
    }
    return tiles;
  }

  /** In the place of the input's column of that name, or else at the end. */
  private void put(StructField field, OutputColumn.Content content) {
    int index = names().indexOf(field.name());
    if (index < 0) {
      columns.add(new OutputColumn(field, content, -1));
    } else {
      columns.set(index, new OutputColumn(field, content, index));
    }
  }

  /** With no name empty, and no two alike. */
  List<OutputColumn> distinct() {
    List<String> names = new Headers(names()).distinct(List.of());
    if (!names.equals(names())) {
      plan.warnings()
          .accept(
              "Parquet needs distinct names, so some were changed. " + new Headers(names).listed());
    }
    return IntStream.range(0, names.size())
        .mapToObj(i -> columns.get(i).named(names.get(i)))
        .toList();
  }

  private void requireFree(String name, String advice) {
    if (new Headers(names()).has(name)) {
      throw JobException.usage("The input has its own column '" + name + "'. " + advice);
    }
  }
}
