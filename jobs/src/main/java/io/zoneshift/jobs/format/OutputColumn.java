package io.zoneshift.jobs.format;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.position.ConvertedRows;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;

/**
 * A column of the output, and what fills it.
 *
 * @param source the input's column that it copies or replaces; -1 if there is none
 * @param position the index of the position that it is made from
 * @param number the axis of a coordinate, the dimension of a point, or a fixed zone
 * @param form of a coordinate
 */
public record OutputColumn(
    StructField field,
    Content content,
    int source,
    int position,
    int number,
    @Nullable CoordinateForm form)
    implements Serializable {
  public enum Content {
    COPY,
    COORDINATE,
    GEOMETRY,
    /** The geometry that is added to a point. */
    POINT,
    BOX,
    TILE,
    ZONE
  }

  OutputColumn(StructField field, Content content, int source, int position) {
    this(field, content, source, position, 0, null);
  }

  public String name() {
    return field.name();
  }

  OutputColumn named(String name) {
    return new OutputColumn(
        new StructField(name, field.dataType(), field.nullable(), field.metadata()),
        content,
        source,
        position,
        number,
        form);
  }

  /**
   * Takes a batch as it was read, the same with the values of typed text, and each position's rows.
   */
  public Cells cells(Batch input, Batch typed, List<ConvertedRows> converted) {
    ConvertedRows rows = converted.get(position);
    return switch (content) {
      case COPY -> (field.dataType() instanceof StringType ? input : typed).columns().get(source);
      case COORDINATE ->
          requireNonNull(form)
              .store(rows.coordinate(number), input.columns().get(source), input.size());
      case GEOMETRY -> rows.geometry();
      case POINT -> rows.asGeometry(number);
      case BOX -> rows.box();
      case TILE -> rows.tile();
      case ZONE -> rows.zone(number);
    };
  }
}
