package io.zoneshift.spelling;

import io.zoneshift.conversion.ParameterRole;
import io.zoneshift.conversion.ProjectionDefinition;
import io.zoneshift.conversion.ProjectionMethod;
import io.zoneshift.crs.Axes;
import io.zoneshift.crs.Datum;
import io.zoneshift.crs.EpsgTable;
import io.zoneshift.crs.GeocentricCrs;
import io.zoneshift.crs.GeographicCrs;
import io.zoneshift.crs.Plane;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.TopocentricCrs;
import io.zoneshift.crs.Zone;
import io.zoneshift.crs.ZoneSystem;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Area;
import io.zoneshift.geodesy.Geocentric;
import io.zoneshift.geodesy.Longitudes;
import io.zoneshift.geodesy.TransverseMercator;
import io.zoneshift.text.Numbers;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Parses {@code sk42/gk6/7} and its kin, and finds that spelling for a CRS. */
public final class SlashSpelling {
  private static final SortedMap<String, Integer> GEOGRAPHIC_CODES =
      new TreeMap<>(
          Map.of(
              "sk42", 4284,
              "sk95", 4200,
              "ucs2000", 5561,
              "gsk2011", 7683,
              "beijing54", 4214,
              "xian80", 4610,
              "cgcs2000", 4490,
              "dhdn", 4314,
              "etrs89", 4258,
              "wgs84", 4326));

  private static final Pattern GAUSS_KRUEGER =
      Pattern.compile("gk([36])(?:/(\\d{1,4})(/noprefix)?)?");
  private static final Pattern UTM = Pattern.compile("utm/(\\d{1,4})([ns])");

  private static final Pattern TOPOCENTRIC = Pattern.compile("(enu|ned|neu)/?(.*)");

  private SlashSpelling() {}

  /** The names that datums have in such spellings. */
  public static List<String> datumNames() {
    return List.copyOf(GEOGRAPHIC_CODES.keySet());
  }

  static ReferenceSystem parse(String text) {
    List<String> parts = List.of(text.toLowerCase(Locale.ROOT).split("/", 2));
    GeographicCrs base = geographic(parts.get(0), text);
    String datumSpelling =
        GEOGRAPHIC_CODES.containsKey(parts.get(0)) ? parts.get(0) : base.spelling();
    String system = parts.get(1);
    String spelling = datumSpelling + "/" + system;
    if (system.equals("lonlat")) {
      return GeographicCrs.inDegrees(spelling, base.datum());
    }
    if (system.equals("ecef")) {
      return new GeocentricCrs(spelling, "geocentric", base.datum(), Area.UNRESTRICTED);
    }
    if (system.equals("ups/n") || system.equals("ups/s")) {
      return ups(spelling, base.datum(), system.endsWith("/s"));
    }
    Matcher topocentric = TOPOCENTRIC.matcher(system);
    if (topocentric.matches()) {
      return topocentric(spelling, base.datum(), topocentric.group(1), topocentric.group(2));
    }
    Matcher gk = GAUSS_KRUEGER.matcher(system);
    if (gk.matches()) {
      ZonedCrs zoned = zoned(datumSpelling, base, ZoneSystem.valueOf("GK" + gk.group(1)));
      if (gk.group(2) == null) {
        return zoned;
      }
      int zone = zoneNumber(gk.group(2), zoned.system().count(), text);
      return gk.group(3) == null ? zoned.zone(zone) : zoned.zoneWithoutPrefix(zone);
    }
    Matcher utm = UTM.matcher(system);
    if (utm.matches()) {
      int zone = zoneNumber(utm.group(1), Zone.UTM_ZONES, text);
      return utm(spelling, base.datum(), zone, utm.group(2).equals("s"));
    }
    throw new DefinitionException(
        "Unknown CRS '%s'. After the datum write lonlat, ecef, enu/LON,LAT,H, gk6, gk3, gk6/ZONE, gk3/ZONE/noprefix, ups/n, ups/s, or utm/ZONE with n or s, as in %s/utm/36n."
            .formatted(text, datumSpelling));
  }

