package io.zoneshift.jobs.engine;

import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.definition.Outline;
import io.zoneshift.geometry.Figure;
import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.runner.Cluster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;

/**
 * Reads files of definitions, and lets {@code --area} also name a binary format, such as a
 * Shapefile, that only a driver reads.
 */
record AreaFiles(DefinitionFiles files, Cluster cluster) implements DefinitionFiles {
  private static final int SIGNATURE_BYTES = 4096;

  @Override
  public InputStream open(String path) throws IOException {
    return files.open(path);
  }

  @Override
  public Outline outline(String reference) {
    byte[] content = files.read(reference, MAX_OUTLINE_BYTES);
    boolean text =
        IntStream.range(0, Math.min(content.length, SIGNATURE_BYTES))
            .noneMatch(i -> content[i] == 0);
    DefinitionFiles inMemory = path -> new ByteArrayInputStream(content);
    return text ? inMemory.outline(reference) : Uncheck.get(() -> ofLayer(reference));
  }

  private Outline ofLayer(String reference) throws IOException {
    Layer layer = Drivers.openQuietly(cluster, "--area", reference.substring(1));
    if (layer.geometries().isEmpty()) {
      return new Outline(List.of(), null);
    }
    GeometryColumn geometry = layer.geometries().get(0);
    List<Outline.Ring> rings = new ArrayList<>();
    Figure figure = new Figure();
    layer.readWhile(
        cluster,
        batch -> {
          Cells cells = batch.columns().get(layer.names().indexOf(geometry.name()));
          for (int row = 0; row < batch.size(); row++) {
            if (cells.get(row) instanceof byte[] wkb && figure.read(wkb, false)) {
              rings.addAll(figure.rings());
            }
          }
          return true;
        });
    return new Outline(rings, geometry.binding() ? geometry.crs() : null);
  }
}
