package io.zoneshift.jobs.format;

import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.jobs.format.OutputColumn.Content;
import io.zoneshift.jobs.layer.Frames;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.GeometryCells;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.position.HeightNames;
import io.zoneshift.jobs.position.PointColumns;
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

/** Builds the columns of an output step by step, beginning with a copy of each input column. */
final class ColumnList {
  private static final String USUAL_COVERING = "bbox";
  private static final String USUAL_TILE_COLUMN = "tile";

  private final OutputPlan plan;
  private final Layer layer;
  private final ColumnNaming naming;
  private final List<OutputColumn> columns = new ArrayList<>();

  ColumnList(OutputPlan plan) {
    this.plan = plan;
    layer = plan.layer();
    naming = new ColumnNaming(layer, plan.options().renames());
    for (StructField field : layer.schema().fields()) {
      int index = columns.size();
      DataType type = plan.types().getOrDefault(index, field.dataType());
      StructField own =
          new StructField(
              naming.of(index).orElse(field.name()), type, field.nullable(), field.metadata());
      columns.add(OutputColumn.copy(own, index));
    }
  }

  /** With no name empty, and no two alike, if that is wanted. */
  List<OutputColumn> finish(boolean distinct) {
    naming.requireSound(names());
    List<String> names = distinct ? new Headers(names()).distinct(List.of()) : names();
    if (!names.equals(names())) {
      plan.warnings()
          .accept(
              "The output needs distinct names, so some were changed. "
                  + new Headers(names).listed());
    }
    return IntStream.range(0, names.size())
        .mapToObj(i -> columns.get(i).named(names.get(i)))
        .toList();
  }

  private List<String> names() {
    return columns.stream().map(OutputColumn::name).toList();
  }

  private static StructField field(String name, DataType type) {
    return DataTypes.createStructField(name, type, true);
  }

  /** They keep their names, unless the kind of CRS or of height changes. */
  void replaceCoordinates(int position, PointColumns points, OutputDriver driver) {
    List<Integer> sources = points.columns();
    List<String> before = plan.request().sourceFields();
    List<String> after = plan.request().targetFields();
    sources.forEach(index -> columns.set(index, columns.get(index).named("")));
    for (int axis = 0; axis < sources.size(); axis++) {
      int index = sources.get(axis);
      String name = layer.names().get(index);
      if (naming.of(index).isPresent()) {
        name = naming.of(index).get();
      } else if (axis == 2
          && before.equals(after)
          && HeightNames.belies(name, plan.request().target())
          && plan.request().route().changesHeights()) {
        name =
            free(
                after.get(axis),
                "The converted heights take that name, as '" + name + "' would belie them");
      } else if (!before.equals(after)) {
        String usual =
            position == 0
                ? after.get(axis)
                : name.replaceAll(
                    "(?i)(?<!\\p{L})" + before.get(axis) + "(?!\\p{L})", after.get(axis));
        name = free(usual, "The converted coordinates take that name");
      }
      CoordinateForm form = driver.coordinateForm(plan, points, axis);
      columns.set(
          index,
          new OutputColumn(
              field(name, form.type()),
              Content.COORDINATE,
              index,
              position,
              coordinates(form, axis)));
    }
  }

  private static OutputColumn.Filler coordinates(CoordinateForm form, int axis) {
    return (rows, given, size) -> form.store(rows.coordinate(axis), given, size);
  }

