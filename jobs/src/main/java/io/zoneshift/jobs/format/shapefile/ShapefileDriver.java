package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.ByteFields.bigEndianAt;
import static io.zoneshift.jobs.format.shapefile.Components.SHP;
import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.format.Delivery;
import io.zoneshift.jobs.format.OutputColumn;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputDriver;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.Rewriter;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Spool;
import io.zoneshift.jobs.format.Staging;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Companions;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.spelling.WktWriter;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.types.BinaryType;

/** Esri's Shapefile: a .shp with its companions, or a zip, in which each is a layer. */
public final class ShapefileDriver implements OutputDriver {
  public static final ShapefileDriver PLAIN = new ShapefileDriver(false);
  public static final ShapefileDriver ZIPPED = new ShapefileDriver(true);

  private static final String ZIP = ".zip";
  private static final Pattern UNFIT_IN_NAME = Pattern.compile("[/\\\\:*?\"<>|\\p{Cntrl}]|^\\.|^$");

  private final boolean zipped;

  private ShapefileDriver(boolean zipped) {
    this.zipped = zipped;
  }

  @Override
  public boolean recognises(Storage storage, Path file) throws IOException {
    byte[] head = storage.head(file, Integer.BYTES);
    boolean whole = head.length == Integer.BYTES;
    if (!zipped) {
      // A .shx and some indexes begin in the same way.
      return claims(file.getName())
          || (whole
              && bigEndianAt(head, 0) == ShapeTotals.FILE_CODE
              && !file.getName().matches("(?is).*\\.(shx|sbn|sbx)"));
    }
    if (!whole || head[0] != 'P' || head[1] != 'K' || head[2] >= ' ') {
      return false;
    }
    try (ShapeArchive archive = ShapeArchive.open(storage, file, null)) {
      return archive.names.stream().anyMatch(name -> Components.endsIn(name, SHP));
    } catch (JobException damaged) {
      return claims(file.getName());
    }
  }

  @Override
  public Companions companions(String name) {
    return !zipped && claims(name) ? Components.COMPANIONS : Companions.NONE;
  }

  @Override
  public List<String> layers(Delivery delivery) throws IOException {
    return zipped ? layersOf(contents(delivery)) : List.of();
  }

  /** The Shapefiles of each zip. */
  private static List<Map<String, Components>> contents(Delivery delivery) throws IOException {
    List<Map<String, Components>> all = new ArrayList<>();
    for (InputFile file : delivery.files()) {
      try (ShapeArchive archive =
          ShapeArchive.open(
              delivery.cluster().storage(), file.path(), delivery.options().encoding())) {
        ShapeArchive.ZipListing contents = archive.contents(file);
        Map<String, Components> layers = contents.shapefiles();
        if (layers.isEmpty()) {
          throw JobException.refused(file.shown() + " holds no Shapefile. Move it away.");
        }
        all.add(layers);
        List<String> doubtful = contents.doubtful();
        if (!doubtful.isEmpty()) {
          delivery
              .warnings()
              .accept(
                  "The names in %s are not UTF-8, and are taken for %s: '%s'. If that is wrong, give --encoding, or unpack it yourself."
                      .formatted(
                          file.shown(), archive.charset.name(), String.join("', '", doubtful)));
        }
        Set<String> others = contents.others();
        if (!others.isEmpty()) {
          delivery
              .warnings()
              .accept(
                  "Left out of %s, as they belong to no Shapefile: %s."
                      .formatted(file.shown(), String.join(", ", others)));
        }
      }
    }
    return all;
  }

  /** Zips that hold one Shapefile each are one layer, whatever they call it. */
  private static List<String> layersOf(List<Map<String, Components>> contents) {
    return contents.stream()
        .flatMap(own -> own.keySet().stream())
        .distinct()
        .limit(contents.stream().allMatch(own -> own.size() == 1) ? 1 : Long.MAX_VALUE)
        .toList();
  }

  @Override
  public Layer open(Delivery delivery) throws IOException {
    if (!zipped) {
      return ShapefileLayer.of(
          delivery, Optional.empty(), ShapefileScan.of(plainComponents(delivery), delivery));
    }
    List<Map<String, Components>> contents = contents(delivery);
    List<String> layers = layersOf(contents);
    String name = delivery.chooseLayer(layers, layers);
    List<Components> chosen =
        contents.stream()
            .flatMap(
                own ->
                    layers.size() == 1 ? own.values().stream() : Stream.ofNullable(own.get(name)))
            .toList();
    return ShapefileLayer.of(delivery, Optional.of(name), ShapefileScan.of(chosen, delivery));
  }

