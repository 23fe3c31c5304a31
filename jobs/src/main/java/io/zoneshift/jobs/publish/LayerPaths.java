package io.zoneshift.jobs.publish;

import io.zoneshift.jobs.format.Staging;
import org.apache.hadoop.fs.Path;

/**
 * Says where one layer of a run is staged.
 *
 * @param data the output, or a file of it
 * @param rejects the layer's own table of them
 * @param tiles the run's table, to which the layer adds the part of its number
 */
public record LayerPaths(Path data, Path rejects, Path tiles, Path scratch, int number) {
  /** For what is to lie at one of its paths. */
  public Staging staging(Path path) {
    return new Staging(path, scratch);
  }
}
