package io.zoneshift.geometry;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Notes the structure of a geometry while its text is read, to write it as ISO WKB once its
 * vertices are converted. If any part has Z or M then all get it, as NaN where they had none.
 */
final class WkbBuilder {
  // A step is one of these, a type's code negated, or a count.
  private static final int VERTEX = Integer.MIN_VALUE;
  private static final int EMPTY_POINT = VERTEX + 1;

  private final Vertices vertices;
  private int[] steps = new int[64];
  private int size;
  private double[] measures = new double[64];
  private boolean hasZ;
  private boolean hasM;

  WkbBuilder(Vertices vertices) {
    this.vertices = vertices;
  }

  void clear() {
    size = 0;
    hasZ = false;
    hasM = false;
  }

  void requireAxes(boolean z, boolean m) {
    hasZ |= z;
    hasM |= m;
  }

  /** Begins a geometry of the type that has this code. */
  void begin(int type) {
    add(-type);
  }

  /** Begins a list, and gives the place of its count. */
  int beginList() {
    add(0);
    return size - 1;
  }

  void countMember(int list) {
    steps[list]++;
  }

  void emptyPoint() {
    add(EMPTY_POINT);
  }

  /** Notes the vertex that was added last. */
  void vertex(double measure) {
    if (vertices.count > measures.length) {
      measures = Arrays.copyOf(measures, 2 * vertices.count);
    }
    measures[vertices.count - 1] = measure;
    add(VERTEX);
  }

  private void add(int step) {
    if (size == steps.length) {
      steps = Arrays.copyOf(steps, 2 * size);
    }
    steps[size++] = step;
  }

  /** With the vertices as they are now. */
  byte[] build() {
    int axes = 2 + (hasZ ? 1 : 0) + (hasM ? 1 : 0);
    int length = 0;
    for (int i = 0; i < size; i++) {
      length +=
          steps[i] <= EMPTY_POINT ? axes * Double.BYTES : Integer.BYTES + (steps[i] < 0 ? 1 : 0);
    }
    ByteBuffer wkb = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    for (int i = 0, vertex = 0; i < size; i++) {
      if (steps[i] == VERTEX) {
        putVertex(wkb, vertex++);
      } else if (steps[i] == EMPTY_POINT) {
        for (int axis = 0; axis < axes; axis++) {
          wkb.putDouble(Double.NaN);
        }
      } else if (steps[i] < 0) {
        wkb.put((byte) 1).putInt(GeometryTypes.isoCode(-steps[i], hasZ, hasM));
      } else {
        wkb.putInt(steps[i]);
      }
    }
    return wkb.array();
  }

  private void putVertex(ByteBuffer wkb, int vertex) {
    wkb.putDouble(vertices.east[vertex]).putDouble(vertices.north[vertex]);
    if (hasZ) {
      wkb.putDouble(vertices.third[vertex]);
    }
    if (hasM) {
      wkb.putDouble(measures[vertex]);
    }
  }
}
