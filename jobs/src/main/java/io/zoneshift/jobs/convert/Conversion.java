package io.zoneshift.jobs.convert;

import io.zoneshift.jobs.columns.Place;
import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.output.Format;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.runtime.Json;
import io.zoneshift.jobs.splice.PieceScanner;
import io.zoneshift.plan.Request;
import io.zoneshift.spark.function.Plans;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** An input with its columns resolved and its output defined: what the later stages work from. */
record Conversion(
    Plans plans, Input input, Place place, Format format, Layout layout, OutputColumns columns) {
  static Conversion resolve(
      Input input, Request request, OutputChoice output, Layout layout, Consumer<String> warnings) {
    boolean geoParquet = output.isPath() && !output.text();
    Place place = Place.resolve(input, output.flags().columns, request, geoParquet);
    if (place instanceof Place.Points points) {
      points.numbers().doubts().forEach(warnings);
    }
    Format format = output.format(input, place, request, warnings);
    return new Conversion(
        Plans.of(request),
        input,
        place,
        format,
        layout,
        OutputColumns.of(
            input, place, request, output.flags(), format, layout, geoParquet, warnings));
  }

  Request request() {
    return plans.constant().request();
  }

  /** Takes rows in the shape of {@link Input#rows}. */
  Judged judge(Dataset<Row> rows) {
    return Judged.of(rows, plans, place);
  }

  PieceScanner scanner() {
    return new PieceScanner(plans, sourceNames());
  }

  /** The names of the input's columns that are converted, east first. */
  List<String> sourceNames() {
    return place.columns().stream().map(input.names()::get).toList();
  }

  StructType outputSchema() {
    return judge(input.rows())
        .rows()
        .select(columns.values().toArray(Column[]::new))
        .toDF(columns.names().toArray(String[]::new))
        .schema();
  }

  void record(Manifest manifest) {
    manifest.section("input").set("coordinate_columns", Json.of(sourceNames()));
    manifest.section("output").put("format", format.name()).put("layout", layout.label());
    manifest.recordColumns(
        columns.placeNames(), request().target().metric(), columns.tileColumns());
  }
}
