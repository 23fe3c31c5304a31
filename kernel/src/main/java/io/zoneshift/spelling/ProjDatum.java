package io.zoneshift.spelling;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.EpsgDatums;
import io.zoneshift.crs.EpsgTable;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.NamedEllipsoids;
import io.zoneshift.shift.GridShift;
import io.zoneshift.shift.Helmert;
import io.zoneshift.shift.Offset;
import io.zoneshift.shift.Shift;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Reads the datum, ellipsoid, prime meridian and shift of a PROJ string, by PROJ's names for them.
 */
final class ProjDatum {
  /** What {@code +nadgrids=@null} says: longitude and latitude are those of WGS 84. */
  static final Shift NULL_GRID = new Offset(0, 0);

  private static final Map<String, Integer> GEOGRAPHIC_CODES =
      Map.of(
          "wgs84", 4326,
          "nad83", 4269,
          "nad27", 4267,
          "potsdam", 4314,
          "osgb36", 4277,
          "ggrs87", 4121,
          "carthage", 4223,
          "hermannskogel", 4312,
          "ire65", 4299,
          "nzgd49", 4272);

  private static final Set<String> BY_MINOR_AXIS =
      Set.of("clrk66", "mod_airy", "new_intl", "plessis", "seasia", "sphere", "walbeck");
  private static final Map<String, String> PRIME_MERIDIANS =
      Map.ofEntries(
          Map.entry("athens", "23d42'58.815\"e"),
          Map.entry("bern", "7d26'22.5\"e"),
          Map.entry("bogota", "74d04'51.3\"w"),
          Map.entry("brussels", "4d22'4.71\"e"),
          Map.entry("copenhagen", "12d34'40.35\"e"),
          Map.entry("ferro", "17d40'w"),
          Map.entry("greenwich", "0"),
          Map.entry("jakarta", "106d48'27.79\"e"),
          Map.entry("lisbon", "9d07'54.862\"w"),
          Map.entry("madrid", "3d41'16.58\"w"),
          Map.entry("oslo", "10d43'22.5\"e"),
          Map.entry("paris", "2d20'14.025\"e"),
          Map.entry("rome", "12d27'8.4\"e"),
          Map.entry("stockholm", "18d3'29.8\"e"));

  private ProjDatum() {}

  /**
   * Takes the datum of {@code +init}, if there is one, which the other keys must not contradict.
   */
  static Datum take(ProjParameters parameters, Optional<Datum> initial, DefinitionFiles files) {
    Optional<Shift> helmert = parameters.word("towgs84").map(list -> helmert(parameters, list));
    Optional<Shift> grids = parameters.verbatim("nadgrids").map(list -> grids(list, files));
    // Old strings for Web Mercator say in both ways that nothing is shifted.
    boolean idle =
        grids.equals(Optional.of(NULL_GRID)) && helmert.equals(Optional.of(Helmert.NONE));
    return unshifted(parameters, initial)
        .carrying(
            parameters
                .either(idle ? Optional.empty() : helmert, grids, "+towgs84 and +nadgrids")
                .orElse(null));
  }

  private static Shift helmert(ProjParameters parameters, String list) {
    return Helmert.positionVector(
        Stream.of(list.split(",", -1))
            .mapToDouble(value -> parameters.number("towgs84", value))
            .toArray());
  }

  /**
   * PROJ skips an absent grid that is marked with an @, and so leaves points unshifted. We don't.
   */
  static Shift grids(String list, DefinitionFiles files) {
    List<String> paths =
        Stream.of(list.split(",", -1)).map(path -> path.replaceFirst("^@", "")).toList();
    if (paths.stream().noneMatch("null"::equalsIgnoreCase)) {
      return GridShift.open(paths, files);
    }
    if (paths.size() > 1) {
      throw new DefinitionException(
          "The grid null would leave points off the other grids unshifted. Remove it.");
    }
    return NULL_GRID;
  }

