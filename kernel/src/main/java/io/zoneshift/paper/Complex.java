package io.zoneshift.paper;

import io.zoneshift.geodesy.Degrees;

/** Computes with a point as the number northing + i·easting, outside the hot path. */
public record Complex(double re, double im) {
  /** From a point, east first. */
  public static Complex of(double[] point) {
    return new Complex(point[1], point[0]);
  }

  /** As a point, east first. */
  public double[] point() {
    return new double[] {im, re};
  }

  public Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  public Complex minus(Complex other) {
    return new Complex(re - other.re, im - other.im);
  }

  public Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  public Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  public Complex over(Complex other) {
    return times(new Complex(other.re, -other.im))
        .times(1 / (other.re * other.re + other.im * other.im));
  }

  public double abs() {
    return StrictMath.hypot(re, im);
  }

  /** In degrees, clockwise from north. */
  public double argument() {
    return Degrees.atan2(im, re);
  }

  public static Complex polar(double length, double degrees) {
    return new Complex(length * Degrees.cos(degrees), length * Degrees.sin(degrees));
  }

  /** One of the two roots. */
  public Complex root() {
    return polar(Math.sqrt(abs()), argument() / 2);
  }
}
