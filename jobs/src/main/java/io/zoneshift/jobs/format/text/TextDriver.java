package io.zoneshift.jobs.format.text;

import io.zoneshift.jobs.format.CoordinateDigits;
import io.zoneshift.jobs.format.CoordinateForm;
import io.zoneshift.jobs.format.Delivery;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputDriver;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Spool;
import io.zoneshift.jobs.format.Staging;
import io.zoneshift.jobs.heading.Captions;
import io.zoneshift.jobs.heading.TableNames;
import io.zoneshift.jobs.layer.EmptyLayer;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.position.PointColumns;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.DataTypes;

/**
 * Delimited text, in which every cell stays text. Spark's own reader would turn bad rows into
 * nulls, drop extra fields and replace bytes that it can't decode. An output is one file.
 */
public final class TextDriver implements OutputDriver {
  // Text takes several times longer to read than Parquet does, so its splits are smaller.
  private static final int SPLITS_PER_TASK = 8;

  /** Whatever no other format recognises. */
  @Override
  public boolean recognises(Storage storage, Path file) {
    return true;
  }

  @Override
  public Layer open(Delivery delivery) throws IOException {
    List<InputFile> files = delivery.files();
    long splitBytes = Math.max(1, delivery.cluster().splitBytes() / SPLITS_PER_TASK);
    List<TextIndex> all = TextIndex.scan(delivery, splitBytes);
    List<TextIndex> filled =
        all.stream().filter(index -> !index.shape().names().isEmpty() || index.rows() > 0).toList();
    if (filled.isEmpty()) {
      return new EmptyLayer(List.of());
    }
    TextShape first = filled.get(0).shape();
    for (TextIndex index : filled) {
      TableNames.requireSame(
          index.file().shown(), index.shape().names(), filled.get(0).file().shown(), first.names());
    }
    filled.stream()
        .filter(index -> !index.shape().footer().isEmpty())
        .map(index -> Captions.footerWarning(index.shape().footer(), index.file().shown()))
        .forEach(delivery.warnings());

    List<String> header =
        first.names().isEmpty() ? TableNames.placeholders(first.pattern().width()) : first.names();
    return new TextLayer(
        files,
        filled,
        InputFile.schemaOf(files, header, i -> DataTypes.StringType),
        delivery.tileColumnsAmong(header),
        all.stream().mapToLong(TextIndex::blankLines).sum());
  }

  @Override
  public List<String> formats() {
    return List.of("csv", "cass");
  }

  @Override
  public boolean claims(String output) {
    return output.matches("(?is).*\\.(csv|tsv|txt|asc|dat)(\\.gz)?");
  }

  @Override
  public boolean hasTypes() {
    return false;
  }

  @Override
  public CoordinateForm coordinateForm(OutputPlan plan, PointColumns points, int axis) {
    return CoordinateDigits.of(plan, points, axis);
  }

  @Override
  public Sink sink(OutputPlan plan, OutputColumns columns, Staging staging) {
    TextLayer source = plan.layer() instanceof TextLayer text ? text : null;
    Boolean asked = plan.options().escapeFormulas();
    if (source != null && asked == null) {
      source
          .firstFormula()
          .map(
              "%s has a cell that a spreadsheet would run as a formula. It is left as it came; --escape-formulas makes such cells harmless."
                  ::formatted)
          .ifPresent(plan.warnings());
    }
    TextShape shape = new OutputShape(plan).of(source == null ? null : source.shape());
    return new TextSink(
        new Spool(staging),
        shape,
        columns.schema(),
        1 + Collections.max(plan.convertedColumns()),
        asked == null ? source == null : asked,
        source != null && source.isCounted() && !shape.title().isEmpty());
  }

  @Override
  public Optional<String> obstacleToRewriting(OutputPlan plan) {
    return Optional.of("the output is text");
  }
}
