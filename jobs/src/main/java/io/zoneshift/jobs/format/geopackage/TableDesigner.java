package io.zoneshift.jobs.format.geopackage;

import io.zoneshift.jobs.format.OutputColumn;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.jspecify.annotations.Nullable;

/** Decides how an output's columns are stored, and says what a GeoPackage can't keep of them. */
record TableDesigner(OutputPlan plan, OutputColumns columns) {
  static final String USUAL_KEY = "fid";

  // SQLite as others build it has room for 2,000, one of which may go to a key.
  private static final int MOST_COLUMNS = 1999;

  /** Why the input's table can't be declared again as it is; empty if it can. */
  static Optional<String> obstacleToKeeping(OutputPlan plan) {
    if (!(plan.layer() instanceof GeoPackageLayer layer) || layer.files().size() > 1) {
      return Optional.of("the input is not one GeoPackage");
    }
    TableShape shape = layer.shape();
    if (shape.key() < 0) {
      return Optional.of(shape.view() ? "it is a view" : "it has no integer primary key");
    }
    if (!plan.types().isEmpty()) {
      return Optional.of("--types changes columns");
    }
    return plan.convertedColumns().stream()
        .filter(column -> column < shape.columns().size())
        .filter(
            column ->
                shape.columns().get(column).generated()
                    || (column != shape.geometry() && !holdsDoubles(shape.columns().get(column))))
        .findFirst()
        .map(
            column ->
                "its column '" + shape.names().get(column) + "' can't hold what is converted");
  }

  private static boolean holdsDoubles(TableShape.Declaration column) {
    return CellKind.declaredAs(column.type()) == CellKind.DOUBLE;
  }

  TableDesign design() {
    GeoPackageLayer input = plan.layer() instanceof GeoPackageLayer own ? own : null;
    OutputColumn geometry = geometryAmong(input);
    List<StoredColumn> stored = new ArrayList<>();
    for (int i = 0; i < columns.all().size(); i++) {
      OutputColumn column = columns.all().get(i);
      if (column.content() == OutputColumn.Content.BOX) {
        plan.notes()
            .accept("The spatial index takes the place of the boxes in '" + column.name() + "'.");
      } else {
        stored.add(store(i, input, column.equals(geometry)));
      }
    }
    String name = plan.outputLayer();
    JobException.requireUsage(
        !name.isEmpty() && !name.matches("(?is)(gpkg|sqlite)_.*"),
        "A GeoPackage's layer can't be called '" + name + "'. Name it with --output-layer.");
    if (stored.size() > MOST_COLUMNS) {
      throw JobException.refused(
          "The output has %s, and a GeoPackage holds %s. Write Parquet."
              .formatted(Words.counted(stored.size(), "column"), Words.grouped(MOST_COLUMNS)));
    }
    int place = stored.stream().map(StoredColumn::name).toList().indexOf(geometry.name());
    if (input == null || input.files().size() > 1) {
      if (input != null) {
        plan.warnings()
            .accept(
                "Of several GeoPackages, only the rows of converted layers are joined: no other table, constraint, metadata or style. --format same keeps those, file by file.");
      }
      return new TableDesign(
          name,
          stored,
          place,
          keyAmong(stored, input),
          SrsEntry.ofTarget(plan, null),
          TableDesign.Making.NEW,
          null);
    }
    DatabaseFile file = new DatabaseFile(input.files().get(0).uri());
    TableDesign.Making making = making(input.shape());
    try (Database source = Uncheck.get(() -> file.open(plan.cluster().storage()))) {
      return new TableDesign(
          name,
          stored,
          place,
          making == TableDesign.Making.VIEW ? -1 : keyAmong(stored, input),
          SrsEntry.ofTarget(plan, source),
          making,
          new TableDesign.InputTable(
              file, input.shape(), input.rowCounts().get(0), plan.wholeFile()));
    }
  }

  private TableDesign.Making making(TableShape shape) {
    Optional<String> obstacle = obstacleToKeeping(plan);
    if (obstacle.isEmpty()) {
      return TableDesign.Making.KEPT;
    }
    if (shape.view() && shape.geometry() >= 0 && plan.wholeFile()) {
      return TableDesign.Making.VIEW;
    }
    plan.warnings()
        .accept(
            "'%s' becomes a new table with a key, and with no constraint or default, as %s."
                .formatted(shape.name(), obstacle.get()));
    return TableDesign.Making.NEW;
  }

  /** A table has one geometry column, which stays the one it was. */
  private OutputColumn geometryAmong(@Nullable GeoPackageLayer input) {
    int own = input == null ? -1 : input.shape().geometry();
    return columns.binaryGeometries().stream()
        .filter(column -> own < 0 || column.source() == own)
        .findFirst()
        .orElseThrow(
            () ->
                JobException.usage(
                    "A GeoPackage's layer must have its own geometry converted. Name that with --geometry, and further points with --also."));
  }

  private StoredColumn store(int index, @Nullable GeoPackageLayer input, boolean isGeometry) {
    OutputColumn column = columns.all().get(index);
    DataType type = column.field().dataType();
    boolean converted = columns.positionColumns().contains(column.name());
    TableShape.Declaration former =
        input != null && index < input.kinds().size() ? input.shape().columns().get(index) : null;
    CellKind read = input != null && former != null ? input.kinds().get(index) : CellKind.TEXT;
    Optional<CellKind> kind =
        column.content() == OutputColumn.Content.COORDINATE
            ? Optional.of(CellKind.DOUBLE)
            : StoredColumn.kindFor(type);
    if (kind.isEmpty()) {
      plan.notes()
          .accept(
              "A GeoPackage has no type %s, so '%s' holds its values as %s."
                  .formatted(
                      type.typeName(),
                      column.name(),
                      type instanceof DecimalType
                          ? "text with every digit"
                          : "JSON or other text"));
    }
    boolean plainGeometry =
        type instanceof BinaryType
            && !isGeometry
            && (converted || plan.convertedColumns().contains(column.source()));
    if (plainGeometry) {
      plan.notes()
          .accept(
              "A GeoPackage's layer has one geometry, so '"
                  + column.name()
                  + "' is a BLOB of WKB.");
    }
    // Times that were read as text are still times.
    boolean asDeclared =
        former != null
            && !converted
            && !plan.types().containsKey(index)
            && read == CellKind.TEXT
            && former.type().matches("TEXT\\(\\d+\\)|DATE|DATETIME");
    return new StoredColumn(
        column.name(),
        former != null && asDeclared ? former.type() : kind.orElse(CellKind.TEXT).declaration,
        type,
        index,
        converted,
        former,
        read);
  }

  private int keyAmong(List<StoredColumn> stored, @Nullable GeoPackageLayer input) {
    if (input != null && input.shape().key() >= 0 && !stored.get(input.shape().key()).converted()) {
      return input.shape().key();
    }
    return IntStream.range(0, stored.size())
        .filter(
            i ->
                stored.get(i).name().equalsIgnoreCase(USUAL_KEY)
                    && stored.get(i).declaration().matches(".*INT(EGER)?"))
        .findFirst()
        .orElse(-1);
  }
}
