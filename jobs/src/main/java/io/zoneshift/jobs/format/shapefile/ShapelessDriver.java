package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.Components.SHP;

import io.zoneshift.jobs.format.Delivery;
import io.zoneshift.jobs.format.Driver;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Companions;
import io.zoneshift.jobs.storage.Storage;
import org.apache.hadoop.fs.Path;

/** Refuses what only comes close to a Shapefile, and would otherwise be taken for bad text. */
public final class ShapelessDriver implements Driver {
  @Override
  public boolean recognises(Storage storage, Path file) {
    return file.getName().matches("(?is).*\\.(dbf|shx|zip)");
  }

  @Override
  public Layer open(Delivery delivery) {
    InputFile file = delivery.files().get(0);
    throw JobException.refused(
        ShapefileDriver.ZIPPED.claims(file.path().getName())
            ? file.shown() + " is no zip that holds a Shapefile. Unpack it, and name its files."
            : "%s is a companion of a Shapefile, and holds no shapes. Name %s, if you have it."
                .formatted(file.shown(), Storage.show(Companions.named(file.path(), SHP))));
  }
}
