package io.zoneshift.spelling;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.EpsgDatums;
import io.zoneshift.crs.EpsgTable;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.shift.GridShift;
import io.zoneshift.shift.Helmert;
import io.zoneshift.shift.Offset;
import io.zoneshift.shift.Shift;
import io.zoneshift.text.Numbers;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The datum, ellipsoid, prime meridian and shift of a PROJ string, by PROJ's names for them. */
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

  private static final Map<String, Ellipsoid> ELLIPSOIDS =
      Map.ofEntries(
          flattened("airy", 6377563.396, 299.3249646),
          flattened("andrae", 6377104.43, 300),
          flattened("apl4.9", 6378137, 298.25),
          flattened("aust_sa", 6378160, 298.25),
          flattened("bess_nam", 6377483.865, 299.1528128),
          flattened("bessel", 6377397.155, 299.1528128),
          Map.entry("clrk66", Ellipsoid.ofAxes(6378206.4, 6356583.8)),
          flattened("clrk80", 6378249.145, 293.4663),
          Map.entry("clrk80ign", Ellipsoid.ofAxes(6378249.2, 6356515)),
          flattened("cpm", 6375738.7, 334.29),
          flattened("danish", 6377019.2563, 300),
          flattened("delmbr", 6376428, 311.5),
          flattened("engelis", 6378136.05, 298.2566),
          flattened("evrst30", 6377276.345, 300.8017),
          flattened("evrst48", 6377304.063, 300.8017),
          flattened("evrst56", 6377301.243, 300.8017),
          flattened("evrst69", 6377295.664, 300.8017),
          flattened("evrstss", 6377298.556, 300.8017),
          flattened("fschr60", 6378166, 298.3),
          flattened("fschr60m", 6378155, 298.3),
          flattened("fschr68", 6378150, 298.3),
          flattened("grs67", 6378160, 298.247167427),
          flattened("grs80", 6378137, 298.257222101),
          flattened("gsk2011", 6378136.5, 298.2564151),
          flattened("helmert", 6378200, 298.3),
          flattened("hough", 6378270, 297),
          flattened("iau76", 6378140, 298.257),
          flattened("intl", 6378388, 297),
          flattened("kaula", 6378163, 298.24),
          flattened("krass", 6378245, 298.3),
          flattened("lerch", 6378139, 298.257),
          flattened("merit", 6378137, 298.257),
          Map.entry("mod_airy", Ellipsoid.ofAxes(6377340.189, 6356034.446)),
          Map.entry("new_intl", Ellipsoid.ofAxes(6378157.5, 6356772.2)),
          flattened("nwl9d", 6378145, 298.25),
          Map.entry("plessis", Ellipsoid.ofAxes(6376523, 6355863)),
          flattened("pz90", 6378136, 298.25784),
          Map.entry("seasia", Ellipsoid.ofAxes(6378155, 6356773.3205)),
          flattened("sgs85", 6378136, 298.257),
          flattened("sphere", 6370997, 0),
          Map.entry("walbeck", Ellipsoid.ofAxes(6376896, 6355834.8467)),
          flattened("wgs60", 6378165, 298.3),
          flattened("wgs66", 6378145, 298.25),
          flattened("wgs72", 6378135, 298.26),
          flattened("wgs84", 6378137, 298.257223563));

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
            parameters.named("ellps", ELLIPSOIDS).or(() -> named.map(Datum::ellipsoid)));
    double primeMeridian =
        parameters
            .word("pm")
            .map(value -> parameters.degrees("pm", PRIME_MERIDIANS.getOrDefault(value, value), 180))
            .orElse(initial.map(Datum::primeMeridian).orElse(0.0));
    if (named.isEmpty()) {
      return Datum.bare(nameOf(ellipsoid), ellipsoid, primeMeridian);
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
    if (!(shaped.flattening() >= 0 && shaped.flattening() <= Ellipsoid.MAX_FLATTENING)) {
      throw parameters.error("the flattening must be between 0 and 1/250");
    }
    if (!shapes.stream().allMatch(shape -> shape.isWithin(1e-3, shaped))) {
      throw parameters.error("give only one of +rf, +f, +es, +e and +b, as they disagree");
    }
    // Beside a name, PROJ's reader of CRSs drops +f, +es and +e, and keeps a minor axis that
    // defines the name. Its proj command does neither.
    boolean disputed =
        named.isPresent()
            && byAxis.isEmpty()
            && (BY_MINOR_AXIS.contains(nameOf(named.get()))
                ? !shaped.isWithin(1e-3, named.get())
                : byInverse.isEmpty() && !shaped.isWithin(1e-3, resized));
    if (disputed) {
      throw parameters.error(
          "PROJ's programs differ on this change to a named ellipsoid; leave the name out, and give"
              + " +a with +rf or +b");
    }
    return shaped;
  }

  static String nameOf(Ellipsoid ellipsoid) {
    return ELLIPSOIDS.entrySet().stream()
        .filter(entry -> entry.getValue().coincidesWith(ellipsoid))
        .map(Map.Entry::getKey)
        .min(Comparator.naturalOrder())
        .orElse("with a = " + Numbers.plain(ellipsoid.semiMajorAxis()) + " m");
  }

  private static Map.Entry<String, Ellipsoid> flattened(String name, double a, double rf) {
    return Map.entry(name, Ellipsoid.ofInverseFlattening(a, rf));
  }
}
