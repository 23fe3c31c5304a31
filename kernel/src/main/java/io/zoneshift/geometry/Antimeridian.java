package io.zoneshift.geometry;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.Metric;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.plan.Plan;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Keeps each line and polygon in one piece where the target's coordinates leap. Longitudes are
 * continued past 180°. A plane can't be continued, so there the leap is only found.
 */
final class Antimeridian {
  /** Stands for no vertex. */
  static final int WHOLE = -1;

  // A shorter edge spans no leap in the target, and less than half a turn in the source.
  private static final double LONG_EDGE_METRES = 100_000;
  // An edge whose image is still long after this many halvings has a leap in it.
  private static final int HALVINGS = 48;
  private static final double PARCEL_DEGREES = 1;
  private static final double ROUNDING_DEGREES = 1e-9;

  private final Vertices given;
  private final Vertices images;
  private int[] turns = {};

  /** Takes the vertices from before and after the conversion. */
  Antimeridian(Vertices given, Vertices images) {
    this.given = given;
    this.images = images;
  }

  /** Before the conversion, settles which side of 180° the given longitudes are on. */
  void prepare(ReferenceSystem source) {
    Metric metric = source.metric();
    for (int first = 0, end; metric.angular() && first < given.count; first = end) {
      end = given.endOfPart(first);
      double half = 180 / metric.unit();
      boolean wrapped = isWrappedParcel(first, end, metric.unit());
      boolean passes = false;
      for (int i = first; i < end; i++) {
        given.east[i] = wrapped && given.east[i] < 0 ? given.east[i] + 2 * half : given.east[i];
        passes |= given.east[i] > half + ROUNDING_DEGREES;
      }
      // A part that ends at 180° would leap to -180°, which is where a point there goes.
      for (int i = first; !passes && i < end; i++) {
        given.east[i] = given.east[i] > half - ROUNDING_DEGREES ? half - 1e-13 : given.east[i];
      }
    }
  }

  /** Whether a part is small and steps from 179.9° to -179.9°, as PROJ writes one across 180°. */
  private boolean isWrappedParcel(int first, int end, double degreesPerUnit) {
    boolean inside = false;
    boolean bothSides = false;
    for (int i = first; i < end; i++) {
      double gap = 180 - Math.abs(given.east[i] * degreesPerUnit);
      double rise = Math.abs(given.north[i] - given.north[first]) * degreesPerUnit;
      if (!(Math.abs(gap) < PARCEL_DEGREES && rise < PARCEL_DEGREES)) {
        return false;
      }
      // An edge from -180° to 180° goes round the Earth.
      inside |= Math.abs(gap) > ROUNDING_DEGREES;
      bothSides |= (given.east[i] < 0) != (given.east[first] < 0);
    }
    return inside && bothSides;
  }

  /** After the conversion. Gives a vertex of a part that can't stay whole, or {@link #WHOLE}. */
  int join(Plan plan) {
    ReferenceSystem target = plan.request().target();
    if (target instanceof ProjectedCrs) {
      return firstTear(plan, LONG_EDGE_METRES / target.metric().unit());
    }
    return target.metric().angular() ? continueLongitudes(plan) : WHOLE;
  }

  private int firstTear(Plan plan, double longEdge) {
    for (int i = 1; i < images.count; i++) {
      double span =
          Math.abs(images.east[i] - images.east[i - 1])
              + Math.abs(images.north[i] - images.north[i - 1]);
      if (span > longEdge && images.joined[i] && leaps(plan, vertex(i - 1), vertex(i), longEdge)) {
        return i;
      }
    }
    return WHOLE;
  }

  /** Follows the half of an edge that has the longer image. */
  private static boolean leaps(Plan plan, Vertex start, Vertex end, double longEdge) {
    Vertex from = start;
    Vertex to = end;
    for (int i = 0; i < HALVINGS; i++) {
      Vertex middle = from.halfwayTo(to, plan);
      if (middle == null || from.spanTo(to) < longEdge) {
        return false;
      }
      if (from.spanTo(middle) > middle.spanTo(to)) {
        to = middle;
      } else {
        from = middle;
      }
    }
    return true;
  }

