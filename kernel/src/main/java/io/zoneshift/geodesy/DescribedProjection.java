package io.zoneshift.geodesy;

import io.zoneshift.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * Gives a projection a description with every parameter in full. Two projections are equal if their
 * descriptions and ellipsoids are.
 */
public abstract class DescribedProjection implements Projection {
  protected final Ellipsoid ellipsoid;
  protected final double centralMeridian;
  private final String description;

  /** The meridian is in degrees from Greenwich, and the description must give it. */
  protected DescribedProjection(Ellipsoid ellipsoid, double meridian, String description) {
    this.ellipsoid = ellipsoid;
    this.centralMeridian = Longitudes.normalize(meridian);
    this.description = description;
  }

  /** Describes it by its name, its central meridian and its other parameters. */
  DescribedProjection(Ellipsoid ellipsoid, double meridian, String name, String others) {
    this(
        ellipsoid,
        meridian,
        name + with("central meridian", Longitudes.normalize(meridian)) + others);
  }

  /** One parameter of a description. */
  protected static String with(String name, double value) {
    return ", " + name + " " + Numbers.plain(value);
  }

  public final Ellipsoid ellipsoid() {
    return ellipsoid;
  }

  /** In degrees from Greenwich. */
  public final double centralMeridian() {
    return centralMeridian;
  }

  @Override
  public final String describe() {
    return description;
  }

  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof DescribedProjection that
        && ellipsoid.equals(that.ellipsoid)
        && description.equals(that.description);
  }

  @Override
  public final int hashCode() {
    return description.hashCode();
  }
}
