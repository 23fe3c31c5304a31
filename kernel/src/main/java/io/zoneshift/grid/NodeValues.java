package io.zoneshift.grid;

import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Collects the values of a subgrid. Memory grows only with those that have arrived, whatever a
 * damaged header claims.
 */
final class NodeValues {
  /** Ten degrees: far above any real shift, and above those of grids made for tests. */
  static final double MAX_SHIFT_SECONDS = 36_000;

  private static final int NODES_PER_READ = 4096;

  /** Takes one value from a node's record in a file. */
  @FunctionalInterface
  interface RecordReader {
    float value(ByteBuffer records, int recordStart, int component) throws IOException;
  }

  private final NodeLattice lattice;
  private final int components;
  private final int count;
  private float[] values = {};

  /** Takes two components for horizontal offsets, and one for heights. */
  NodeValues(NodeLattice lattice, int components, GridBudget budget) throws IOException {
    GridDamage.require(lattice.isSound(), "its extent");
    budget.keep((long) lattice.columns() * lattice.rows(), components * Float.BYTES);
    this.lattice = lattice;
    this.components = components;
    count = lattice.columns() * lattice.rows() * components;
  }

  void set(int node, int component, float value) {
    int index = node * components + component;
    if (index >= values.length) {
      values = Arrays.copyOf(values, Math.min(count, 2 * index + NODES_PER_READ));
    }
    values[index] = value;
  }

  /** Sets all from a stream that has a record of one size for each node. */
  void readAll(InputStream in, ByteOrder order, int recordBytes, RecordReader reader)
      throws IOException {
    int nodes = count / components;
    ByteBuffer records =
        ByteBuffer.allocate(Math.min(NODES_PER_READ, nodes) * recordBytes).order(order);
    for (int done = 0; done < nodes; done += NODES_PER_READ) {
      int batch = Math.min(NODES_PER_READ, nodes - done);
      new DataInputStream(in).readFully(records.array(), 0, batch * recordBytes);
      for (int i = 0; i < batch; i++) {
        for (int component = 0; component < components; component++) {
          set(done + i, component, reader.value(records, i * recordBytes, component));
        }
      }
    }
  }

  Subgrid toSubgrid() {
    return new Subgrid(lattice, components, values);
  }
}
