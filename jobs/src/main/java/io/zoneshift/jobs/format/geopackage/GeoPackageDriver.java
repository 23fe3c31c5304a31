package io.zoneshift.jobs.format.geopackage;

import io.zoneshift.jobs.format.Delivery;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputDriver;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.Rewriter;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Spool;
import io.zoneshift.jobs.format.Staging;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Companions;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.apache.hadoop.fs.Path;

/** GeoPackage's tables of features and attributes. SQLite is loaded only once one is opened. */
public final class GeoPackageDriver implements OutputDriver {
  static final String FORMAT = "gpkg";

  private static final Companions JOURNALS =
      new Companions(List.of(".gpkg-wal", ".gpkg-journal"), List.of(".gpkg-shm"));

  /** By its name too, so that one which is cut short or encrypted is refused as what it is. */
  @Override
  public boolean recognises(Storage storage, Path file) throws IOException {
    return claims(file.getName())
        || Arrays.equals(storage.head(file, DatabaseFile.SIGNATURE.length), DatabaseFile.SIGNATURE);
  }

  @Override
  public Companions companions(String name) {
    return claims(name) ? JOURNALS : Companions.NONE;
  }

  private static <R> R consult(Delivery delivery, InputFile file, Function<Catalog, R> question)
      throws IOException {
    Storage storage = delivery.cluster().storage();
    DatabaseFile own = new DatabaseFile(file.uri());
    own.requireWhole(storage);
    try (Database database = own.open(storage)) {
      return question.apply(new Catalog(database));
    }
  }

  /** Those of every file, so that none is passed over. */
  @Override
  public List<String> layers(Delivery delivery) throws IOException {
    List<String> all = new ArrayList<>();
    for (InputFile file : delivery.files()) {
      all.addAll(consult(delivery, file, Catalog::layers));
    }
    return all.stream().distinct().toList();
  }

  @Override
  public Layer open(Delivery delivery) throws IOException {
    List<InputFile> files = delivery.files();
    List<String> all = layers(delivery);
    List<String> rasters = consult(delivery, files.get(0), Catalog::rasters);
    String tiles =
        "%s has tiles or a coverage in '%s', which can't be converted"
            .formatted(files.get(0).shown(), String.join("', '", rasters));
    String named = delivery.options().layer();
    if (!rasters.isEmpty() && (all.isEmpty() || (named != null && rasters.contains(named)))) {
      throw JobException.refused(tiles + ". Warp them with a raster tool, such as gdalwarp.");
    }
    String name = delivery.chooseLayer(all, consult(delivery, files.get(0), Catalog::features));
    if (!rasters.isEmpty() && name.equals(all.get(0))) {
      delivery
          .warnings()
          .accept(
              tiles
                  + ". They keep their own CRS in a GeoPackage of the whole file, and any other output lacks them.");
    }
    List<TableShape> shapes = new ArrayList<>();
    for (InputFile file : files) {
      List<String> unlisted =
          name.equals(all.get(0)) ? consult(delivery, file, Catalog::unlisted) : List.of();
      if (!unlisted.isEmpty()) {
        delivery
            .warnings()
            .accept(
                "%s has tables that gpkg_contents does not list: '%s'. Only a GeoPackage of that whole file keeps them."
                    .formatted(file.shown(), String.join("', '", unlisted)));
      }
      shapes.add(consult(delivery, file, catalog -> shapeIn(catalog, name, file, delivery)));
      requireAlike(shapes.get(0), shapes.get(file.number()), files.get(0), file);
    }
    return TableScan.of(delivery, shapes);
  }

  private static TableShape shapeIn(
      Catalog catalog, String name, InputFile file, Delivery delivery) {
    if (!catalog.layers().contains(name)) {
      throw JobException.refused(
          "%s lacks the layer '%s', which another file of the input has. Convert them one at a time, or as a tree with --format same."
              .formatted(file.shown(), name));
    }
    TableShape shape = catalog.shapeOf(name);
    catalog
        .epochOf(shape.srsId())
        .ifPresent(
            epoch ->
                delivery
                    .warnings()
                    .accept(
                        "The coordinates of '%s' are of the epoch %s, which the output does not record. A shift that depends on time takes it from --epoch."
                            .formatted(name, epoch)));
    return shape;
  }

  private static void requireAlike(
      TableShape one, TableShape other, InputFile first, InputFile file) {
    boolean sameColumns =
        one.names().equals(other.names()) && one.declaredKinds().equals(other.declaredKinds());
    if (!sameColumns || !GeometryColumn.isSame(one.crs(), other.crs())) {
      throw JobException.refused(
          "The layer '%s' has different %s in %s and %s. Convert them one at a time, or as a tree with --format same."
              .formatted(
                  one.name(), sameColumns ? "CRSs" : "columns", first.shown(), file.shown()));
    }
  }

  @Override
  public List<String> formats() {
    return List.of(FORMAT, "geopackage");
  }

  @Override
  public boolean claims(String output) {
    return output.toLowerCase(Locale.ROOT).endsWith(".gpkg");
  }

  @Override
  public boolean needsGeometry() {
    return true;
  }

  @Override
  public boolean holdsLayers() {
    return true;
  }

  @Override
  public Sink sink(OutputPlan plan, OutputColumns columns, Staging staging) {
    return new GeoPackageSink(new TableDesigner(plan, columns).design(), new Spool(staging));
  }

  @Override
  public Optional<String> obstacleToRewriting(OutputPlan plan) {
    return TableDesigner.obstacleToKeeping(plan);
  }

  @Override
  public Rewriter rewriter(
      OutputPlan plan, OutputColumns columns, Sink sink, Sink rejects, long splitBytes) {
    return new GeoPackageRewriter(
        ((GeoPackageLayer) plan.layer()).ranges(), plan.examined(), (GeoPackageSink) sink, rejects);
  }
}