  /** The Gauss-Krüger system of which a CRS is one zone, if it has a slash spelling. */
  public static Optional<ZonedCrs> systemOf(ProjectedCrs crs) {
    int zone = crs.zone().number();
    return EpsgTable.geographicOn(crs.datum())
        .flatMap(
            base ->
                Stream.of(ZoneSystem.values())
                    .filter(system -> zone >= 1 && zone <= system.count())
                    .map(system -> zoned(datumSpelling(base), base, system))
                    .filter(zoned -> zoned.zone(zone).projection().equals(crs.projection()))
                    .findFirst());
  }

  private static String datumSpelling(GeographicCrs base) {
    return GEOGRAPHIC_CODES.entrySet().stream()
        .filter(entry -> EpsgTable.crs(entry.getValue()).datum().equals(base.datum()))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(base.spelling());
  }

  private static ZonedCrs zoned(String datumSpelling, GeographicCrs base, ZoneSystem system) {
    return new ZonedCrs(datumSpelling + "/" + system.spelling(), base.datum(), base.area(), system);
  }

  private static ProjectedCrs utm(String spelling, Datum datum, int zone, boolean south) {
    return new ProjectedCrs(
        spelling,
        "UTM zone " + zone + (south ? "S" : "N"),
        datum,
        Area.UNRESTRICTED,
        new TransverseMercator(datum.ellipsoid(), Zone.utmMeridian(zone), 0, Zone.UTM_SCALE),
        Axes.metres(Zone.CENTRAL_EASTING, south ? Zone.UTM_SOUTH_NORTHING : 0),
        Zone.unprefixed(zone),
        Plane.transverseMercator(
            Zone.utmMeridian(zone) - datum.primeMeridian(),
            Zone.UTM_SCALE,
            Zone.CENTRAL_EASTING,
            south ? Zone.UTM_SOUTH_NORTHING : 0));
  }

  private static ProjectedCrs ups(String spelling, Datum datum, boolean south) {
    Map<ParameterRole, Double> values =
        Map.of(
            ParameterRole.LATITUDE,
            south ? -90.0 : 90.0,
            ParameterRole.MERIDIAN,
            -datum.primeMeridian(),
            ParameterRole.SCALE,
            Zone.UPS_SCALE,
            ParameterRole.EASTING,
            Zone.UPS_FALSE_ORIGIN,
            ParameterRole.NORTHING,
            Zone.UPS_FALSE_ORIGIN);
    return new Plane(new ProjectionDefinition(ProjectionMethod.POLAR_A, values), 1, 1, 1)
        .on(datum, spelling, "UPS " + (south ? "South" : "North"), Area.UNRESTRICTED);
  }

  private static TopocentricCrs topocentric(
      String spelling, Datum datum, String order, String origin) {
    double[] at = Numbers.parseList(origin);
    if (!(at.length == 3
        && Math.abs(at[0]) <= 360
        && Math.abs(at[1]) <= 90
        && Math.abs(at[2]) <= Geocentric.MAX_DISTANCE)) {
      throw new DefinitionException(
          "'"
              + spelling
              + "' needs its origin's longitude, latitude and height, as in wgs84/"
              + order
              + "/112.98,28.23,60.");
    }
    return new TopocentricCrs(
        spelling,
        datum,
        TopocentricCrs.Order.valueOf(order.toUpperCase(Locale.ROOT)),
        Longitudes.normalize(at[0] + datum.primeMeridian()),
        at[1],
        at[2]);
  }

  /** The geographic CRS of a datum's name or code, which is part of a text. */
  static GeographicCrs geographic(String datum, String text) {
    Integer named = GEOGRAPHIC_CODES.get(datum);
    OptionalInt code = named == null ? CrsParser.epsgCode(datum) : OptionalInt.of(named);
    if (code.isPresent() && EpsgTable.crs(code.getAsInt()) instanceof GeographicCrs base) {
      return base;
    }
    throw new DefinitionException(
        "Unknown datum '%s' in '%s'. Write one of %s, or the EPSG code of a geographic CRS, as in EPSG:4123/lonlat."
            .formatted(datum, text, String.join(", ", GEOGRAPHIC_CODES.keySet())));
  }

  private static int zoneNumber(String digits, int count, String text) {
    int zone = Integer.parseInt(digits);
    if (zone < 1 || zone > count) {
      throw new DefinitionException(
          "'" + text + "' names zone " + zone + ", but these zones run from 1 to " + count + ".");
    }
    return zone;
  }
}
