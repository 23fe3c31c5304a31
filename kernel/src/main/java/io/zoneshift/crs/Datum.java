package io.zoneshift.crs;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.NamedEllipsoids;
import io.zoneshift.shift.Helmert;
import io.zoneshift.shift.Shift;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Identifies a geodetic datum, or a bare ellipsoid where a definition names no more.
 *
 * @param code EPSG's code for the datum; 0 for a bare ellipsoid, -1 for one that EPSG lacks, and -2
 *     for a local plane's
 * @param primeMeridian degrees east of Greenwich
 * @param toWgs84 the shift that the definition carries, as in {@code +towgs84} and {@code
 *     +nadgrids}
 * @param heights what the third coordinate of a compound system counts from; no comparison below
 *     regards it
 */
public record Datum(
    int code,
    String name,
    Ellipsoid ellipsoid,
    double primeMeridian,
    @Nullable Shift toWgs84,
    @Nullable VerticalCrs heights)
    implements Serializable {
  public static final int WGS84 = 6326;

  private static final int UNLISTED = -1;
  private static final int LOCAL = -2;
  // No step reads it.
  private static final Ellipsoid NO_ELLIPSOID = new Ellipsoid(6_371_000, 0);

  public Datum(int code, String name, Ellipsoid ellipsoid, double primeMeridian) {
    this(code, name, ellipsoid, primeMeridian, null, null);
  }

  /** With the ellipsoid's usual name, if it has one. */
  public static Datum bare(Ellipsoid ellipsoid, double primeMeridian) {
    return bare(NamedEllipsoids.nameOf(ellipsoid), ellipsoid, primeMeridian);
  }

  public static Datum bare(String ellipsoidName, Ellipsoid ellipsoid, double primeMeridian) {
    return new Datum(0, "no datum, only the ellipsoid " + ellipsoidName, ellipsoid, primeMeridian);
  }

  /** A datum with a name that EPSG does not know, such as a city's. */
  public static Datum unlisted(String name, Ellipsoid ellipsoid, double primeMeridian) {
    return new Datum(UNLISTED, name, ellipsoid, primeMeridian);
  }

  /** What a {@link LocalCrs} has in place of a datum. */
  static Datum local(String spelling) {
    return new Datum(LOCAL, spelling, NO_ELLIPSOID, 0);
  }

  /** Whether it is that of a local plane, whose points have no longitude and latitude. */
  public boolean isLocal() {
    return code == LOCAL;
  }

  /** Refuses a local plane for something that needs a place on the Earth. */
  public void requireOnEarth(String need) {
    if (isLocal()) {
      throw new DefinitionException(
          "%s is a plane with no known projection, and %s can't be had there. Convert its points by a fit first."
              .formatted(name, need));
    }
  }

  public Datum carrying(@Nullable Shift shift) {
    return new Datum(code, name, ellipsoid, primeMeridian, shift, heights);
  }

  public Datum withHeights(@Nullable VerticalCrs vertical) {
    return new Datum(code, name, ellipsoid, primeMeridian, toWgs84, vertical);
  }

  /** With a name that gives no parameter away. */
  public Datum concealed() {
    return isNamed()
        ? this
        : bare("of its file", ellipsoid, primeMeridian).carrying(toWgs84).withHeights(heights);
  }

  public boolean isNamed() {
    return code != 0;
  }

  /** Whether it has an EPSG code. */
  public boolean isListed() {
    return code > 0;
  }

  /** The way to WGS 84, if the definition tells one. WGS 84 and its realisations need none. */
  public Optional<Shift> wayToWgs84() {
    return toWgs84 == null && (code == WGS84 || EpsgDatums.ensembleOf(this) == WGS84)
        ? Optional.of(Helmert.NONE)
        : Optional.ofNullable(toWgs84);
  }

  /**
   * Whether both name one datum, or nothing but one ellipsoid. Two shifts to WGS 84 that differ
   * make two datums of one name.
   */
  public boolean isSharedWith(Datum other) {
    if (code != other.code || isListed()) {
      return code == other.code && !isShiftedFrom(other);
    }
    if (isLocal()) {
      // A .prj has underscores for blanks.
      return name.replace(' ', '_').equalsIgnoreCase(other.name.replace(' ', '_'));
    }
    return ellipsoid.coincidesWith(other.ellipsoid)
        && Objects.equals(toWgs84, other.toWgs84)
        && (!isNamed() || words().equals(other.words()));
  }

  /**
   * Whether no shift is needed: they are one datum, under one code or two, or an ensemble and one
   * of its realisations.
   */
  public boolean agreesWith(Datum other) {
    return isSharedWith(other)
        || ((realises(other) || other.realises(this) || isReissued(other))
            && !isShiftedFrom(other));
  }

  /** Whether the other is an ensemble that has this as a member. */
  public boolean realises(Datum other) {
    return other.isListed() && EpsgDatums.ensembleOf(this) == other.code;
  }

  /** EPSG mends a record by deprecating it, and giving its name to a new code. */
  private boolean isReissued(Datum other) {
    return isListed()
        && other.isListed()
        && name.equals(other.name)
        && EpsgDatums.fits(this, other.ellipsoid, other.primeMeridian);
  }

  private boolean isShiftedFrom(Datum other) {
    return (toWgs84 != null || other.toWgs84 != null)
        && wayToWgs84().isPresent()
        && other.wayToWgs84().isPresent()
        && !wayToWgs84().equals(other.wayToWgs84());
  }

  /**
   * Dialects differ in Esri's prefix, and in the punctuation between words. Nothing else is
   * dropped, as the name is all that is known.
   */
  private String words() {
    return Normalizer.normalize(name, Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT)
        .replaceFirst("^d_", "")
        .replaceAll("[\\s_.,()/-]+", " ")
        .strip();
  }
}