  private static List<Components> plainComponents(Delivery delivery) throws IOException {
    Storage storage = delivery.cluster().storage();
    Map<Path, Components.Neighbours> folders = new HashMap<>();
    List<Components> all = new ArrayList<>();
    for (InputFile file : delivery.files()) {
      Path folder = file.path().getParent();
      if (!PLAIN.recognises(storage, file.path())) {
        throw JobException.refused(
            file.shown() + " is no Shapefile. Name the others alone, as with --input '*.shp'.");
      }
      if (!folders.containsKey(folder)) {
        List<String> names =
            storage.list(folder).stream()
                .filter(FileStatus::isFile)
                .map(own -> own.getPath().getName())
                .toList();
        folders.put(folder, new Components.Neighbours(names));
      }
      all.add(requireNonNull(folders.get(folder)).of(file, null, file.path().getName()));
    }
    return all;
  }

  @Override
  public List<String> formats() {
    return List.of(ShapefileLayer.FORMAT, "shapefile");
  }

  @Override
  public boolean claims(String output) {
    return Components.endsIn(output, zipped ? ZIP : SHP);
  }

  @Override
  public boolean needsGeometry() {
    return true;
  }

  @Override
  public boolean holdsLayers() {
    return zipped;
  }

  @Override
  public Sink sink(OutputPlan plan, OutputColumns columns, Staging staging) {
    String name = plan.options().name();
    JobException.requireUsage(
        claims(name), "The name of a Shapefile ends in .shp or .zip, and " + name + " does not.");
    OutputColumn geometry =
        columns.binaryGeometries().stream()
            .min(Comparator.comparingInt(OutputColumn::position))
            .orElseThrow();
    List<Integer> attributes = new ArrayList<>();
    for (int i = 0; i < columns.all().size(); i++) {
      OutputColumn column = columns.all().get(i);
      if (column.content() == OutputColumn.Content.BOX) {
        plan.notes()
            .accept("The column '" + column.name() + "' gives way to each shape's own box.");
      } else if (!column.equals(geometry)) {
        JobException.requireUsage(
            !(column.field().dataType() instanceof BinaryType
                && plan.convertedColumns().contains(column.source())),
            "A Shapefile has one geometry in a row, and '%s' would be another. Write GeoParquet."
                .formatted(column.name()));
        attributes.add(i);
      }
    }
    boolean copies = obstacleToRewriting(plan).isEmpty();
    ShapefileSink sink =
        new ShapefileSink(
            new Spool(staging),
            zipped ? entryOf(plan) : null,
            name.endsWith(".SHP"),
            columns.schema(),
            columns.all().indexOf(geometry),
            attributes,
            plan.embeddedCrs(WktWriter::esri).orElse(null),
            copies ? ShapefileCopy.of(plan, columns) : null);
    if (!copies) {
      PrintedTable.fieldsOf(sink.fields());
      if (plan.layer() instanceof ShapefileLayer layer
          && layer.first().index().type() == Shape.MULTIPATCH) {
        throw JobException.usage(
            "A MultiPatch stays one only where its records are copied, but %s. Write a GeoPackage or GeoParquet."
                .formatted(obstacleToRewriting(plan).orElseThrow()));
      }
    }
    return sink;
  }

  /** A Shapefile from a zip keeps its folder. */
  private static String entryOf(OutputPlan plan) {
    if (plan.options().layer() == null
        && plan.layer() instanceof ShapefileLayer layer
        && layer.first().components().zipped()) {
      return Components.stemOf(layer.first().components().name(SHP))
          .replace('\0', '_')
          .replaceAll("(^|(?<=/))(\\.?/)+", "");
    }
    String entry = UNFIT_IN_NAME.matcher(plan.outputLayer()).replaceAll("_");
    if (!entry.equals(plan.outputLayer())) {
      plan.notes()
          .accept(
              "No file can be called '%s', so the zip has that layer as '%s'."
                  .formatted(plan.outputLayer(), entry));
    }
    return entry;
  }

  @Override
  public Optional<String> obstacleToRewriting(OutputPlan plan) {
    return ShapefileCopy.obstacle(plan);
  }

  @Override
  public Rewriter rewriter(
      OutputPlan plan, OutputColumns columns, Sink sink, Sink rejects, long splitBytes) {
    return new ShapefileRewriter((ShapefileSink) sink, rejects);
  }
}
