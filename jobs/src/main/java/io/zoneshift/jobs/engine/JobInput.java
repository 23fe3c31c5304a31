package io.zoneshift.jobs.engine;

import io.zoneshift.jobs.drivers.Drivers;
import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import org.apache.hadoop.fs.Path;

/** Says what a run converts: what {@code --input} names, or a program's DataFrame. */
public sealed interface JobInput {
  /** What messages and the manifest call it. */
  String name();

  Source find(Cluster cluster, TextOptions options) throws IOException;

  /** Whether a path overlaps the place where it is sought, found or not. */
  boolean mayOverlap(Storage storage, Path other) throws IOException;

  /** A path, a glob or a table. The name is empty if the flag is missing. */
  record NamedInput(String name) implements JobInput {
    @Override
    public Source find(Cluster cluster, TextOptions options) throws IOException {
      return Drivers.source(cluster, "--input", name, options);
    }

    @Override
    public boolean mayOverlap(Storage storage, Path other) throws IOException {
      return Drivers.mayOverlap(storage, name, other);
    }
  }

  /** A DataFrame, which needs no finding. */
  record FrameInput(Source source) implements JobInput {
    @Override
    public String name() {
      return "(DataFrame)";
    }

    @Override
    public Source find(Cluster cluster, TextOptions options) {
      return source;
    }

    @Override
    public boolean mayOverlap(Storage storage, Path other) throws IOException {
      for (Path place : source.places()) {
        if (storage.overlap(other, place)) {
          return true;
        }
      }
      return false;
    }
  }
}
