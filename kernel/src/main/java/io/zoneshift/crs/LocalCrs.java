package io.zoneshift.crs;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Area;
import java.util.Optional;

/**
 * Gives a position on a plane with no known projection. Its {@linkplain Datum#isLocal datum} has no
 * longitudes and latitudes: where other systems give degrees, it gives its metres east and north,
 * which only a fit or the same plane can take.
 *
 * @param name of the plane; {@link #UNNAMED} if it has none
 */
public record LocalCrs(String spelling, String name, Datum datum, Axes axes)
    implements ReferenceSystem {
  public static final String UNNAMED = "local";

  private static String spellingOf(String name) {
    return name.equalsIgnoreCase(UNNAMED) ? UNNAMED : UNNAMED + "/" + name;
  }

  public static LocalCrs of(String spelling, String name, Axes axes) {
    return new LocalCrs(spelling, name, Datum.local(spellingOf(name)), axes);
  }

  /** The plane with that name, in metres east and north. */
  public static LocalCrs named(String name) {
    return of(spellingOf(name), name, Axes.metres(0, 0));
  }

  @Override
  public Area area() {
    return Area.UNRESTRICTED;
  }

  @Override
  public LocalCrs as(String newSpelling, Datum newDatum, Area newArea) {
    if (newArea.excludesAny() || !newDatum.withHeights(datum.heights()).equals(datum)) {
      throw new DefinitionException(
          "A local plane has no place on the Earth, and so takes no area, datum or shift of its own. Leave that out, and fit a shift.");
    }
    return new LocalCrs(newSpelling, name, newDatum, axes);
  }

  @Override
  public Metric metric() {
    return new Metric(false, axes.metresPerUnit());
  }

  @Override
  public void addStepsToDegrees(ChainBuilder chain) {
    chain.add(new LocalAxes(axes, true));
  }

  @Override
  public void addStepsFromDegrees(ChainBuilder chain) {
    chain.add(new LocalAxes(axes, false));
  }

  @Override
  public Optional<Translation> translationTo(ReferenceSystem target) {
    return hasCoordinatesOf(target) ? Optional.of(new Translation(0, 0)) : Optional.empty();
  }

  @Override
  public boolean reads(ReferenceSystem written) {
    return hasCoordinatesOf(written) && ReferenceSystem.super.reads(written);
  }

  private boolean hasCoordinatesOf(ReferenceSystem crs) {
    return crs instanceof LocalCrs other
        && datum.isSharedWith(other.datum)
        && axes.equals(other.axes);
  }

  /** Goes from the plane's coordinates to its metres east and north, or back. */
  private record LocalAxes(Axes axes, boolean reading) implements Step {
    @Override
    public byte apply(double[] point) {
      if (reading) {
        axes.toMetres(point);
      } else {
        axes.fromMetres(point);
      }
      return Double.isFinite(point[0]) && Double.isFinite(point[1])
          ? StatusCode.OK
          : StatusCode.OUTSIDE_DOMAIN;
    }

    @Override
    public boolean isRegularAround(double[] point, double groundMetres) {
      return apply(point) == StatusCode.OK;
    }

    @Override
    public String describe() {
      return (reading ? "read" : "write") + " a local plane, " + axes.describe();
    }
  }
}
