package io.zoneshift.grid;

import static io.zoneshift.grid.GridDamage.require;
import static java.nio.charset.StandardCharsets.US_ASCII;

import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.grid.GridHeader.HeightValues;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a binary NTv2 file of either byte order. Its longitudes are positive to the west. */
final class Ntv2Reader {
  private static final int RECORD = 16;
  private static final int HEADER_RECORDS = 11;
  private static final Map<String, Double> SECONDS_PER_UNIT =
      Map.of("SECONDS", 1.0, "MINUTES", 60.0, "DEGREES", 3600.0);

  /** A subgrid that waits to be put below its parent. */
  private record SubgridRecord(String name, String parent, SubgridTree tree) {}

  private Ntv2Reader() {}

  static Grid read(InputStream in, GridBudget budget) throws IOException {
    ByteBuffer header = header(in, ByteOrder.BIG_ENDIAN);
    if (header.getInt(value(0)) != HEADER_RECORDS) {
      header.order(ByteOrder.LITTLE_ENDIAN);
    }
    if (header.getInt(value(0)) != HEADER_RECORDS) {
      throw new IOException("it is not a binary NTv2 file (.gsb).");
    }
    int count = header.getInt(value(2));
    double unit = SECONDS_PER_UNIT.getOrDefault(word(header, value(3)), 0.0);
    require(header.getInt(value(1)) == HEADER_RECORDS && count > 0 && unit > 0, "its header");
    SubgridTree.requireFew(count);
    List<SubgridRecord> records = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      records.add(subgrid(in, header.order(), unit, budget));
    }
    require(
        !new String(in.readNBytes(RECORD / 2), US_ASCII).equals("SUB_NAME"),
        "its count of subgrids");
    Subgrids subgrids = nested(records);
    return new Grid(
        new GridHeader(
            true,
            HeightValues.NONE,
            false,
            null,
            null,
            null,
            ellipsoid(header, 7),
            ellipsoid(header, 9),
            subgrids.extent()),
        subgrids);
  }

  /** Some files have zeros here, or other units than metres. */
  private static @Nullable Ellipsoid ellipsoid(ByteBuffer header, int record) {
    Ellipsoid stated =
        Ellipsoid.ofAxes(header.getDouble(value(record)), header.getDouble(value(record + 1)));
    return Math.abs(stated.semiMajorAxis() - 6_375_000) < 25_000 && stated.hasServedFlattening()
        ? stated
        : null;
  }

  /** A subgrid whose parent is unknown is a root, as in PROJ. */
  private static Subgrids nested(List<SubgridRecord> records) throws IOException {
    Map<String, SubgridRecord> byName = new HashMap<>();
    records.forEach(entry -> byName.putIfAbsent(entry.name, entry));
    byName.remove("NONE");
    List<SubgridTree> roots = new ArrayList<>();
    for (SubgridRecord entry : records) {
      SubgridRecord parent = entry.parent.equals(entry.name) ? null : byName.get(entry.parent);
      (parent == null ? roots : parent.tree.children()).add(entry.tree);
    }
    List<Subgrid> ordered = SubgridTree.byPrecedence(roots);
    // Subgrids that are each other's parents lie below no root.
    require(ordered.size() == records.size(), "the name of a subgrid's parent");
    return new Subgrids(ordered);
  }

  private static SubgridRecord subgrid(
      InputStream in, ByteOrder order, double unit, GridBudget budget) throws IOException {
    ByteBuffer header = header(in, order);
    require(word(header, 0).equals("SUB_NAME"), "a subgrid's header");
    // South, north, east and west, then the steps of latitude and longitude.
    double[] sides = new double[6];
    Arrays.setAll(sides, i -> header.getDouble(value(4 + i)) * unit / 3600);
    int rows = nodesAlong(sides[1] - sides[0], sides[4]);
    int columns = nodesAlong(sides[3] - sides[2], sides[5]);
    require((long) rows * columns == header.getInt(value(10)), "a subgrid's extent");
    NodeValues values =
        new NodeValues(
            new NodeLattice(-sides[2], sides[0], -sides[5], sides[4], columns, rows), 2, budget);
    // Each node has its shifts to the north and the west, and two accuracies that are not used.
    values.readAll(
        in,
        order,
        RECORD,
        (records, start, component) -> {
          double seconds =
              unit
                  * (component == 0
                      ? -records.getFloat(start + Float.BYTES)
                      : records.getFloat(start));
          require(Math.abs(seconds) <= NodeValues.MAX_SHIFT_SECONDS, "a node's shift");
          return (float) seconds;
        });
    return new SubgridRecord(
        word(header, value(0)), word(header, value(1)), new SubgridTree(values.toSubgrid()));
  }

  /** 0 unless the steps fill the length. */
  private static int nodesAlong(double length, double step) {
    double steps = length / step;
    return step > 0 && Math.abs(steps - Math.rint(steps)) < 0.01 ? (int) (Math.rint(steps) + 1) : 0;
  }

  private static ByteBuffer header(InputStream in, ByteOrder order) throws IOException {
    byte[] bytes = new byte[HEADER_RECORDS * RECORD];
    new DataInputStream(in).readFully(bytes);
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
}
