package io.zoneshift.spelling;

import io.zoneshift.conversion.ParameterRole;
import io.zoneshift.conversion.ProjectionDefinition;
import io.zoneshift.conversion.ProjectionMethod;
import io.zoneshift.crs.Datum;
import io.zoneshift.crs.EpsgDatums;
import io.zoneshift.crs.GeocentricCrs;
import io.zoneshift.crs.GeographicCrs;
import io.zoneshift.crs.Plane;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.TopocentricCrs;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.geodesy.Area;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.Geocentric;
import io.zoneshift.geodesy.Longitudes;
import io.zoneshift.geodesy.Mercator;
import io.zoneshift.geodesy.NearMeridian;
import io.zoneshift.geodesy.TransverseMercator;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Parses a PROJ string. */
final class ProjString {
  /** The metres in each unit, by PROJ's name for it. */
  static final Map<String, Double> UNITS =
      Map.ofEntries(
          Map.entry("m", 1.0),
          Map.entry("km", 1000.0),
          Map.entry("dm", 0.1),
          Map.entry("cm", 0.01),
          Map.entry("mm", 0.001),
          Map.entry("kmi", 1852.0),
          Map.entry("in", 0.0254),
          Map.entry("mi", 1609.344),
          Map.entry("us-in", 100 / 3937.0),
          Map.entry("us-ch", 79200 / 3937.0),
          Map.entry("us-mi", 6336000 / 3937.0),
          Map.entry("ind-ch", 20.11669506),
          Map.entry("ft", 0.3048),
          Map.entry("us-ft", 1200 / 3937.0),
          Map.entry("yd", 0.9144),
          Map.entry("us-yd", 3600 / 3937.0),
          Map.entry("ind-yd", 0.91439523),
          Map.entry("ind-ft", 0.30479841),
          Map.entry("fath", 1.8288),
          Map.entry("ch", 20.1168),
          Map.entry("link", 0.201168));

  private static final Pattern AXIS = Pattern.compile("([ew][ns]|[ns][ew])u");

  private static final Pattern REMARK = Pattern.compile("PROJ CRS string: (.*?)(?:\\. |$)");

  private final ProjParameters parameters;
  private final Datum datum;

  private ProjString(ProjParameters parameters, Datum datum) {
    this.parameters = parameters;
    this.datum = datum;
  }

  static ReferenceSystem parse(String text, DefinitionFiles files) {
    ProjParameters parameters = new ProjParameters(text);
    // These say how to read the string, and nothing about the CRS.
    parameters.flag("no_defs");
    parameters.flag("wktext");
    parameters.named("type", Map.of("crs", true));

    Optional<ReferenceSystem> initial =
        parameters
            .word("init")
            .map(
                code ->
                    CrsParser.registered(code)
                        .orElseThrow(
                            () -> parameters.error("+init takes a code, as in +init=epsg:28406")));
    Optional<String> method = parameters.word("proj");
    if (initial.isEmpty() && method.isEmpty()) {
      throw parameters.error("+proj is missing. " + CrsParser.EXAMPLES);
    }
    ProjString string =
        new ProjString(
            parameters, ProjDatum.take(parameters, initial.map(ReferenceSystem::datum), files));
    ReferenceSystem crs =
        initial.isEmpty()
            ? string.system(method.get())
            : string.amended(initial.get(), method.map(string::system));
    parameters.requireAllTaken();
    return crs;
  }

  /**
   * PROJ keeps a string in a remark where WKT 2 and PROJJSON can't say all of it, and then goes by
   * the string.
   */
  static Optional<String> inRemark(String remark) {
    return REMARK.matcher(remark).results().map(found -> found.group(1)).findFirst();
  }

  /**
   * The system of {@code +init}, in the unit and with the shift that the other keys give. They may
   * also repeat its definition.
   */
  private ReferenceSystem amended(ReferenceSystem initial, Optional<ReferenceSystem> repeated) {
    if (repeated.isPresent() && !StatedCrs.of(repeated.get()).isSameAs(initial)) {
      throw parameters.error("+proj and its keys are not those of +init. Remove one or the other");
    }
    if (initial instanceof ProjectedCrs projected && projected.plane() != null) {
      Plane plane = unit().map(projected.plane()::inUnit).orElse(projected.plane());
      if (!plane.matches(projected.plane())) {
        return plane.on(
            datum, parameters.text(), plane.conversion().method().epsgName(), initial.area());
      }
    }
    return datum.equals(initial.datum())
        ? initial
        : initial.as(parameters.text(), datum, initial.area());
  }

