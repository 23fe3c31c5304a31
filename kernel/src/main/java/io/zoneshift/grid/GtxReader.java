package io.zoneshift.grid;

import io.zoneshift.grid.GridHeader.HeightValues;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** Reads NOAA's GTX: a short header, and then metres as big-endian floats from the south-west. */
final class GtxReader {
  private static final int HEADER_BYTES = 40;
  private static final float NO_DATA = -88.8888f;
  // Publishers mark gaps with large numbers too, and PROJ draws the line here.
  private static final float MAX_METRES = 1000;

  private GtxReader() {}

  /** The format has no signature, so only a header that makes sense can show it. */
  static boolean isHeader(byte[] start) {
    if (start.length < HEADER_BYTES) {
      return false;
    }
    NodeLattice lattice = lattice(start);
    return lattice.isSound() && lattice.lonStep() > 0 && lattice.latStep() > 0;
  }

  static Grid read(InputStream in, GridBudget budget) throws IOException {
    byte[] header = new byte[HEADER_BYTES];
    new DataInputStream(in).readFully(header);
    GridDamage.require(isHeader(header), "its header");
    NodeLattice lattice = lattice(header);
    NodeValues values = new NodeValues(lattice, 1, budget);
    values.readAll(
        in,
        ByteOrder.BIG_ENDIAN,
        Float.BYTES,
        (records, start, component) -> {
          float metres = records.getFloat(start);
          return metres != NO_DATA && Math.abs(metres) <= MAX_METRES ? metres : Float.NaN;
        });
    // With a row or a column to spare, the header describes some other grid.
    int lineBytes = Math.min(lattice.columns(), lattice.rows()) * Float.BYTES;
    GridDamage.require(in.readNBytes(lineBytes).length < lineBytes, "its count of nodes");
    Subgrids subgrids = new Subgrids(List.of(values.toSubgrid()));
    return new Grid(
        new GridHeader(
            false, HeightValues.UNSTATED, false, null, null, null, null, null, subgrids.extent()),
        subgrids);
  }

  private static NodeLattice lattice(byte[] start) {
    ByteBuffer header = ByteBuffer.wrap(start);
    double south = header.getDouble();
    double west = header.getDouble();
    double latStep = header.getDouble();
    double lonStep = header.getDouble();
    int rows = header.getInt();
    return new NodeLattice(west, south, lonStep, latStep, header.getInt(), rows);
  }
}
