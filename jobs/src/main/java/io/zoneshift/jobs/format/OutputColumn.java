package io.zoneshift.jobs.format;

import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.position.ConvertedRows;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;

/**
 * Defines one column of the output, and makes its cells.
 *
 * @param source the input's column that it copies or replaces; -1 if there is none
 * @param position the index of the position that it is made from
 */
public record OutputColumn(
    StructField field, Content content, int source, int position, Filler filler)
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

  /** Makes a column's cells for one batch. */
  @FunctionalInterface
  public interface Filler extends Serializable {
    /** Takes the converted rows of the column's position, and the cells that its source has. */
    Cells fill(ConvertedRows rows, Cells given, int size);
  }

  /** A column that has the values of one of the input's. */
  static OutputColumn copy(StructField field, int source) {
    return new OutputColumn(field, Content.COPY, source, 0, (rows, given, size) -> given);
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
        filler);
  }

  /**
   * Takes a batch as it was read, the same with the values of typed text, and each position's rows.
   */
  public Cells cells(Batch input, Batch typed, List<ConvertedRows> converted) {
    Batch from =
        content == Content.COPY && !(field.dataType() instanceof StringType) ? typed : input;
    return filler.fill(
        converted.get(position),
        source < 0 ? Cells.NULLS : from.columns().get(source),
        input.size());
  }
}
