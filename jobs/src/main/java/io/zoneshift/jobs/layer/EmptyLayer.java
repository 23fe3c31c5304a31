package io.zoneshift.jobs.layer;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** An input with no rows and no header, which is given columns of numbers by these names. */
public record EmptyLayer(List<String> names) implements Layer {
  @Override
  public String format() {
    return "none";
  }

  @Override
  public StructType schema() {
    return Frames.schemaOf(names, DataTypes.DoubleType);
  }

  @Override
  public OptionalLong rowCount() {
    return OptionalLong.of(0);
  }

  @Override
  public Optional<List<Split>> splits() {
    return Optional.of(List.of());
  }
}
