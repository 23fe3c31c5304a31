package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.Components.DBF;
import static io.zoneshift.jobs.format.shapefile.Components.SHP;
import static io.zoneshift.jobs.format.shapefile.Components.SHX;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.LocalFiles;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Spool;
import io.zoneshift.jobs.format.SpooledLayer;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Companions;
import io.zoneshift.jobs.storage.Storage;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Writes one Shapefile. Its headers and the widths of its fields depend on every row, so the splits
 * stage {@link ShapePart}s, and those are joined.
 *
 * @param entry its path in a zip, without an ending; null if it is not zipped
 * @param geometry the index of the output's column that gives the shapes
 * @param attributes the indexes of those that become fields
 * @param prj null if no CRS is named
 * @param copy set if a {@link ShapefileRewriter} may stage the parts
 */
record ShapefileSink(
    Spool spool,
    @Nullable String entry,
    boolean upperCase,
    StructType schema,
    int geometry,
    List<Integer> attributes,
    @Nullable String prj,
    @Nullable ShapefileCopy copy)
    implements Sink {

  /** Creates the file with an ending. */
  interface ComponentOutput {
    OutputStream create(String ending) throws IOException;
  }

  @Override
  public String format() {
    return ShapefileLayer.FORMAT;
  }

  List<StructField> fields() {
    return attributes.stream().map(i -> schema.fields()[i]).toList();
  }

  @Override
  public SplitWriter open(Storage storage, int split) throws IOException {
    PrintedTable table = new PrintedTable(fields());
    ShapePart part = new ShapePart(spool.create(storage, split));
    WkbToShape encoder = new WkbToShape();
    byte[] cells = new byte[attributes.size() * (1 + NewDbfField.MOST_WIDTH)];
    return new SplitWriter() {
      @Override
      public void write(Batch rows) throws IOException {
        OutputStream out = part.begin(rows);
        List<Cells> columns = rows.columns(attributes);
        Cells geometries = rows.columns().get(geometry);
        for (int row = 0; row < rows.size(); row++) {
          int length = table.print(columns, row, rows.origin(row), cells);
          part.add(
              encoder.encode((byte[]) geometries.get(row)),
              length,
              PrintedTable.hashOf(cells, length));
          out.write(cells, 0, length);
        }
        // Mixed types are refused as soon as they show.
        part.totals().commonType();
      }

      @Override
      public Written commit() throws IOException {
        return part.commit(table.totals());
      }

      @Override
      public void close() throws IOException {
        part.close();
      }
    };
  }

  /** Null unless the parts hold the input's own records. */
  private @Nullable ShapefileCopy copyIn(Written written) {
    return written.copiedRows() == written.digest().rows() ? copy : null;
  }

  private String spelled(String ending) {
    return upperCase ? ending.toUpperCase(Locale.ROOT) : ending;
  }

  @Override
  public Completed complete(Storage storage, Written written) throws IOException {
    if (entry != null) {
      List<String> notes = new ArrayList<>();
      completeAll(storage, List.of(new SpooledLayer(this, written, notes::add)));
      return new Completed(null, notes);
    }
    Path main = spool.staging().path();
    CRC32C checksum = new CRC32C();
    List<String> notes =
        join(
            storage,
            written,
            ending ->
                ending.equals(SHP)
                    ? new CheckedOutputStream(storage.create(main), checksum)
                    : storage.create(Companions.named(main, spelled(ending))));
    return new Completed(checksum.getValue(), notes);
  }

  @Override
  public void completeAll(Storage storage, List<SpooledLayer> layers) throws IOException {
    if (entry == null) {
      Sink.super.completeAll(storage, layers);
    } else {
      LocalFiles.edit(storage, spool.staging().path(), file -> pack(storage, layers, file));
    }
  }

  /** Java's file system for zips lets the three files of a layer be written at once. */
  private static void pack(Storage storage, List<SpooledLayer> layers, File file)
      throws IOException {
    try (FileSystem zip =
        FileSystems.newFileSystem(file.toPath(), Map.of("create", true, "useTempFile", true))) {
      for (SpooledLayer layer : layers) {
        layer.perform(() -> ((ShapefileSink) layer.sink()).addTo(zip, storage, layer.written()));
      }
    }
  }

  private List<String> addTo(FileSystem zip, Storage storage, Written written) throws IOException {
    java.nio.file.Path main = zip.getPath("/" + entry + SHP);
    JobException.requireUsage(
        !Files.exists(main),
        "Two layers would be '" + entry + "' in the zip. Choose one with --layer.");
    Files.createDirectories(main.getParent());
    return join(storage, written, ending -> Files.newOutputStream(zip.getPath(entry + ending)));
  }

  /** Writes the layer's files, and gives notes for the summary. */
  private List<String> join(Storage storage, Written written, ComponentOutput output)
      throws IOException {
    ShapefileCopy copied = copyIn(written);
    try (AttributeTable table =
        copied == null ? new PrintedTable(fields()) : new CopiedTable(storage, copied)) {
      new PartJoiner(storage, this, written, table, copied).write(output);
      return table.notes();
    }
  }

  @Override
  public Digest readBack(Cluster cluster, Written written) throws IOException {
    Path main = spool.staging().path();
    Map<String, String> names = new HashMap<>();
    for (String ending : List.of(SHP, SHX, DBF)) {
      if (!ending.equals(DBF) || copy == null || copy.header() != null) {
        Path plain = ending.equals(SHP) ? main : Companions.named(main, spelled(ending));
        names.put(ending, entry == null ? plain.getName() : entry + ending);
      }
    }
    InputFile file = new InputFile(0, spool.staging().uri(), main.getName(), 0, 0, Map.of());
    Components components = new Components(file, entry == null ? null : UTF_8.name(), names);
    return ShapefileProof.digest(cluster, components, copyIn(written) != null, attributes.size());
  }
}