  private ReferenceSystem system(String method) {
    return switch (method) {
      case "longlat", "latlong", "lonlat", "latlon" ->
          GeographicCrs.inDegrees(parameters.text(), datum);
      case "geocent", "cart" -> {
        requireMetres();
        yield new GeocentricCrs(parameters.text(), "geocentric", datum, Area.UNRESTRICTED);
      }
      case "topocentric" -> topocentric();
      default -> projected(method);
    };
  }

  private ProjectedCrs projected(String method) {
    double unit = unit().orElse(1.0);
    ProjectionDefinition conversion = ProjMethods.take(method, parameters, unit);
    boolean czech = method.endsWith("krovak") && parameters.flag("czech");
    String axis = czech ? "wsu" : parameters.word("axis").orElse("enu");
    if (!AXIS.matcher(axis).matches()) {
      throw parameters.error("+axis=" + axis + " is not like enu or wsu");
    }
    int eastSign = axis.contains("w") ? -1 : 1;
    int northSign = axis.contains("s") ? -1 : 1;
    if (!conversion.method().countsSouth()
        && ((eastSign < 0 && conversion.get(ParameterRole.EASTING) != 0)
            || (northSign < 0 && conversion.get(ParameterRole.NORTHING) != 0))) {
      throw parameters.error("the sign of a false origin is unclear with +axis=" + axis);
    }
    boolean web = isOldWebMercator(conversion);
    ProjectionDefinition meant =
        web
            ? new ProjectionDefinition(ProjectionMethod.WEB_MERCATOR, conversion.values())
            : conversion;
    ProjectedCrs crs =
        new Plane(meant, unit, eastSign, northSign)
            .on(
                web ? EpsgDatums.withCode(Datum.WGS84) : datum,
                parameters.text(),
                meant.method().epsgName(),
                Area.UNRESTRICTED);
    // On a sphere the approximate algorithm is exact.
    return crs.projection() instanceof TransverseMercator exact
            && isApproximate()
            && datum.ellipsoid().flattening() != 0
        ? crs.projectedBy(new NearMeridian(exact))
        : crs;
  }

  private boolean isApproximate() {
    boolean byName =
        parameters
            .named("algo", Map.of("evenden_snyder", true, "poder_engsager", false, "auto", false))
            .orElse(false);
    return parameters.flag("approx") || byName;
  }

  /** Mercator on the sphere of WGS 84's equator, whose latitudes count as those of WGS 84. */
  private boolean isOldWebMercator(ProjectionDefinition conversion) {
    Ellipsoid sphere =
        new Ellipsoid(EpsgDatums.withCode(Datum.WGS84).ellipsoid().semiMajorAxis(), 0);
    return ProjDatum.NULL_GRID.equals(datum.toWgs84())
        && conversion
            .on(datum.ellipsoid(), datum.primeMeridian())
            .equals(Mercator.of(sphere, conversion.get(ParameterRole.MERIDIAN), 1));
  }

  private TopocentricCrs topocentric() {
    requireMetres();
    Optional<double[]> geodetic =
        parameters
            .angle("lon_0", 360)
            .map(
                lon ->
                    new double[] {
                      Longitudes.normalize(lon + datum.primeMeridian()),
                      parameters.angle("lat_0", 90).orElseThrow(this::noOrigin),
                      distance("h_0").orElse(0.0)
                    });
    double[] origin = geodetic.orElseGet(this::geocentricOrigin);
    return new TopocentricCrs(
        parameters.text(), datum, TopocentricCrs.Order.ENU, origin[0], origin[1], origin[2]);
  }

  private double[] geocentricOrigin() {
    double[] origin =
        Stream.of("x_0", "y_0", "z_0")
            .mapToDouble(name -> distance(name).orElseThrow(this::noOrigin))
            .toArray();
    if (!new Geocentric(datum.ellipsoid()).toGeodetic(origin)) {
      throw parameters.error("the origin is too near the Earth's centre to have a horizon");
    }
    return origin;
  }

  private Optional<Double> distance(String name) {
    Optional<Double> value = parameters.number(name);
    if (Math.abs(value.orElse(0.0)) > Geocentric.MAX_DISTANCE) {
      throw parameters.error("+" + name + " is too far from the Earth");
    }
    return value;
  }

  private DefinitionException noOrigin() {
    return parameters.error("+proj=topocentric needs +lon_0 and +lat_0, or +X_0, +Y_0 and +Z_0");
  }

  private void requireMetres() {
    if (unit().orElse(1.0) != 1) {
      throw parameters.error("Cartesian coordinates are served in metres only");
    }
  }

  private Optional<Double> unit() {
    Optional<Double> named = parameters.named("units", UNITS);
    Optional<Double> metres =
        parameters.ratio("to_meter").filter(size -> Math.abs(size / named.orElse(0.0) - 1) > 1e-11);
    return parameters.either(named, metres, "+units and +to_meter");
  }
}
