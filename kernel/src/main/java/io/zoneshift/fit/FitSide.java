package io.zoneshift.fit;

import io.zoneshift.chain.Chain;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.exact.Chains;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.TransverseMercator;
import io.zoneshift.plan.Diagnosis;
import io.zoneshift.plan.Options;
import io.zoneshift.plan.Request;
import io.zoneshift.text.Numbers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Holds the source or the target of a fit, and finds where its points lie.
 *
 * @param definition the text that the fit file keeps of its CRS
 * @param label source or target
 */
public record FitSide(String label, ReferenceSystem crs, String definition) {
  /** The same points in degrees from Greenwich, with their heights. */
  List<double[]> places(
      List<CommonPoint> points, Function<CommonPoint, double[]> end, boolean checked) {
    Chain toDegrees = Chains.toDegrees(crs, checked);
    List<double[]> places = new ArrayList<>();
    for (CommonPoint point : points) {
      double[] place = Arrays.copyOf(end.apply(point), 3);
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
    double[] place = Arrays.copyOf(coordinates, 3);
    return Chains.toDegrees(crs, false).apply(place) == StatusCode.OK
        ? Optional.of(place)
        : Optional.empty();
  }

  @Nullable TransverseMercator mercator() {
    return crs instanceof ProjectedCrs plane
            && plane.projection() instanceof TransverseMercator mercator
        ? mercator
        : null;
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
