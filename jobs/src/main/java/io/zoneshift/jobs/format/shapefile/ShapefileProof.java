package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.Components.DBF;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Reads a written Shapefile back, and sums the {@link RecordHash} of each record.
 *
 * @param table null if it has no .dbf
 * @param copied whether the records of its .dbf are the input's own bytes
 * @param printed otherwise, how many of its fields are the output's columns
 */
record ShapefileProof(ShapeIndex index, @Nullable DbfHeader table, boolean copied, int printed)
    implements Serializable {
  private static final int RECORDS_PER_TASK = 1 << 17;

  static Digest digest(Cluster cluster, Components components, boolean copied, int printed)
      throws IOException {
    ShapeIndex index;
    DbfHeader table;
    try (OpenComponents open = new OpenComponents(cluster.storage(), components)) {
      index = ShapeIndex.read(components, open);
      table = components.has(DBF) ? DbfHeader.read(components, open.window(DBF)) : null;
    }
    if (table != null && table.records() != index.records()) {
      return new Digest(table.records(), 0);
    }
    ShapefileProof proof = new ShapefileProof(index, table, copied, printed);
    int step = components.zipped() ? Math.max(1, index.records()) : RECORDS_PER_TASK;
    return cluster
        .runner()
        .run(
            (index.records() + step - 1) / step,
            (storage, split) -> proof.digest(storage, split * step, step),
            Digest::plus)
        .orElse(Digest.EMPTY);
  }

  private Digest digest(Storage storage, int from, int count) throws IOException {
    try (OpenComponents open = new OpenComponents(storage, index.components())) {
      ShapeIndex.RecordCursor cursor = index.new RecordCursor(open);
      ByteWindow dbf = table == null ? null : open.window(DBF);
      DbfField[] fields =
          table == null
              ? new DbfField[0]
              : table.fields(ISO_8859_1).stream().limit(printed).toArray(DbfField[]::new);
      Shape shape = new Shape();
      RecordHash hash = new RecordHash();
      long rows = 0;
      long hashes = 0;
      for (int record = from; record < Math.min(index.records(), from + count); record++) {
        long cells = 0;
        if (table != null && dbf != null) {
          int at = dbf.show(table.positionOf(record), table.recordBytes());
          cells =
              copied
                  ? hash.ofCopied(dbf.bytes, at, table.recordBytes())
                  : hashOf(fields, dbf.bytes, at);
        }
        cursor.moveTo(record);
        if (shape.read(cursor.bytes(), cursor.start, cursor.length)) {
          rows++;
          hashes += hash.of(shape, cells);
        }
      }
      return new Digest(rows, hashes);
    }
  }

  private static long hashOf(DbfField[] fields, byte[] bytes, int record) {
    long cells = 0;
    for (DbfField field : fields) {
      cells = RecordHash.mixPrinted(cells, bytes, record + field.offset(), field.width());
    }
    return cells;
  }
}
