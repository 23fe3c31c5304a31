package io.zoneshift.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.zoneshift.crs.Datum;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/**
 * Writes a lattice of shifts in degrees as a binary NTv2 file. The format has no mark for a node
 * without a shift, so a ragged area becomes several subgrids side by side, which follow its edge.
 */
final class Ntv2Writer {
  private static final int RECORD = 16;
  private static final int HEADER_RECORDS = 11;
  private static final double SECONDS = 3600;
  private static final float UNKNOWN_ACCURACY = -1;
  private static final int BLOCKS_A_SIDE = 64;

  private final SampleLattice lattice;
  private final List<NodeRange> subgrids;
  private final ByteBuffer bytes;

  /** A rectangle of the lattice, by its first and last columns and rows. */
  private record NodeRange(int west, int south, int east, int north) {
    int count() {
      return (east - west + 1) * (north - south + 1);
    }

    /** In the format's order: from the south-east corner, westward. */
    IntStream nodes(SampleLattice lattice) {
      int width = east - west + 1;
      return IntStream.range(0, count())
          .map(i -> lattice.node(east - i % width, south + i / width));
    }
  }

  private Ntv2Writer(SampleLattice lattice) {
    this.lattice = lattice;
    NodeRange whole = new NodeRange(0, 0, lattice.columns(), lattice.rows());
    subgrids = isFilled(whole) ? List.of(whole) : strips();
    if (IntStream.range(0, lattice.nodes()).noneMatch(lattice::isSampled)) {
      throw ExportArea.unconverted();
    }
    while (!subgrids.stream().allMatch(this::isFilled)) {
      lattice.extend(false);
    }
    int records = subgrids.stream().mapToInt(range -> HEADER_RECORDS + range.count()).sum();
    bytes =
        ByteBuffer.allocate(RECORD * (HEADER_RECORDS + records + 1)).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Continues the lattice's values as far as the subgrids need. */
  static byte[] write(SampleLattice lattice, Datum from, Datum to) {
    Ntv2Writer writer = new Ntv2Writer(lattice);
    writer.overview(from, to);
    for (int i = 0; i < writer.subgrids.size(); i++) {
      writer.subgrid("GRID" + (i + 1), writer.subgrids.get(i));
    }
    writer.word("END");
    return writer.bytes.array();
  }

  private boolean isFilled(NodeRange range) {
    return range.nodes(lattice).allMatch(lattice::isKnown);
  }

  /** Each run, from west to east, of small blocks that have a shift somewhere. */
  private List<NodeRange> strips() {
    int wide = Math.max(2, lattice.columns() / BLOCKS_A_SIDE);
    int high = Math.max(2, lattice.rows() / BLOCKS_A_SIDE);
    List<NodeRange> strips = new ArrayList<>();
    for (int south = 0; south < lattice.rows(); south += high) {
      int north = Math.min(lattice.rows(), south + high);
      boolean joins = false;
      for (int west = 0; west < lattice.columns(); west += wide) {
        int east = Math.min(lattice.columns(), west + wide);
        // An edge may enter a block between its nodes, so the nodes around it count too.
        boolean needed =
            new NodeRange(west - 1, south - 1, east + 1, north + 1)
                .nodes(lattice)
                .anyMatch(node -> node >= 0 && lattice.isSampled(node));
        if (needed) {
          int start = joins ? strips.remove(strips.size() - 1).west : west;
          strips.add(new NodeRange(start, south, east, north));
        }
        joins = needed;
      }
    }
    return strips;
  }

  private void overview(Datum from, Datum to) {
    word("NUM_OREC").putLong(HEADER_RECORDS);
    word("NUM_SREC").putLong(HEADER_RECORDS);
    word("NUM_FILE").putLong(subgrids.size());
    text("GS_TYPE", "SECONDS");
    text("VERSION", "NTv2.0");
    text("SYSTEM_F", nameOf(from));
    text("SYSTEM_T", nameOf(to));
    axes("F", from);
    axes("T", to);
  }

  /** Eight letters hold few names, but every code. */
  private static String nameOf(Datum datum) {
    String letters = datum.name().replaceAll("[^A-Za-z0-9]", "").toUpperCase(Locale.ROOT);
    if (datum.isNamed() && !letters.isEmpty() && letters.length() <= RECORD / 2) {
      return letters;
    }
    return datum.isListed() ? "EPSG" + datum.code() : "UNKNOWN";
  }

  private void axes(String side, Datum datum) {
    word("MAJOR_" + side).putDouble(datum.ellipsoid().semiMajorAxis());
    word("MINOR_" + side).putDouble(datum.ellipsoid().semiMinorAxis());
  }

  /** Longitudes and their shifts are positive to the west. */
  private void subgrid(String name, NodeRange range) {
    text("SUB_NAME", name);
    text("PARENT", "NONE");
    text("CREATED", "");
    text("UPDATED", "");
    double south = SECONDS * lattice.north(range.south);
    double north = SECONDS * lattice.north(range.north);
    double east = -SECONDS * lattice.east(range.east);
    double west = -SECONDS * lattice.east(range.west);
    word("S_LAT").putDouble(south);
    word("N_LAT").putDouble(north);
    word("E_LONG").putDouble(east);
    word("W_LONG").putDouble(west);
    word("LAT_INC").putDouble((north - south) / (range.north - range.south));
    word("LONG_INC").putDouble((west - east) / (range.east - range.west));
    word("GS_COUNT").putLong(range.count());
    range
        .nodes(lattice)
        .forEach(
            node ->
                bytes
                    .putFloat((float) (SECONDS * lattice.value(node, 1)))
                    .putFloat((float) (-SECONDS * lattice.value(node, 0)))
                    .putFloat(UNKNOWN_ACCURACY)
                    .putFloat(UNKNOWN_ACCURACY));
  }

  private void text(String name, String value) {
    word(name);
    word(value);
  }

  private ByteBuffer word(String text) {
    return bytes.put("%-8.8s".formatted(text).getBytes(US_ASCII));
  }
}
