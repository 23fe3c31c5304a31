package io.zoneshift.shift;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import org.apache.commons.io.EndianUtils;

/**
 * Reads a binary NTv2 file of either byte order, gzipped or not. Memory grows only with the bytes
 * that have arrived, whatever a damaged header claims.
 */
final class Ntv2Reader {
  private static final int RECORD = 16;
  private static final int HEADER_RECORDS = 11;
  private static final int NODES_PER_READ = 4096;
  private static final int MAX_NODES = 1 << 29;
  private static final int MAX_DEPTH = 32;
  // Ten degrees: far above any real shift, and above those of grids made for tests.
  private static final double MAX_SHIFT_SECONDS = 36_000;
  private static final Map<String, Double> SECONDS_PER_UNIT =
      Map.of("SECONDS", 1.0, "MINUTES", 60.0, "DEGREES", 3600.0);

  /** A subgrid that waits for its children. */
  private record SubgridRecord(
      String name, String parent, Function<List<Subgrid>, Subgrid> withChildren) {}

  private final InputStream in;
  private final Map<String, List<SubgridRecord>> byParent = new HashMap<>();
  private ByteOrder order = ByteOrder.LITTLE_ENDIAN;

  private Ntv2Reader(InputStream in) {
    this.in = in;
  }

  /** Reads the stream to its end. An exception's message says what is wrong with the file. */
  static Grid read(InputStream file) throws IOException {
    BufferedInputStream in = new BufferedInputStream(file);
    in.mark(2);
    byte[] signature = Arrays.copyOf(in.readNBytes(2), 2);
    boolean gzipped =
        EndianUtils.readSwappedUnsignedShort(signature, 0) == GZIPInputStream.GZIP_MAGIC;
    in.reset();
    InputStream content = gzipped ? new GZIPInputStream(in) : in;
    Grid grid = new Ntv2Reader(content).grid();
    content.transferTo(OutputStream.nullOutputStream());
    in.transferTo(OutputStream.nullOutputStream());
    return grid;
  }

  private Grid grid() throws IOException {
    ByteBuffer header = ByteBuffer.wrap(in.readNBytes(HEADER_RECORDS * RECORD));
    if (header.limit() < HEADER_RECORDS * RECORD || !word(header, 0).equals("NUM_OREC")) {
      throw new IOException("it is not a binary NTv2 file (.gsb).");
    }
    order = header.getInt(value(0)) == HEADER_RECORDS ? ByteOrder.BIG_ENDIAN : order;
    header.order(order);
    int count = header.getInt(value(2));
    Double unit = SECONDS_PER_UNIT.get(word(header, value(3)));
    require(
        header.getInt(value(0)) == HEADER_RECORDS
            && header.getInt(value(1)) == HEADER_RECORDS
            && count > 0
            && unit != null,
        "its header");
    for (int i = 0; i < count; i++) {
      SubgridRecord entry = subgrid(requireNonNull(unit));
      byParent.computeIfAbsent(entry.parent, name -> new ArrayList<>()).add(entry);
    }
    require(
        !new String(in.readNBytes(RECORD / 2), US_ASCII).equals("SUB_NAME"),
        "its count of subgrids");
    List<Subgrid> roots = takeChildren("NONE", 0);
    require(byParent.isEmpty(), "the name of a subgrid's parent");
    return new Grid(roots, header.getDouble(value(7)), header.getDouble(value(9)));
  }

  private List<Subgrid> takeChildren(String parent, int depth) throws IOException {
    require(depth <= MAX_DEPTH, "the nesting of its subgrids");
    List<Subgrid> children = new ArrayList<>();
    for (SubgridRecord entry :
        requireNonNullElse(byParent.remove(parent), List.<SubgridRecord>of())) {
      children.add(entry.withChildren.apply(takeChildren(entry.name, depth + 1)));
    }
    return children;
  }

  private SubgridRecord subgrid(double unit) throws IOException {
    ByteBuffer header = next(HEADER_RECORDS);
    require(word(header, 0).equals("SUB_NAME"), "a subgrid's header");
    double[] sides = new double[6];
    Arrays.setAll(sides, i -> header.getDouble(value(4 + i)) * unit);
    int rows = nodesAlong(sides[1] - sides[0], sides[4]);
    int columns = nodesAlong(sides[3] - sides[2], sides[5]);
    int nodes = header.getInt(value(10));
    require(
        rows >= 2 && columns >= 2 && (long) rows * columns == nodes && nodes <= MAX_NODES,
        "a subgrid's extent");
    Subgrid.Lattice lattice =
        new Subgrid.Lattice(sides[0], sides[2], sides[4], sides[5], rows, columns);
    float[] shifts = shifts(nodes, unit);
    return new SubgridRecord(
        word(header, value(0)),
        word(header, value(1)),
        children -> new Subgrid(lattice, shifts, children));
  }

  /** 0 unless the steps fill the length. */
  private static int nodesAlong(double length, double step) {
    double steps = length / step;
    return step > 0 && Math.abs(steps - Math.rint(steps)) < 0.01 ? (int) (Math.rint(steps) + 1) : 0;
  }

  private float[] shifts(int nodes, double unit) throws IOException {
    float[] shifts = new float[0];
    for (int done = 0; done < nodes; ) {
      int count = Math.min(NODES_PER_READ, nodes - done);
      ByteBuffer records = next(count);
      if (shifts.length < 2 * (done + count)) {
        shifts = Arrays.copyOf(shifts, 2 * Math.min(nodes, 2 * done + count));
      }
      // Each node has two shifts, and then two accuracies that are not used.
      for (int i = 0; i < 2 * count; i++) {
        double seconds = records.getFloat(i / 2 * RECORD + i % 2 * Float.BYTES) * unit;
        require(Math.abs(seconds) <= MAX_SHIFT_SECONDS, "a node's shift");
        shifts[2 * done + i] = (float) seconds;
      }
      done += count;
    }
    return shifts;
  }

  private ByteBuffer next(int records) throws IOException {
    byte[] bytes = in.readNBytes(records * RECORD);
    if (bytes.length < records * RECORD) {
      throw new IOException("it is cut short.");
    }
    return ByteBuffer.wrap(bytes).order(order);
  }

  /** Where a record's value begins, after its name. */
  private static int value(int record) {
    return record * RECORD + RECORD / 2;
  }

  private static String word(ByteBuffer header, int offset) {
    return US_ASCII
        .decode(header.slice(offset, RECORD / 2))
        .toString()
        .trim()
        .toUpperCase(Locale.ROOT);
  }

  private static void require(boolean sound, String part) throws IOException {
    if (!sound) {
      throw new IOException("it is damaged in " + part + ".");
    }
  }
}
