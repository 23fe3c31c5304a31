package io.zoneshift.crs;

import io.zoneshift.text.Numbers;
import java.io.Serializable;

/**
 * Says how a CRS writes a projection's metres: easting = falseEasting + eastSign · metres / unit.
 *
 * @param falseEasting in the CRS's unit, with any zone prefix
 * @param eastSign -1 for westings
 * @param northSign -1 for southings
 */
public record Axes(
    double falseEasting, double falseNorthing, double metresPerUnit, int eastSign, int northSign)
    implements Serializable {

  public static Axes metres(double falseEasting, double falseNorthing) {
    return new Axes(falseEasting, falseNorthing, 1, 1, 1);
  }

  /** The same unit and directions, with no false origin. */
  public Axes atNaturalOrigin() {
    return new Axes(0, 0, metresPerUnit, eastSign, northSign);
  }

  public void toMetres(double[] point) {
    point[0] = (point[0] - falseEasting) * (eastSign * metresPerUnit);
    point[1] = (point[1] - falseNorthing) * (northSign * metresPerUnit);
  }

  public void fromMetres(double[] point) {
    point[0] = falseEasting + point[0] / (eastSign * metresPerUnit);
    point[1] = falseNorthing + point[1] / (northSign * metresPerUnit);
  }

  /** For people. */
  public String describe() {
    return "false origin "
        + Numbers.plain(falseEasting)
        + ", "
        + Numbers.plain(falseNorthing)
        + (metresPerUnit == 1 ? "" : ", unit " + Numbers.plain(metresPerUnit) + " m")
        + (eastSign < 0 ? ", westings" : "")
        + (northSign < 0 ? ", southings" : "");
  }
}
