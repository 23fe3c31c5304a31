package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.Components.DBF;

import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.storage.Storage;
import java.io.DataInput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.apache.commons.io.IOUtils;
import org.jspecify.annotations.Nullable;

/** Makes a .dbf of the input's own records, copied as bytes. A part has the number of each. */
final class CopiedTable implements AttributeTable {
  private final Storage storage;
  private final ShapefileCopy copy;
  private @Nullable Shapefile source;
  private @Nullable OpenComponents open;

  CopiedTable(Storage storage, ShapefileCopy copy) {
    this.storage = storage;
    this.copy = copy;
  }

  @Override
  public int totalsBytes() {
    return 0;
  }

  @Override
  public void addTotals(DataInput totals) {
    // The input's header says all.
  }

  @Override
  public Optional<DbfHeader> header() {
    return Optional.ofNullable(copy.header());
  }

  @Override
  public Optional<String> codePage() {
    return Optional.ofNullable(copy.codePage());
  }

  @Override
  public int write(Written.Part from, int number, ByteWindow part, long position, OutputStream dbf)
      throws IOException {
    Shapefile own = copy.splits().get(from.split()).shapefile();
    if (open == null || !own.equals(source)) {
      close();
      source = own;
      open = new OpenComponents(storage, own.components());
    }
    DbfHeader header = own.table();
    if (header != null) {
      ByteWindow table = open.window(DBF);
      int at = table.show(header.positionOf(number), header.recordBytes());
      dbf.write(table.bytes, at, header.recordBytes());
    }
    return 0;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(open);
  }
}
