package io.zoneshift.geometry;

import org.jspecify.annotations.Nullable;

/** Finds the bounding box of one WKB geometry after another, arcs included. For one thread. */
public final class BoxFinder {
  private final Vertices vertices = new Vertices();
  private final Wkb wkb = new Wkb(vertices);

  /** West, south, east and north; null for an empty geometry. It must be a whole one. */
  public double @Nullable [] boxOf(byte[] geometry) {
    try {
      wkb.read(geometry);
    } catch (MalformedException e) {
      throw new IllegalArgumentException("The bytes are no whole geometry in WKB.", e);
    }
    double[] box = Extent.emptyBox();
    vertices.widen(box);
    return vertices.count == 0 ? null : box;
  }
}
