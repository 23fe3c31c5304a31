package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.OutputColumn;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.Rewriter;
import io.zoneshift.jobs.format.SiftedRows;
import io.zoneshift.jobs.format.Staging;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Rewrites the position of Parquet files, and passes their other columns on as bytes.
 *
 * @param examined the indexes of the input's columns that the converter reads
 * @param arrows those of its GeoArrow columns, which are always encoded afresh, and rejected as WKB
 * @param proved those of the output's columns that the proof reads back
 */
record Splicer(
    List<RowGroups> splits,
    StructType input,
    List<Integer> examined,
    List<Integer> arrows,
    OutputColumns columns,
    List<Integer> proved,
    ParquetSink sink,
    SplicedSchema output,
    ParquetSink rejectSink,
    SplicedSchema rejects)
    implements Rewriter {

  /** For an input whose files have common fields. */
  static Splicer of(
      OutputPlan output,
      OutputColumns columns,
      ParquetSink sink,
      Staging rejects,
      long splitBytes) {
    ParquetLayer layer = (ParquetLayer) output.layer();
    MessageType common = layer.columns().common().orElseThrow();
    List<OutputColumn> stored =
        columns.all().stream()
            .filter(column -> !columns.directories().contains(column.name()))
            .toList();
    List<Integer> arrows = layer.arrowColumns();
    MessageType converted =
        new MessageType(
            common.getName(),
            stored.stream()
                .map(
                    column ->
                        arrows.contains(column.source())
                            ? withIdOf(common.getType(column.source()), sink.typeOf(column.field()))
                            : typeOf(column, common))
                .toList());
    List<Type> rejected = new ArrayList<>();
    for (StructField field : columns.rejects().fields()) {
      boolean held = rejected.size() < common.getFieldCount() && !arrows.contains(rejected.size());
      rejected.add(
          held
              ? renamed(common.getType(rejected.size()), field.name())
              : FieldWriter.typeOf(field));
    }
    boolean known = layer.columns().foreign().isEmpty();
    // The copies that other libraries keep of the schema may name the old CRS.
    boolean likeInput =
        sink.geo() == null
            && layer.geo() == null
            && layer.footers().stream()
                .map(Footer::schema)
                .distinct()
                .allMatch(schema -> schema.type().getFields().equals(converted.getFields()));
    List<Integer> proved =
        stored.stream()
            .filter(
                column ->
                    column.content() != OutputColumn.Content.COPY
                        && ParquetSink.isProved(column.field()))
            .map(column -> columns.names().indexOf(column.name()))
            .toList();
    return new Splicer(
        RowGroups.cut(layer, splitBytes),
        layer.schema(),
        output.examined().stream().filter(column -> column < common.getFieldCount()).toList(),
        arrows,
        columns,
        proved,
        sink,
        new SplicedSchema(StoredSchema.of(converted), likeInput, known ? sink.declared() : null),
        ParquetSink.ofReport(columns.rejects(), rejects),
        new SplicedSchema(
            StoredSchema.of(new MessageType("spark_schema", rejected)),
            false,
            known ? List.of(columns.rejects().fields()) : null));
  }

  @Override
  public int splitCount() {
    return splits.size();
  }

  @Override
  public Written rewrite(Storage storage, int split, Function<Batch, SiftedRows> converter)
      throws IOException {
    return ParquetInput.read(
        storage,
        splits.get(split).file().path(),
        in -> {
          try (SplicedSplit work = new SplicedSplit(this, storage, split, in)) {
            return work.run(converter);
          }
        });
  }

  /** Only what was rewritten, with each row's place. */
  @Override
  public Digest readBack(Cluster cluster) throws IOException {
    return sink.readBack(cluster, proved.stream().map(columns.names()::get).toList(), true);
  }

  static List<String> namesOf(MessageType type) {
    return type.getFields().stream().map(Type::getName).toList();
  }

  /** A column that takes another's place keeps its id. */
  private static Type typeOf(OutputColumn column, MessageType common) {
    if (column.source() < 0) {
      return FieldWriter.typeOf(column.field());
    }
    Type given = common.getType(column.source());
    if (column.content() == OutputColumn.Content.COPY) {
      return given.getName().equals(column.name())
          ? given
          : edited(given, own -> own.setName(column.name()).unsetField_id());
    }
    // Blank text has no coordinate, but a number that can't be NULL always has one.
    boolean required =
        given.isRepetition(Type.Repetition.REQUIRED)
            && column.field().dataType().equals(DataTypes.DoubleType)
            && given.asPrimitiveType().getPrimitiveTypeName() != PrimitiveTypeName.BINARY;
    Type own =
        required
            ? Types.required(PrimitiveTypeName.DOUBLE).named(column.name())
            : FieldWriter.typeOf(column.field());
    return withIdOf(given, own);
  }

  private static Type withIdOf(Type given, Type own) {
    return given.getId() == null ? own : own.withId(given.getId().intValue());
  }

  private static Type renamed(Type field, String name) {
    return edited(field, own -> own.setName(name));
  }

  /** Parquet's types can be changed only in the footer's form. */
  private static Type edited(Type field, Consumer<SchemaElement> edit) {
    StoredSchema stored = StoredSchema.of(ParquetInput.alone(field));
    edit.accept(stored.elements().get(1));
    return stored.type().getType(0);
  }
}
