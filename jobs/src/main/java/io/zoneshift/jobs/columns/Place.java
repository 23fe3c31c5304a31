package io.zoneshift.jobs.columns;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.headers.Headers;
import io.zoneshift.jobs.headers.Role;
import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.input.NumberColumns;
import io.zoneshift.jobs.runtime.JobException;
import io.zoneshift.plan.Request;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;

/** Where an input's rows have their positions: in coordinate columns, or in a geometry. */
public sealed interface Place permits Place.Points, Place.Geometry {
  /** The positions of the columns that are converted. */
  List<Integer> columns();

  record Points(NumberColumns numbers) implements Place {
    @Override
    public List<Integer> columns() {
      return numbers.indexes();
    }
  }

  /**
   * WKB if it is binary; else WKT or hexadecimal WKB.
   *
   * @param iso whether it goes out as ISO WKB, whatever its own form
   */
  record Geometry(int column, boolean binary, boolean iso) implements Place {
    @Override
    public List<Integer> columns() {
      return List.of(column);
    }
  }

  /**
   * By the flags, else by the file's own word on its geometry, else by usual names.
   *
   * @param geoParquet whether the output can be GeoParquet
   */
  static Place resolve(Input input, ColumnFlags flags, Request request, boolean geoParquet) {
    OptionalInt geometry = geometryColumn(input.requireNamed(), flags, request.source());
    if (geometry.isEmpty()) {
      return new Points(
          NumberColumns.of(
              input,
              Coordinates.resolve(input, flags, request).all(),
              flags.text(),
              request.source().metric().angular()));
    }
    StructField field = input.schema().fields()[geometry.getAsInt()];
    String encoding = input.geo() == null ? "WKB" : input.geo().encoding(field.name());
    if (!encoding.equalsIgnoreCase("WKB")) {
      throw JobException.refused(
          "The column '%s' has GeoParquet's native encoding '%s', which Zoneshift does not rewrite. Save it with WKB."
              .formatted(field.name(), encoding));
    }
    if (!(field.dataType() instanceof BinaryType || field.dataType() instanceof StringType)) {
      throw JobException.usage(
          "The column '%s' is %s, but a geometry must be binary or text."
              .formatted(field.name(), field.dataType().sql()));
    }
    boolean binary = field.dataType() instanceof BinaryType;
    return new Geometry(geometry.getAsInt(), binary, binary && geoParquet);
  }

  private static OptionalInt geometryColumn(
      Input input, ColumnFlags flags, ReferenceSystem source) {
    Headers headers = new Headers(input.names());
    Optional<String> named = flags.geometryColumn(input.geo());
    if (named.isPresent()) {
      return OptionalInt.of(headers.indexOf("--geometry", named.get()));
    }
    boolean hasPoints =
        flags.namesAny()
            || Coordinates.find(input, flags, source.metric().angular()).isPresent()
            || Coordinates.bare(input, false).isPresent();
    return hasPoints ? OptionalInt.empty() : headers.recognise(Role.GEOMETRY, "--geometry");
  }
}
