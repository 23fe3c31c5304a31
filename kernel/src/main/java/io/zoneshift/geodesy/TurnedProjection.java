package io.zoneshift.geodesy;

import io.zoneshift.text.Numbers;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns and scales the plane of another projection about its natural origin. Immutable. */
public final class TurnedProjection implements Projection {
  private final Projection inner;
  private final double rotation;
  private final double scale;
  private final double cosine;
  private final double sine;

  /** The rotation is in degrees, and is added to every grid bearing. */
  public TurnedProjection(Projection inner, double rotation, double scale) {
    this.inner = inner;
    this.rotation = rotation;
    this.scale = scale;
    cosine = Degrees.cos(rotation);
    sine = Degrees.sin(rotation);
  }

  public Projection inner() {
    return inner;
  }

  /** Turns and scales a vector of the inner plane. */
  public void turn(double[] vector) {
    double east = vector[0];
    vector[0] = scale * (cosine * east + sine * vector[1]);
    vector[1] = scale * (cosine * vector[1] - sine * east);
  }

  @Override
  public boolean forward(double[] point) {
    boolean projected = inner.forward(point);
    turn(point);
    return projected;
  }

  @Override
  public boolean inverse(double[] point) {
    double east = point[0];
    point[0] = (cosine * east - sine * point[1]) / scale;
    point[1] = (cosine * point[1] + sine * east) / scale;
    return inner.inverse(point);
  }

  @Override
  public boolean isSmoothAround(double lon, double lat, double groundMetres) {
    return inner.isSmoothAround(lon, lat, groundMetres);
  }

  @Override
  public boolean isConformal() {
    return inner.isConformal();
  }

  @Override
  public Distortion distortion(double lon, double lat) {
    Distortion before = inner.distortion(lon, lat);
    return new Distortion(before.convergence() - rotation, before.scale() * scale);
  }

  @Override
  public String describe() {
    return "%s, turned by %s degrees and scaled by %s"
        .formatted(inner.describe(), Numbers.plain(rotation), Numbers.plain(scale));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TurnedProjection that
        && inner.equals(that.inner)
        && rotation == that.rotation
        && scale == that.scale;
  }

  @Override
  public int hashCode() {
    return Objects.hash(inner, rotation, scale);
  }
}
