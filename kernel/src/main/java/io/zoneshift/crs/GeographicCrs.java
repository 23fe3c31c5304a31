package io.zoneshift.crs;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.geodesy.Area;
import io.zoneshift.geodesy.Longitudes;
import io.zoneshift.text.Numbers;
import java.util.List;

/** Gives a position as longitude from the datum's prime meridian, and latitude. */
public record GeographicCrs(
    String spelling,
    String name,
    Datum datum,
    Area area,
    double degreesPerUnit,
    boolean isThreeDimensional)
    implements ReferenceSystem {

  /** In degrees, with no area of use. */
  public static GeographicCrs inDegrees(String spelling, Datum datum) {
    return new GeographicCrs(
        spelling, "longitude and latitude", datum, Area.UNRESTRICTED, 1, false);
  }

  /** The unit and the prime meridian, for people. */
  private String describeAngles() {
    double meridian = datum.primeMeridian();
    return "longitude and latitude in "
        + (degreesPerUnit == 1
            ? "degrees"
            : "units of " + Numbers.plain(degreesPerUnit) + " degrees")
        + (meridian == 0 ? "" : ", from the meridian " + Numbers.plain(meridian) + " degrees east");
  }

  @Override
  public List<String> fields() {
    return List.of("lon", "lat");
  }

  @Override
  public Metric metric() {
    return new Metric(true, degreesPerUnit);
  }

  @Override
  public GeographicCrs as(String newSpelling, Datum newDatum, Area newArea) {
    return new GeographicCrs(
        newSpelling, name, newDatum, newArea, degreesPerUnit, isThreeDimensional);
  }

  @Override
  public void addStepsToDegrees(ChainBuilder chain) {
    chain.add(new ReadAngles(this));
  }

  @Override
  public void addStepsFromDegrees(ChainBuilder chain) {
    chain.add(new WriteAngles(this));
  }

  /** Goes from a geographic CRS's unit and prime meridian to degrees from Greenwich. */
  private record ReadAngles(GeographicCrs crs) implements Step {
    @Override
    public byte apply(double[] point) {
      double lon = point[0] * crs.degreesPerUnit();
      point[0] = Longitudes.normalize(lon + crs.datum().primeMeridian());
      point[1] *= crs.degreesPerUnit();
      // Longitudes counted from 0 to 360 are usual; more than a turn is some other kind of number.
      return Math.abs(lon) <= 360 && Math.abs(point[1]) <= 90
          ? StatusCode.OK
          : StatusCode.OUTSIDE_DOMAIN;
    }

    @Override
    public boolean isRegularAround(double[] point, double groundMetres) {
      double lon = point[0] * crs.degreesPerUnit();
      double spread = Longitudes.spread(point[1] * crs.degreesPerUnit(), groundMetres);
      return apply(point) == StatusCode.OK && spread < 180 && Math.abs(lon) + spread < 360;
    }

    @Override
    public String describe() {
      return "read " + crs.describeAngles();
    }
  }

  /** Goes from degrees from Greenwich to a geographic CRS's unit and prime meridian. */
  private record WriteAngles(GeographicCrs crs) implements Step {
    @Override
    public byte apply(double[] point) {
      point[0] =
          Longitudes.normalize(point[0] - crs.datum().primeMeridian()) / crs.degreesPerUnit();
      point[1] /= crs.degreesPerUnit();
      return StatusCode.OK;
    }

    /** Longitudes jump at 180° and at a pole. */
    @Override
    public boolean isRegularAround(double[] point, double groundMetres) {
      double spread = Longitudes.spread(point[1], groundMetres);
      apply(point);
      return Math.abs(point[0] * crs.degreesPerUnit()) + spread < 180;
    }

    @Override
    public String describe() {
      return "write " + crs.describeAngles();
    }
  }
}
