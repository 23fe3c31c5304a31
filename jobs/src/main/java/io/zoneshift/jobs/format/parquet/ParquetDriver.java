package io.zoneshift.jobs.format.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.format.CoordinateForm;
import io.zoneshift.jobs.format.Delivery;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputDriver;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.Rewriter;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Staging;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.Doubles;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layout.Layout;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.Headers;
import io.zoneshift.jobs.position.PointColumns;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.text.Numbers;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.StructType;

/** Parquet and GeoParquet. An output is a directory. */
public final class ParquetDriver implements OutputDriver {
  private static final byte[] MAGIC = "PAR1".getBytes(UTF_8);
  private static final int MOST_DIGITS = 38;

  @Override
  public boolean recognises(Storage storage, Path file) throws IOException {
    return file.getName().toLowerCase(Locale.ROOT).endsWith(".parquet")
        || Arrays.equals(storage.head(file, MAGIC.length), MAGIC);
  }

  @Override
  public Layer open(Delivery delivery) throws IOException {
    return ParquetLayer.of(delivery);
  }

  @Override
  public List<String> formats() {
    return List.of(ParquetLayer.FORMAT);
  }

  /** Any name that does not promise another format. */
  @Override
  public boolean claims(String output) {
    return !output.matches("(?is).*\\.(gz|zip|json|geojson|xlsx?|shp|gpkg)");
  }

  @Override
  public boolean isSingleFile() {
    return false;
  }

  @Override
  public boolean labelsGeometry() {
    return true;
  }

  @Override
  public CoordinateForm coordinateForm(OutputPlan plan, PointColumns points, int axis) {
    int column = points.columns().get(axis);
    DataType asked = plan.types().get(column);
    int fewest =
        Math.min(
            plan.isAngle(axis) ? 8 : 3,
            Objects.requireNonNullElse(plan.options().decimals(), MOST_DIGITS));
    if (asked instanceof DecimalType coarse && coarse.scale() < fewest) {
      throw JobException.usage(
          "--types would round the coordinate '%s' to %d decimals. Give it %d or more; or, if that is meant, add --decimals %2$d."
              .formatted(plan.layer().names().get(column), coarse.scale(), fewest));
    }
    if (asked != null || !(plan.layer().typeOf(column) instanceof DecimalType given)) {
      return new NumberForm(Objects.requireNonNullElse(asked, DataTypes.DoubleType));
    }
    // Room for any longitude, or for the easting of zone 120 even in decimetres.
    int digits = plan.isAngle(axis) ? 3 : 10;
    int usual = Math.min(MOST_DIGITS - digits, Math.max(given.scale(), plan.isAngle(axis) ? 9 : 4));
    int scale = Objects.requireNonNullElse(plan.options().decimals(), usual);
    int whole = Math.max(digits, given.precision() - given.scale());
    return new NumberForm(DataTypes.createDecimalType(Math.min(MOST_DIGITS, whole + scale), scale));
  }

  private record NumberForm(DataType type) implements CoordinateForm {
    @Override
    public Cells store(Doubles values, Cells given, int size) {
      return type instanceof DecimalType decimal
          ? row -> values.absent[row] != 0 ? null : toDecimal(values.values[row], decimal)
          : values;
    }

    private static Decimal toDecimal(double value, DecimalType type) {
      Decimal decimal = Decimal.apply(BigDecimal.valueOf(value));
      if (!decimal.changePrecision(type.precision(), type.scale())) {
        throw JobException.refused(
            "The converted coordinate "
                + Numbers.plain(value)
                + " does not fit "
                + type.sql()
                + ". Give it more digits in --types.");
      }
      return decimal;
    }
  }

  @Override
  public Sink sink(OutputPlan plan, OutputColumns columns, Staging staging) {
    return ParquetSink.ofOutput(plan, columns, staging);
  }

  /**
   * For a table of the report, whose files have no ending, so that no reader takes them for data.
   */
  public static Sink reportTable(StructType schema, Staging staging) {
    return ParquetSink.ofReport(schema, staging);
  }

  @Override
  public Optional<String> obstacleToRewriting(OutputPlan plan) {
    if (!(plan.layer() instanceof ParquetLayer layer)) {
      return Optional.of("the input is not Parquet");
    }
    List<String> partitions = InputFile.partitionColumns(layer.files());
    if (!partitions.isEmpty()
        && (plan.feedsTable()
            || plan.layout() != Layout.KEEP
            || InputFile.directoryColumns(layer.files()).isEmpty()
            || !Collections.disjoint(partitions, layer.tileColumns())
            || plan.options().renames().keySet().stream().anyMatch(new Headers(partitions)::has))) {
      return Optional.of("partition directories become columns");
    }
    List<String> stored = layer.names().subList(0, layer.names().size() - partitions.size());
    List<Integer> examined =
        plan.examined().stream().filter(column -> column < stored.size()).toList();
    if (examined.stream()
        .anyMatch(column -> layer.typeOf(column).typeName().startsWith("timestamp"))) {
      return Optional.of("the key holds a timestamp");
    }
    return layer.columns().common().filter(type -> Splicer.namesOf(type).equals(stored)).isPresent()
            && layer.decodes(examined)
            && examined.containsAll(plan.convertedColumns())
        ? Optional.empty()
        : Optional.of(
            "the files store a column in different ways, or the coordinates are unsigned");
  }

  @Override
  public Rewriter rewriter(
      OutputPlan plan, OutputColumns columns, Sink sink, Staging rejects, long splitBytes) {
    return Splicer.of(plan, columns, (ParquetSink) sink, rejects, splitBytes);
  }
}
