package io.zoneshift.fit;

import io.zoneshift.chain.Chain;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.Planes;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.VerticalCrs;
import io.zoneshift.exact.Chains;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.TransverseMercator;
import io.zoneshift.plan.Diagnosis;
import io.zoneshift.plan.Options;
import io.zoneshift.plan.Request;
import io.zoneshift.text.Numbers;
import io.zoneshift.via.FitPlanes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Holds the source or the target of a fit, and finds where its points lie.
 *
 * @param definition the text that the fit file keeps of its CRS
 * @param label source or target
 */
public record FitSide(String label, ReferenceSystem crs, String definition) {
  /**
   * The same points in degrees from Greenwich, or in metres on a local plane, with their heights.
   */
  List<double[]> places(
      List<CommonPoint> points, Function<CommonPoint, double[]> end, boolean checked) {
    Chain toDegrees = Chains.toDegrees(crs, checked);
    List<double[]> places = new ArrayList<>();
    for (CommonPoint point : points) {
      double[] place = withHeightInMetres(end.apply(point));
      byte status = toDegrees.apply(place);
      if (status != StatusCode.OK) {
        throw new FitException(
            "%s, on the %s side: %s"
                .formatted(
                    point.name(),
                    label,
                    Diagnosis.forCommand(new Request(crs, crs, Options.DEFAULTS))
                        .of(end.apply(point), status)));
      }
      places.add(place);
    }
    return places;
  }

  /** The same for one point, wherever it lies; empty if its coordinates are no position. */
  Optional<double[]> placeOf(double[] coordinates) {
    double[] place = withHeightInMetres(coordinates);
    return Chains.toDegrees(crs, false).apply(place) == StatusCode.OK
        ? Optional.of(place)
        : Optional.empty();
  }

  private double[] withHeightInMetres(double[] coordinates) {
    double[] point = Arrays.copyOf(coordinates, 3);
    VerticalCrs heights = crs.datum().heights();
    point[2] *= heights == null ? 1 : heights.metresPerUnit();
    return point;
  }

  boolean isLevelled() {
    return crs.datum().heights() != null;
  }

  boolean isLocal() {
    return crs.datum().isLocal();
  }

  /** Whether it is fitted on its own plane when that is the other side. */
  boolean staysBeside(FitSide other) {
    return isLocal() || (FitPlanes.of(crs).isPresent() && FitPlanes.of(other.crs).isPresent());
  }

  /** That of the one transverse Mercator plane that has all the points, if there is one. */
  Optional<Double> meridian(List<CommonPoint> points, Function<CommonPoint, double[]> end) {
    List<Integer> zones =
        points.stream().map(point -> Planes.zoneAt(crs, end.apply(point)[0])).distinct().toList();
    return zones.size() == 1
            && !crs.planes().isEmpty()
            && Planes.numbered(crs, zones.get(0)).projection()
                instanceof TransverseMercator mercator
        ? Optional.of(mercator.centralMeridian())
        : Optional.empty();
  }

  /** A transverse Mercator plane on its ellipsoid. */
  String planeAt(double meridian) {
    Ellipsoid ellipsoid = crs.datum().ellipsoid();
    return "+proj=tmerc +lon_0=%s +a=%s +f=%s"
        .formatted(
            Numbers.plain(meridian),
            Numbers.plain(ellipsoid.semiMajorAxis()),
            Numbers.plain(ellipsoid.flattening()));
  }
}
