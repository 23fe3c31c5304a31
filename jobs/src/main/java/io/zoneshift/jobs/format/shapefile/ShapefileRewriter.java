package io.zoneshift.jobs.format.shapefile;

import static java.util.Objects.requireNonNull;

import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.Rewriter;
import io.zoneshift.jobs.format.SiftedRows;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.function.Function;

/**
 * Moves the vertices of a Shapefile's records, and leaves all else in them as it is.
 *
 * @param sink has the input as its {@link ShapefileCopy}
 */
record ShapefileRewriter(ShapefileSink sink, Sink rejects) implements Rewriter {
  private ShapefileCopy copy() {
    return requireNonNull(sink.copy());
  }

  @Override
  public int splitCount() {
    return copy().splits().size();
  }

  @Override
  public Written rewrite(Storage storage, int split, Function<Batch, SiftedRows> converter)
      throws IOException {
    try (ShapeBatches reader = copy().splits().get(split).open(storage);
        ShapePart part = new ShapePart(sink.spool().create(storage, split));
        Sink.SplitWriter rejected = rejects.open(storage, split)) {
      for (Batch batch; (batch = reader.next()) != null; ) {
        SiftedRows sifted = converter.apply(batch);
        if (sifted.accepted().size() > 0) {
          write(reader, sifted, part);
        }
        if (sifted.rejected().size() > 0) {
          rejected.write(sifted.rejected());
        }
      }
      rejected.commit();
      return part.commit(new byte[0]).asCopied();
    }
  }

  private void write(ShapeBatches reader, SiftedRows sifted, ShapePart part) throws IOException {
    part.begin(sifted.accepted());
    Cells geometries = sifted.accepted().columns().get(sink.geometry());
    WkbToShape encoder = new WkbToShape();
    int[] rejected = sifted.rejectedRows();
    for (int accepted = 0, skipped = 0; accepted < sifted.accepted().size(); accepted++) {
      while (skipped < rejected.length && rejected[skipped] == accepted + skipped) {
        skipped++;
      }
      int row = accepted + skipped;
      byte[] converted = (byte[]) geometries.get(accepted);
      Shape shape = reader.moved(row, converted);
      part.add(
          shape == null ? ofSameType(encoder.encode(converted)) : shape,
          reader.recordOf(row),
          reader.hashOfCells(row));
    }
  }

  private Shape ofSameType(Shape shape) {
    if (shape.type != Shape.NULL && shape.type != copy().type()) {
      throw JobException.refused(
          "A correction gives a %s to a Shapefile of the type %s. Correct it with that type."
              .formatted(Shape.nameOf(shape.type), Shape.nameOf(copy().type())));
    }
    return shape;
  }

  @Override
  public Digest readBack(Cluster cluster) throws IOException {
    return sink.readBack(cluster, Written.NOTHING);
  }
}