  /** Recomputes the geometry's covering, or adds one where the layout may add columns. */
  void replaceGeometry(int position, GeometryCells geometry) {
    int index = geometry.column();
    String name = layer.names().get(index);
    columns.set(
        index,
        new OutputColumn(
            field(
                names().get(index),
                geometry.writesText() ? layer.typeOf(index) : DataTypes.BinaryType),
            Content.GEOMETRY,
            index,
            position,
            (rows, given, size) -> rows.geometry()));
    if (geometry.writesText()) {
      return;
    }
    // A plain bbox is the primary geometry's, unless another declares it.
    String suffixed = name + "_" + USUAL_COVERING;
    boolean primary =
        layer.geometries().isEmpty()
            ? position == 0
            : layer.geometries().get(0).name().equals(name);
    String usual = primary ? USUAL_COVERING : suffixed;
    Optional<String> covering =
        layer
            .geometry(name)
            .map(GeometryColumn::covering)
            .filter(layer.names()::contains)
            .or(() -> undeclaredBox(List.of(usual, suffixed)));

    if (covering.isPresent()) {
      int own = layer.names().indexOf(covering.get());
      columns.set(own, box(names().get(own), own, position));
    } else if (plan.layout() != Layout.KEEP && !new Headers(names()).has(usual)) {
      columns.add(box(naming.of(usual), -1, position));
    }
  }

  private static OutputColumn box(String name, int source, int position) {
    StructField field = field(name, Frames.schemaOf(GeometryColumn.SIDES, DataTypes.DoubleType));
    return new OutputColumn(
        field, Content.BOX, source, position, (rows, given, size) -> rows.box());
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
    for (int index : plan.convertedColumns().stream().sorted().toList()) {
      String name =
          free(
              layer.names().get(index).strip() + OutputColumns.SOURCE_ENDING,
              "--keep-source needs that name");
      columns.add(OutputColumn.copy(field(name, layer.typeOf(index)), index));
    }
  }

  void addGeometry() {
    StructField field =
        field(free("geometry", "--add-geometry needs that name"), DataTypes.BinaryType);
    int dimension = plan.position().columns().size();
    columns.add(
        new OutputColumn(
            field, Content.POINT, -1, 0, (rows, given, size) -> rows.asGeometry(dimension)));
  }

  /**
   * Recomputes our earlier tile columns, and adds the layout's. Gives their names, that one first.
   */
  List<String> addTiles() {
    List<Integer> tiles =
        new ArrayList<>(layer.tileColumns().stream().map(layer.names()::indexOf).toList());
    String chosen = plan.options().tileColumn();
    if (plan.layout() != Layout.KEEP && (tiles.isEmpty() || chosen != null)) {
      Integer own = names().indexOf(chosen);
      if (!tiles.remove(own)) {
        String name = naming.of(Objects.requireNonNullElse(chosen, USUAL_TILE_COLUMN));
        requireFree(
            name,
            "It is never overwritten; give the tile ids another name with --tile-column, or use --layout keep.");
        own = columns.size();
        columns.add(tile(name, -1));
      }
      tiles.add(0, own);
    }
    tiles.forEach(
        index -> columns.set(index, tile(columns.get(index).name(), columns.get(index).source())));
    return tiles.stream().map(names()::get).toList();
  }

  private static OutputColumn tile(String name, int source) {
    Metadata mark = new MetadataBuilder().putString(OutputColumns.TILE_MARK, name).build();
    StructField field = new StructField(name, DataTypes.LongType, true, mark);
    return new OutputColumn(field, Content.TILE, source, 0, (rows, given, size) -> rows.tile());
  }

  void addZone() {
    ReferenceSystem target = plan.request().target();
    int fixed = target instanceof ProjectedCrs plane ? plane.zone().number() : 0;
    if (fixed == 0 && !(target instanceof ZonedCrs)) {
      throw JobException.usage(
          "--layout zones needs a target with zones, such as sk42/gk6, and "
              + target.spelling()
              + " has none.");
    }
    StructField field =
        field(free("zone", "--layout zones needs that name"), DataTypes.IntegerType);
    columns.add(
        new OutputColumn(field, Content.ZONE, -1, 0, (rows, given, size) -> rows.zone(fixed)));
  }

  /** The name of a column of ours, which must be no other's. */
  private String free(String usual, String reason) {
    String name = naming.of(usual);
    requireFree(
        name, "%s; give the column another, as with --rename %s=%2$s_old.".formatted(reason, name));
    return name;
  }

  private void requireFree(String name, String advice) {
    if (new Headers(names()).has(name)) {
      throw JobException.usage("The input has its own column '" + name + "'. " + advice);
    }
  }
}
