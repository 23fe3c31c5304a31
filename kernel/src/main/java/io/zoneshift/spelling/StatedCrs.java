package io.zoneshift.spelling;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.EpsgDatums;
import io.zoneshift.crs.EpsgTable;
import io.zoneshift.crs.GeocentricCrs;
import io.zoneshift.crs.GeographicCrs;
import io.zoneshift.crs.Plane;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Area;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.text.Names;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds a CRS as a text in WKT, PROJJSON or MapInfo's clause states it, and finds the EPSG system
 * that it equals.
 *
 * @param code the EPSG code that the text claims, or 0
 * @param datum with the name that the text gives it
 * @param unit in metres, or in degrees if it is geographic
 * @param plane null unless it is projected
 */
record StatedCrs(
    String name, int code, Datum datum, CrsKind kind, double unit, @Nullable Plane plane) {
  private static final Pattern NO_DATUM =
      Pattern.compile(
          "(?i)(D_)?(unknown|not[ _]specified|unnamed|undefined|custom|user[ _]defined|none)"
              + "([ _]datum)?([ _(]+based[ _](up)?on.*)?|");
  // PROJ puts a shift into the name, and keeps it there in the dialects that can't carry it.
  private static final Pattern NAMES_A_SHIFT = Pattern.compile("(?i)towgs84|nadgrids");

  enum CrsKind {
    GEOGRAPHIC,
    GEOGRAPHIC_3D,
    GEOCENTRIC,
    PROJECTED
  }

  StatedCrs {
    Ellipsoid ellipsoid = datum.ellipsoid();
    if (!(ellipsoid.semiMajorAxis() > 0
        && Double.isFinite(ellipsoid.semiMajorAxis())
        && ellipsoid.hasServedFlattening())) {
      throw new DefinitionException(
          "The ellipsoid needs an axis above 0 and a flattening from 0 to 1/250.");
    }
    if (!(unit > 0 && Double.isFinite(unit) && Math.abs(datum.primeMeridian()) <= 180)) {
      throw new DefinitionException("The unit or the prime meridian is out of range.");
    }
    if (kind == CrsKind.GEOCENTRIC && unit != 1) {
      throw new DefinitionException("Cartesian coordinates are served in metres only.");
    }
  }

  /** What a system from a PROJ string says. */
  static StatedCrs of(ReferenceSystem crs) {
    CrsKind kind =
        crs instanceof GeographicCrs
            ? CrsKind.GEOGRAPHIC
            : crs instanceof GeocentricCrs ? CrsKind.GEOCENTRIC : CrsKind.PROJECTED;
    return new StatedCrs(
        crs.name(),
        0,
        crs.datum(),
        kind,
        1,
        crs instanceof ProjectedCrs projected ? projected.plane() : null);
  }

  /** Tells the kind by the directions of the axes, in lower case, and refuses those not served. */
  static CrsKind kindOf(boolean projected, List<String> directions, boolean withHeight) {
    String sorted = directions.stream().sorted().collect(Collectors.joining(" "));
    if (projected
        && sorted.matches("east (north|south)|(north|south) west|north north|south south")) {
      return CrsKind.PROJECTED;
    }
    if (!projected && sorted.matches("east north( up)?")) {
      return withHeight || directions.size() == 3 ? CrsKind.GEOGRAPHIC_3D : CrsKind.GEOGRAPHIC;
    }
    if (!projected
        && Names.key(String.join("", directions)).equals("geocentricxgeocentricygeocentricz")) {
      return CrsKind.GEOCENTRIC;
    }
    throw new DefinitionException(
        "Axes that run " + String.join(", ", directions) + " are not served for this kind of CRS.");
  }

  static DefinitionException spherical() {
    return new DefinitionException(
        "A spherical coordinate system, with geocentric latitudes, is not served.");
  }

  static DefinitionException mixedUnits() {
    return new DefinitionException(
        "The horizontal axes must share a unit, and a third must be in metres.");
  }

  /** Degrees in an angular unit. Writers round the radians of degrees and grads. */
  static double degreesIn(double radians) {
    double degrees = Math.toDegrees(radians);
    return DoubleStream.of(1, 0.9)
        .filter(exact -> Math.abs(degrees / exact - 1) < 1e-7)
        .findFirst()
        .orElse(degrees);
  }

  /**
   * The EPSG CRS that it equals, with the shift that it carries; or else itself, spelled as given.
   */
  ReferenceSystem resolve(String spelling) {
    Optional<Datum> listed =
        EpsgDatums.named(datum.name(), datum.ellipsoid(), datum.primeMeridian());
    Stream<ReferenceSystem> claimed =
        IntStream.of(code)
            .filter(EpsgTable::serves)
            .mapToObj(EpsgTable::crs)
            .filter(
                crs ->
                    listed
                        .map(crs.datum()::agreesWith)
                        .orElse(
                            EpsgDatums.fits(
                                crs.datum(), datum.ellipsoid(), datum.primeMeridian())));
    Stream<ReferenceSystem> onDatum =
        listed.stream()
            .flatMap(EpsgTable::currentOn)
            .filter(this::isSameAs)
            .sorted(likeliestFor(name));
    ReferenceSystem crs =
        Stream.concat(claimed, onDatum)
            .filter(this::isSameAs)
            .findFirst()
            .orElseGet(() -> on(listed.orElseGet(this::ownDatum), spelling));
    // EPSG moves codes between an ensemble and its realisations. A text that names the ensemble
    // claims no more than that.
    Datum meant =
        listed.filter(crs.datum()::realises).orElse(crs.datum()).carrying(datum.toWgs84());
    return meant.equals(crs.datum()) ? crs : crs.as(spelling, meant, crs.area());
  }

  /**
   * Among codes of one plane: that of the same name, then one that is no twin with swapped axes.
   */
  static Comparator<ReferenceSystem> likeliestFor(String name) {
    return Comparator.comparingInt(
        crs ->
            Names.key(crs.name()).equals(Names.key(name))
                ? 0
                : crs.name().matches(".*(\\((N-E|E-N|N,E|E,N|lon-lat)\\)|TMzn\\d+N)") ? 2 : 1);
  }

  private Datum ownDatum() {
    boolean lostItsShift = datum.toWgs84() == null && NAMES_A_SHIFT.matcher(datum.name()).find();
    return NO_DATUM.matcher(datum.name()).matches() && !lostItsShift
        ? Datum.bare(datum.ellipsoid(), datum.primeMeridian())
        : datum;
  }

  boolean isSameAs(ReferenceSystem crs) {
    if (plane != null) {
      return crs instanceof ProjectedCrs projected
          && projected.plane() != null
          && plane.matches(projected.plane());
    }
    return crs instanceof GeographicCrs geographic
        ? kind == (crs.isThreeDimensional() ? CrsKind.GEOGRAPHIC_3D : CrsKind.GEOGRAPHIC)
            && geographic.degreesPerUnit() == unit
        : crs instanceof GeocentricCrs && kind == CrsKind.GEOCENTRIC;
  }

  private ReferenceSystem on(Datum known, String spelling) {
    if (plane != null) {
      return plane.on(known, spelling, name, Area.UNRESTRICTED);
    }
    return kind == CrsKind.GEOCENTRIC
        ? new GeocentricCrs(spelling, name, known, Area.UNRESTRICTED)
        : new GeographicCrs(
            spelling, name, known, Area.UNRESTRICTED, unit, kind == CrsKind.GEOGRAPHIC_3D);
  }
}
