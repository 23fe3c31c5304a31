package io.zoneshift.jobs.splice;

import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.parquet.Footer;
import io.zoneshift.jobs.parquet.ParquetColumns;
import io.zoneshift.jobs.parquet.ParquetInput;
import io.zoneshift.jobs.parquet.ParquetOutput;
import io.zoneshift.jobs.parquet.StoredSchema;
import io.zoneshift.jobs.runtime.Storage;
import io.zoneshift.jobs.survey.Tally;
import io.zoneshift.spark.catalyst.Registry;
import java.io.EOFException;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.ParquetRuntimeException;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Turns a piece into a file of the output.
 *
 * @param stored the names of the columns that the input's files hold between them
 * @param names the output's names of the coordinates
 * @param tileColumns ours; those that the input lacks are added at the end
 */
public record Splicer(
    PieceScanner scanner,
    List<String> stored,
    List<String> names,
    List<String> tileColumns,
    SplicedSchema output,
    SplicedSchema rejects,
    Folders folders)
    implements Serializable {

  /** Where a run stages its output and its rejects, and keeps drafts. */
  public record Folders(URI data, URI rejects, URI scratch) implements Serializable {}

  /**
   * For an input whose files have common fields.
   *
   * @param output the columns of the output, the input's first
   * @param rejects the same of the rejects
   */
  public static Splicer of(
      Input input,
      PieceScanner scanner,
      StructType output,
      List<String> tileColumns,
      StructType rejects,
      Folders folders) {
    SparkSession spark = input.rows().sparkSession();
    ParquetColumns columns = ParquetColumns.of(spark, input.footers());
    MessageType common = columns.common().orElseThrow();
    StructType inFiles =
        new StructType(
            Stream.of(output.fields())
                .filter(field -> !input.partitionColumns().contains(field.name()))
                .toArray(StructField[]::new));
    List<String> names =
        scanner.coordinates().stream()
            .map(name -> output.fieldNames()[input.names().indexOf(name)])
            .toList();
    MessageType converted = converted(common, scanner.coordinates(), names, tileColumns);
    boolean known = columns.foreign().isEmpty();
    return new Splicer(
        scanner,
        common.getFields().stream().map(Type::getName).toList(),
        names,
        tileColumns,
        new SplicedSchema(
            StoredSchema.of(converted),
            input.footers().stream()
                .map(Footer::schema)
                .distinct()
                .allMatch(schema -> schema.type().getFields().equals(converted.getFields())),
            known ? inFiles.json() : null),
        new SplicedSchema(
            StoredSchema.of(rejected(common, Registry.parquetSchema(spark, rejects))),
            false,
            known ? rejects.json() : null),
        folders);
  }

  private static MessageType converted(
      MessageType given, List<String> coordinates, List<String> names, List<String> tileColumns) {
    List<Type> fields = new ArrayList<>();
    for (Type field : given.getFields()) {
      int axis = coordinates.indexOf(field.getName());
      Type own =
          axis >= 0
              ? Types.primitive(PrimitiveTypeName.DOUBLE, field.getRepetition())
                  .named(names.get(axis))
              : tileColumns.contains(field.getName()) ? tile(field.getName()) : field;
      fields.add(field.getId() == null ? own : own.withId(field.getId().intValue()));
    }
    tileColumns.stream()
        .filter(name -> !given.containsField(name))
        .map(Splicer::tile)
        .forEach(fields::add);
    return new MessageType(given.getName(), fields);
  }

  private static Type tile(String name) {
    return Types.optional(PrimitiveTypeName.INT64).named(name);
  }

  /** The rejects' columns, with the given ones stored as they are given. */
  private static MessageType rejected(MessageType given, MessageType rejects) {
    List<Type> fields = new ArrayList<>(rejects.getFields());
    for (int i = 0; i < given.getFieldCount(); i++) {
      StoredSchema field = StoredSchema.of(new MessageType("field", given.getType(i)));
      // Parquet's types can be renamed only in this form.
      field.elements().get(1).setName(rejects.getFieldName(i));
      fields.set(i, field.type().getType(0));
    }
    return new MessageType(rejects.getName(), fields);
  }

  public void splice(Storage storage, Piece piece, Tally tally) throws IOException {
    Path folder =
        piece.file().partitionFolders().stream()
            .reduce(new Path(folders.data()), Storage::child, (one, other) -> other);
    MessageType schema = output.stored().type();
    try (ParquetInput in = new ParquetInput(storage, piece.file().path());
        ParquetOutput out =
            new ParquetOutput(
                storage,
                new Path(folders.scratch()),
                new Path(folder, piece.outputName()),
                schema);
        SetAside aside = new SetAside(this, storage, piece, in)) {
      RowPlaces places = new RowPlaces(piece.outputName());
      for (int group = piece.firstGroup(); group < piece.endGroup(); group++) {
        if (in.groups().get(group).getRowCount() > 0) {
          new GroupSplice(this, in, group, out, schema).run(tally, places, aside);
        }
      }
      aside.commit();
      out.commit(output.metadata(in), in.createdBy());
    } catch (ParquetRuntimeException | EOFException e) {
      throw Footer.damaged(piece.file().path(), e);
    }
    tally.breakRun();
  }
}
