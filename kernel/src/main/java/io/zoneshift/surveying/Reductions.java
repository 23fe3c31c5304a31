package io.zoneshift.surveying;

import io.zoneshift.geodesy.Bearings;
import io.zoneshift.geodesy.Degrees;
import io.zoneshift.geodesy.Distortion;
import io.zoneshift.geodesy.Ellipsoid;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import net.sf.geographiclib.Geodesic;
import net.sf.geographiclib.GeodesicData;
import net.sf.geographiclib.GeodesicMask;
import net.sf.geographiclib.PolygonArea;

/**
 * Reduces lines and triangles from an ellipsoid to a conformal plane, by Karney's geodesics rather
 * than by series, so for lines of any length. Immutable.
 */
public final class Reductions {
  /** A triangle with no longer side, in metres, has an excess of about 90° at most. */
  private static final double MAX_SIDE = 1e7;

  // Below this many metres, the nanometres of rounding in the ends would outweigh the reductions.
  private static final double SHORT_LINE = 10;

  private static final Map<Ellipsoid, Reductions> KNOWN = new ConcurrentHashMap<>();

  private final Geodesic geodesics;

  private Reductions(Ellipsoid ellipsoid) {
    geodesics = new Geodesic(ellipsoid.semiMajorAxis(), ellipsoid.flattening());
  }

  public static Reductions on(Ellipsoid ellipsoid) {
    return KNOWN.computeIfAbsent(ellipsoid, Reductions::new);
  }

  /** The geodesic's length in metres, between two points of longitude and latitude. */
  public double distance(double[] a, double[] b) {
    return geodesics.Inverse(a[1], a[0], b[1], b[0], GeodesicMask.DISTANCE).s12;
  }

  /**
   * In square metres, of the smaller part of the ellipsoid that geodesics through such points
   * bound.
   */
  public double area(Stream<double[]> ring) {
    PolygonArea polygon = new PolygonArea(geodesics, false);
    ring.forEachOrdered(point -> polygon.AddPoint(point[1], point[0]));
    return Math.abs(polygon.Compute(false, true).area);
  }

  /** The line between two stations of one plane. */
  public SurveyLine line(Station a, Station b) {
    double east = b.east() - a.east();
    double north = b.north() - a.north();
    double chord = StrictMath.hypot(east, north);
    if (chord >= SHORT_LINE) {
      return alongGeodesic(a, b);
    }
    Distortion atA = a.distortion();
    double scale = (atA.scale() + b.distortion().scale()) / 2;
    if (chord == 0) {
      return new SurveyLine(0, scale, Double.NaN, atA.convergence(), 0, 0);
    }
    // So short an arc is a circle's: its δ is that of a longer one, in proportion.
    double stretch = SHORT_LINE / chord;
    double delta =
        Station.at(a.projection(), a.east() + stretch * east, a.north() + stretch * north)
            .map(further -> alongGeodesic(a, further).deltaAb() / stretch)
            .orElse(0.0);
    return new SurveyLine(chord, scale, bearing(a, b), atA.convergence(), delta, -delta);
  }

  /**
   * By how many degrees the angles of a geodesic triangle exceed 180°, whichever way round it goes.
   * Empty if a side is over {@link #MAX_SIDE}.
   */
  public OptionalDouble excess(Station a, Station b, Station c) {
    // The sides' changes of azimuth add up to it too, and unlike the angles need no side to have
    // a length.
    double turn = 0;
    for (GeodesicData side :
        List.of(
            a.geodesicTo(b, geodesics), b.geodesicTo(c, geodesics), c.geodesicTo(a, geodesics))) {
      if (side.s12 > MAX_SIDE) {
        return OptionalDouble.empty();
      }
      turn += side.azi2 - side.azi1;
    }
    return OptionalDouble.of(Math.abs(Bearings.signed(turn)));
  }

  private SurveyLine alongGeodesic(Station a, Station b) {
    GeodesicData geodesic = a.geodesicTo(b, geodesics);
    double chord = StrictMath.hypot(b.east() - a.east(), b.north() - a.north());
    double bearing = bearing(a, b);
    double convergence = a.distortion().convergence();
    return new SurveyLine(
        chord,
        chord / geodesic.s12,
        bearing,
        convergence,
        Bearings.signed(bearing - geodesic.azi1 + convergence),
        Bearings.signed(bearing - geodesic.azi2 + b.distortion().convergence()));
  }

  private static double bearing(Station a, Station b) {
    return Bearings.positive(Degrees.atan2(b.east() - a.east(), b.north() - a.north()));
  }
}
