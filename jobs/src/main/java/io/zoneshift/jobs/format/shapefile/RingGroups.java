package io.zoneshift.jobs.format.shapefile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import org.locationtech.jts.algorithm.locate.IndexedPointInAreaLocator;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Location;
import org.locationtech.jts.index.strtree.STRtree;

/**
 * Groups a shape's rings into polygons. A clockwise ring is a shell. Any other is a hole of the
 * smallest shell around it, or a polygon of its own if there is none. Where even the largest ring
 * runs the wrong way, winding tells nothing, and rings are shells and holes by turns as they nest.
 */
final class RingGroups {
  private static final int TESTED_VERTICES = 5;
  private static final GeometryFactory FACTORY = new GeometryFactory();

  private final Shape shape;
  private final double[] areas;
  private final Envelope[] boxes;
  private final Map<Integer, IndexedPointInAreaLocator> locators = new HashMap<>();

  private RingGroups(Shape shape) {
    this.shape = shape;
    areas = new double[shape.partCount];
    boxes = new Envelope[shape.partCount];
  }

  /** The parts of each polygon, its shell first, and otherwise in the shape's order. */
  static Collection<List<Integer>> of(Shape shape) {
    return new RingGroups(shape).polygons();
  }

  private Collection<List<Integer>> polygons() {
    List<Integer> rings = new ArrayList<>();
    for (int ring = 0; ring < shape.partCount; ring++) {
      if (shape.firstOf(ring) < shape.firstOf(ring + 1)) {
        rings.add(ring);
        areas[ring] = shape.area(ring);
        boxes[ring] = new Envelope();
        for (int point = shape.firstOf(ring); point < shape.firstOf(ring + 1); point++) {
          boxes[ring].expandToInclude(shape.east(point), shape.north(point));
        }
      }
    }
    int[] shells = shellsOf(rings);
    Map<Integer, List<Integer>> polygons = new TreeMap<>();
    for (int ring : rings) {
      List<Integer> polygon = polygons.computeIfAbsent(shells[ring], shell -> new ArrayList<>());
      polygon.add(shells[ring] == ring ? 0 : polygon.size(), ring);
    }
    return polygons.values();
  }

  /** The shell of each ring, which for a shell is itself. */
  private int[] shellsOf(List<Integer> rings) {
    int[] shells = new int[areas.length];
    Arrays.setAll(shells, ring -> ring);
    // A ring that is not finite has no inside, and its shape will be rejected.
    if (!Double.isFinite(Arrays.stream(areas).sum())) {
      return shells;
    }
    List<Integer> bySize = new ArrayList<>(rings);
    bySize.sort(Comparator.comparingDouble(ring -> -Math.abs(areas[ring])));
    boolean wound = areas[bySize.get(0)] > 0;
    STRtree index = new STRtree();
    for (int rank = 0; rank < bySize.size(); rank++) {
      int ring = bySize.get(rank);
      if (wound ? areas[ring] > 0 : areas[ring] != 0) {
        index.insert(boxes[ring], rank);
      }
    }
    for (int rank = 1; rank < bySize.size(); rank++) {
      int ring = bySize.get(rank);
      int around = wound && areas[ring] > 0 ? -1 : smallestAround(rank, bySize, index);
      if (around >= 0 && shells[around] == around) {
        shells[ring] = around;
      }
    }
    return shells;
  }

  /** -1 if no ring of the index is around the one of that rank. */
  private int smallestAround(int rank, List<Integer> bySize, STRtree index) {
    int ring = bySize.get(rank);
    Queue<Integer> larger = new PriorityQueue<>(Comparator.reverseOrder());
    index.query(
        boxes[ring],
        found -> {
          if ((Integer) found < rank) {
            larger.add((Integer) found);
          }
        });
    while (!larger.isEmpty()) {
      int candidate = bySize.get(larger.remove());
      if (boxes[candidate].covers(boxes[ring]) && liesIn(ring, candidate)) {
        return candidate;
      }
    }
    return -1;
  }

  /** Several vertices are tried, as a hole may touch its shell, or even stick out of it. */
  private boolean liesIn(int ring, int shell) {
    IndexedPointInAreaLocator locator = locators.computeIfAbsent(shell, this::locatorOf);
    int first = shape.firstOf(ring);
    int end = shape.firstOf(ring + 1);
    boolean outside = false;
    for (int point = first; point < end; point += Math.max(1, (end - first) / TESTED_VERTICES)) {
      int location = locator.locate(vertex(point));
      if (location == Location.INTERIOR) {
        return true;
      }
      outside |= location == Location.EXTERIOR;
    }
    return !outside;
  }

  private IndexedPointInAreaLocator locatorOf(int ring) {
    int first = shape.firstOf(ring);
    int count = shape.firstOf(ring + 1) - first;
    // With its first vertex once more, as a file may leave a ring open.
    Coordinate[] closed = new Coordinate[count + 1];
    Arrays.setAll(closed, i -> vertex(first + i % count));
    return new IndexedPointInAreaLocator(FACTORY.createLinearRing(closed));
  }

  private Coordinate vertex(int point) {
    return new Coordinate(shape.east(point), shape.north(point));
  }
}
