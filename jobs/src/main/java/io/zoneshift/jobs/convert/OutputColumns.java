package io.zoneshift.jobs.convert;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.when;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.columns.Place;
import io.zoneshift.jobs.geo.GeoMetadata;
import io.zoneshift.jobs.headers.Headers;
import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.output.Format;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.plan.Request;
import io.zoneshift.spelling.ProjJsonWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The output's columns, made from {@link Judged#rows}.
 *
 * @param place the positions of the converted columns
 * @param geo the output's GeoParquet metadata, if it has any
 * @param tileColumns the names of those that hold our tile ids; the layout's own comes first
 * @param notes for the summary
 */
record OutputColumns(
    List<String> names,
    List<Column> values,
    List<Integer> place,
    List<String> tileColumns,
    @Nullable GeoMetadata geo,
    List<String> notes) {
  private static final String DEFAULT_COVERING = "bbox";
  private static final String DEFAULT_TILE_COLUMN = "tile";

  static OutputColumns of(
      Input input,
      Place place,
      Request request,
      ConvertFlags flags,
      Format format,
      Layout layout,
      boolean geoParquet,
      Consumer<String> warnings) {
    Builder columns = new Builder(input);
    List<String> notes = new ArrayList<>();
    GeoMetadata before = input.geo() == null ? null : input.geo().inProjJson();
    GeoMetadata geo = before;
    if (place instanceof Place.Geometry shape) {
      columns.values.set(
          shape.column(), format.storeGeometry(col(GeometryJudge.GEOMETRY), shape.binary()));
      String name = input.names().get(shape.column());
      if (shape.binary()) {
        GeoMetadata given = before == null ? GeoMetadata.of(name, null) : before;
        geo =
            given.converted(
                name,
                geoParquet ? embedded(request.target(), flags.embedCrs, notes) : null,
                request.target().metric().angular(),
                columns.cover(input, given, name, layout));
      }
    } else {
      columns.replaceCoordinates(input, place.columns(), request, format);
    }
    if (flags.keepSource) {
      for (int index : place.columns().stream().sorted().toList()) {
        String name = input.names().get(index);
        String copy = name.strip() + "_source";
        columns.add(
            copy, Input.column(index), "--keep-source needs that name; rename the column first.");
        if (geo != null && before != null && before.columns().contains(name)) {
          geo = geo.withCopy(copy, before, name);
        }
      }
    }
    if (!geoParquet && before != null && !before.collectionMembers().isEmpty()) {
      notes.add(
          "Only GeoParquet has a place for the GeoJSON collection's own members: "
              + String.join(", ", before.collectionMembers())
              + ".");
    }
    List<String> tileColumns = columns.addTiles(input.tileColumns(), flags.tileColumn, layout);
    List<String> names =
        format.isSingleFile() ? columns.names : new Headers(columns.names).distinct(List.of());
    if (!names.equals(columns.names)) {
      warnings.accept(
          "Parquet needs distinct names, so some were changed. " + new Headers(names).listed());
    }
    return new OutputColumns(
        names, columns.values, place.columns(), tileColumns, geoParquet ? geo : null, notes);
  }

  /** The target as PROJJSON; null, with a note, if it is secret or can't be written so. */
  private static @Nullable String embedded(
      ReferenceSystem target, boolean asked, List<String> notes) {
    // A .prj is made to travel with its data.
    boolean prj = target.spelling().toLowerCase(Locale.ROOT).matches("(?s)@.*\\.prj");
    Optional<String> definition = ProjJsonWriter.write(target);
    String unknown =
        "GeoParquet's crs is null, so give --from " + target.spelling() + " to read it: ";
    if (definition.isEmpty()) {
      notes.add(unknown + "PROJJSON can't express that system.");
    } else if (target.isConcealed() && !prj && !asked) {
      notes.add(unknown + "its parameters may be secret, and are written only with --embed-crs.");
      return null;
    }
    return definition.orElse(null);
  }

  List<String> placeNames() {
    return place.stream().map(names::get).toList();
  }

  /** Writers of GeoParquet 1.0 had such a column, and no way to declare it. */
  private static boolean isBox(StructField field) {
    return field.dataType() instanceof StructType struct
        && List.of(struct.fieldNames()).containsAll(GeoMetadata.SIDES)
        && Stream.of(struct.fieldNames()).allMatch(side -> side.matches("[xyz](min|max)"));
  }

  private static final class Builder {
    final List<String> names;
    final List<Column> values = new ArrayList<>();

    Builder(Input input) {
      names = new ArrayList<>(input.names());
      IntStream.range(0, names.size()).forEach(i -> values.add(Input.column(i)));
    }

    void add(String name, Column value, String advice) {
      requireFree(name, advice);
      names.add(name);
      values.add(value);
    }

    void replaceCoordinates(
        Input input, List<Integer> coordinates, Request request, Format format) {
      for (int axis = 0; axis < coordinates.size(); axis++) {
        boolean angle = axis < 2 && request.target().metric().angular();
        boolean sameKind = angle == (axis < 2 && request.source().metric().angular());
        int index = coordinates.get(axis);
        StructField field = input.schema().fields()[index];
        values.set(
            index,
            format.store(
                col(Judged.TARGET.get(axis)),
                Input.column(index),
                new Format.Coordinate(field.dataType(), angle, sameKind)));
      }
      if (!request.sourceFields().equals(request.targetFields())) {
        rename(coordinates, request.targetFields());
      }
    }

    /**
     * Recomputes a geometry's covering, or adds one where the layout may add columns. Gives its
     * name, or null.
     */
    @Nullable String cover(Input input, GeoMetadata geo, String geometry, Layout layout) {
      Column box =
          when(
              col(GeoMetadata.SIDES.get(0)).isNotNull(),
              struct(GeoMetadata.SIDES.stream().map(functions::col).toArray(Column[]::new)));
      // A plain bbox is the primary geometry's, unless another declares it.
      String suffixed = geometry + "_" + DEFAULT_COVERING;
      String usual = geometry.equals(geo.primary()) ? DEFAULT_COVERING : suffixed;
      List<String> declared =
          geo.columns().stream().flatMap(column -> geo.covering(column).stream()).toList();
      Optional<String> covering =
          geo.covering(geometry)
              .filter(names::contains)
              .or(
                  () ->
                      Stream.of(input.schema().fields())
                          .filter(OutputColumns::isBox)
                          .map(StructField::name)
                          .filter(name -> name.equals(usual) || name.equals(suffixed))
                          .filter(name -> !declared.contains(name))
                          .findFirst());
      if (covering.isPresent()) {
        values.set(names.indexOf(covering.get()), box);
        return covering.get();
      }
      if (layout == Layout.KEEP || new Headers(names).has(usual)) {
        return null;
      }
      add(usual, box, "");
      return usual;
    }

    private void rename(List<Integer> coordinates, List<String> fields) {
      coordinates.forEach(index -> names.set(index, ""));
      for (int axis = 0; axis < fields.size(); axis++) {
        requireFree(
            fields.get(axis), "The converted coordinates take that name; rename the column first.");
        names.set(coordinates.get(axis), fields.get(axis));
      }
    }

    /** Recomputes our earlier tile columns, and adds the layout's if it is not among them. */
    List<String> addTiles(List<String> earlier, @Nullable String chosen, Layout layout) {
      earlier.forEach(name -> values.set(names.indexOf(name), tile(name)));
      if (layout == Layout.KEEP) {
        return earlier;
      }
      String own =
          chosen != null ? chosen : earlier.stream().findFirst().orElse(DEFAULT_TILE_COLUMN);
      if (!earlier.contains(own)) {
        add(
            own,
            tile(own),
            "It is never overwritten; give the tile ids another name with --tile-column, or use"
                + " --layout keep.");
      }
      return Stream.concat(Stream.of(own), earlier.stream()).distinct().toList();
    }

    private static Column tile(String name) {
      return col(Judged.TILE)
          .as(Judged.TILE, new MetadataBuilder().putString(Input.TILE_MARK, name).build());
    }

    private void requireFree(String name, String advice) {
      if (new Headers(names).has(name)) {
        throw JobException.usage("The input has its own column '" + name + "'. " + advice);
      }
    }
  }
}