  private int continueLongitudes(Plan plan) {
    Metric source = plan.request().source().metric();
    double turn = 360 / plan.request().target().metric().unit();
    turns = turns.length < images.count ? new int[images.east.length] : turns;
    for (int i = 0; i < images.count; i++) {
      if (source.angular()) {
        turns[i] = (int) Math.rint(given.east[i] * source.unit() / 360 - images.east[i] / turn);
      } else {
        turns[i] = images.joined[i] ? turns[i - 1] + turnsAlong(plan, i, turn) : 0;
      }
    }
    for (int ring = 0; ring < images.ringCount(); ring++) {
      int first = images.firstOfRing(ring);
      int last = images.endOfRing(ring) - 1;
      // A ring round a pole ends a whole turn from where it began.
      if (first < last && given.east[first] == given.east[last] && turns[first] != turns[last]) {
        return first;
      }
    }
    for (int first = 0, end; first < images.count; first = end) {
      end = images.endOfPart(first);
      centre(first, end, turn);
    }
    return WHOLE;
  }

  /** How many turns the edge that ends at a vertex loses, going east. */
  private int turnsAlong(Plan plan, int index, double turn) {
    double longEdge = LONG_EDGE_METRES / plan.request().source().metric().unit();
    return Math.abs(given.east[index] - given.east[index - 1]) < longEdge
        ? (int) Math.rint((images.east[index - 1] - images.east[index]) / turn)
        : turnsAlong(plan, vertex(index - 1), vertex(index), turn, 2);
  }

  /** On a map of the world an edge may span a whole turn, but a quarter of it does not. */
  private static int turnsAlong(Plan plan, Vertex from, Vertex to, double turn, int halvings) {
    Vertex middle = halvings == 0 ? null : from.halfwayTo(to, plan);
    return middle == null
        ? (int) Math.rint((from.image[0] - to.image[0]) / turn)
        : turnsAlong(plan, from, middle, turn, halvings - 1)
            + turnsAlong(plan, middle, to, turn, halvings - 1);
  }

  /** Adds a part's turns, less as many as put its middle between -180° and 180°. */
  private void centre(int first, int end, double turn) {
    double west = Double.POSITIVE_INFINITY;
    double east = Double.NEGATIVE_INFINITY;
    boolean crosses = false;
    for (int i = first; i < end; i++) {
      west = Math.min(west, images.east[i] / turn + turns[i]);
      east = Math.max(east, images.east[i] / turn + turns[i]);
      crosses |= turns[i] != turns[first];
    }
    double excess = Math.rint((west + east) / 2);
    for (int i = first; crosses && i < end; i++) {
      images.east[i] += (turns[i] - excess) * turn;
    }
  }

  private Vertex vertex(int index) {
    return new Vertex(given.point(index), images.point(index));
  }

  /** A point of an edge, with its image. */
  private static final class Vertex {
    final double[] point;
    final double[] image;

    Vertex(double[] point, double[] image) {
      this.point = point;
      this.image = image;
    }

    double spanTo(Vertex other) {
      return Math.abs(other.image[0] - image[0]) + Math.abs(other.image[1] - image[1]);
    }

    /** Null if it has no image, or the two ends lie on the planes of different zones. */
    @Nullable Vertex halfwayTo(Vertex other, Plan plan) {
      if (plan.request().source() instanceof ZonedCrs zoned
          && zoned.system().zoneOfPrefix(point[0]) != zoned.system().zoneOfPrefix(other.point[0])) {
        return null;
      }
      double[] middle = new double[point.length];
      Arrays.setAll(middle, axis -> (point[axis] + other.point[axis]) / 2);
      double[] converted = middle.clone();
      return plan.exact().apply(converted) == StatusCode.OK ? new Vertex(middle, converted) : null;
    }
  }
}