  private static Datum unshifted(ProjParameters parameters, Optional<Datum> initial) {
    Optional<Datum> stated =
        parameters.named("datum", GEOGRAPHIC_CODES).map(code -> EpsgTable.crs(code).datum());
    if (initial.isPresent() && !stated.orElse(initial.get()).agreesWith(initial.get())) {
      throw parameters.error("the +datum is not that of +init");
    }
    Optional<Datum> named = initial.or(() -> stated);
    Ellipsoid ellipsoid =
        ellipsoid(
            parameters,
            parameters.named("ellps", NamedEllipsoids.ALL).or(() -> named.map(Datum::ellipsoid)));
    double primeMeridian =
        parameters
            .word("pm")
            .map(value -> parameters.degrees("pm", PRIME_MERIDIANS.getOrDefault(value, value), 180))
            .orElse(initial.map(Datum::primeMeridian).orElse(0.0));
    if (named.isEmpty()) {
      return Datum.bare(ellipsoid, primeMeridian);
    }
    Datum datum = named.get();
    if (initial.isPresent() && !EpsgDatums.fits(datum, ellipsoid, primeMeridian)) {
      throw parameters.error("the ellipsoid or the prime meridian is not that of +init");
    }
    if (!EpsgDatums.fits(datum, ellipsoid, datum.primeMeridian())) {
      throw parameters.error("the ellipsoid is not that of the +datum");
    }
    return initial.orElse(new Datum(datum.code(), datum.name(), datum.ellipsoid(), primeMeridian));
  }

  /**
   * A size or a shape replaces that of the named ellipsoid. A size with no shape at all is a
   * sphere's.
   */
  private static Ellipsoid ellipsoid(ProjParameters parameters, Optional<Ellipsoid> named) {
    Optional<Double> radius = parameters.positive("r");
    double a =
        parameters
            .either(radius, parameters.positive("a"), "+R and +a")
            .or(() -> named.map(Ellipsoid::semiMajorAxis))
            .orElseThrow(
                () ->
                    parameters.error("no ellipsoid is named; add +ellps, +datum, or +a with +rf"));
    if (radius.isPresent()) {
      return new Ellipsoid(a, 0);
    }
    Optional<Ellipsoid> byInverse =
        parameters.positive("rf").map(rf -> Ellipsoid.ofInverseFlattening(a, rf));
    Optional<Ellipsoid> byAxis = parameters.positive("b").map(b -> Ellipsoid.ofAxes(a, b));
    List<Ellipsoid> shapes =
        Stream.of(
                byInverse,
                byAxis,
                parameters.number("f").map(f -> new Ellipsoid(a, f)),
                parameters.number("es").map(es -> Ellipsoid.ofEccentricitySquared(a, es)),
                parameters
                    .number("e")
                    .map(e -> Ellipsoid.ofEccentricitySquared(a, e * Math.abs(e))))
            .flatMap(Optional::stream)
            .toList();
    Ellipsoid resized = new Ellipsoid(a, named.map(Ellipsoid::flattening).orElse(0.0));
    Ellipsoid shaped = shapes.stream().findFirst().orElse(resized);
    if (!shaped.hasServedFlattening()) {
      throw parameters.error("the flattening must be between 0 and 1/250");
    }
    if (!shapes.stream().allMatch(shape -> shape.isCloseTo(shaped))) {
      throw parameters.error("give only one of +rf, +f, +es, +e and +b, as they disagree");
    }
    // Beside a name, PROJ's reader of CRSs drops +f, +es and +e, and keeps a minor axis that
    // defines the name. Its proj command does neither.
    boolean disputed =
        named.isPresent()
            && byAxis.isEmpty()
            && (BY_MINOR_AXIS.contains(NamedEllipsoids.nameOf(named.get()))
                ? !shaped.isCloseTo(named.get())
                : byInverse.isEmpty() && !shaped.isCloseTo(resized));
    if (disputed) {
      throw parameters.error(
          "PROJ's programs differ on this change to a named ellipsoid; leave the name out, and give"
              + " +a with +rf or +b");
    }
    return shaped;
  }
}
