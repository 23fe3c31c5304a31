package io.zoneshift.jobs.format;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.position.ConvertedRows;
import java.io.Serializable;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * A column of the output, and what fills it.
 *
 * @param source the input's column that it copies or replaces; -1 if there is none
 * @param axis of a coordinate, and its form
 */
public record OutputColumn(
    StructField field, Content content, int source, int axis, @Nullable CoordinateForm form)
    implements Serializable {
  public enum Content {
    COPY,
    COORDINATE,
    GEOMETRY,
    BOX,
    TILE
  }

  OutputColumn(StructField field, Content content, int source) {
    this(field, content, source, -1, null);
  }

  public String name() {
    return field.name();
  }

  OutputColumn named(String name) {
    return new OutputColumn(
        new StructField(name, field.dataType(), field.nullable(), field.metadata()),
        content,
        source,
        axis,
        form);
  }

  public Cells cells(Batch input, ConvertedRows rows) {
    return switch (content) {
      case COPY -> input.columns().get(source);
      case COORDINATE ->
          requireNonNull(form)
              .store(rows.coordinate(axis), input.columns().get(source), input.size());
      case GEOMETRY -> rows.geometry();
      case BOX -> rows.box();
      case TILE -> rows.tile();
    };
  }
}
