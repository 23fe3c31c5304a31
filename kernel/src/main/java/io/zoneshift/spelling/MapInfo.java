package io.zoneshift.spelling;

import static io.zoneshift.conversion.ParameterRole.EASTING;
import static io.zoneshift.conversion.ParameterRole.LATITUDE;
import static io.zoneshift.conversion.ParameterRole.MERIDIAN;
import static io.zoneshift.conversion.ParameterRole.NORTHING;
import static io.zoneshift.conversion.ParameterRole.PARALLEL;
import static io.zoneshift.conversion.ParameterRole.SCALE;
import static io.zoneshift.conversion.ParameterRole.SECOND_PARALLEL;
import static java.util.Objects.requireNonNull;

import io.zoneshift.conversion.ParameterRole;
import io.zoneshift.conversion.ProjectionDefinition;
import io.zoneshift.conversion.ProjectionMethod;
import io.zoneshift.crs.Datum;
import io.zoneshift.crs.Plane;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.text.Numbers;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads MapInfo's clause {@code CoordSys Earth Projection TYPE, DATUM, "UNIT", PARAMETERS}, as MIF
 * and TAB files have it.
 */
final class MapInfo {
  private static final Pattern START = Pattern.compile("(?i)coordsys\\s|earth\\s++projection\\s");
  // The bounds only set the precision with which MapInfo stores coordinates.
  private static final Pattern CLAUSE =
      Pattern.compile(
          "(?is)(?:coordsys\\s++)?earth\\s++projection\\s(.*?)(?:bounds\\s*+\\([^()]*+\\)\\s*+\\([^()]*+\\))?");
  private static final Pattern UNSERVED =
      Pattern.compile("(?i)\\b(affine|nonearth|layout|table|window)\\b");
  private static final int LONGITUDE_LATITUDE = 1;

  private final Deque<String> fields;

  private MapInfo(String list) {
    fields = new ArrayDeque<>(List.of(list.split(",", -1)));
  }

  static boolean isClause(String text) {
    return START.matcher(text).lookingAt();
  }

  static ReferenceSystem parse(String text) {
    Matcher unserved = UNSERVED.matcher(text);
    if (unserved.find()) {
      throw new DefinitionException(
          "Zoneshift does not implement MapInfo's " + unserved.group() + ", and ignores nothing.");
    }
    Matcher clause = CLAUSE.matcher(text);
    if (!clause.matches()) {
      throw new DefinitionException("MapInfo's clause must begin 'CoordSys Earth Projection'.");
    }
    return new MapInfo(clause.group(1)).statement().resolve(text);
  }

  private StatedCrs statement() {
    int type = integer("projection type");
    Datum datum =
        MapInfoDatums.of(
            integer("datum"), () -> integer("ellipsoid"), () -> number("datum's parameters"));
    Plane plane = type == LONGITUDE_LATITUDE ? null : plane(type);
    if (!fields.isEmpty()) {
      throw new DefinitionException("MapInfo's clause has more values than its projection takes.");
    }
    return plane == null
        ? new StatedCrs("longitude and latitude", 0, datum, StatedCrs.CrsKind.GEOGRAPHIC, 1, null)
        : new StatedCrs(
            plane.conversion().method().epsgName(),
            0,
            datum,
            StatedCrs.CrsKind.PROJECTED,
            plane.metresPerUnit(),
            plane);
  }

  private Plane plane(int type) {
    String unit = next("unit").replace("\"", "").toLowerCase(Locale.ROOT);
    String projName =
        switch (unit) {
          case "m", "km", "cm", "mm", "in", "ft", "yd", "mi" -> unit;
          case "survey ft" -> "us-ft";
          case "nmi" -> "kmi";
          default ->
              throw new DefinitionException(
                  "Zoneshift does not implement MapInfo's unit '" + unit + "'.");
        };
    return new Plane(conversion(type), requireNonNull(ProjString.UNITS.get(projName)), 1, 1);
  }

  private ProjectionDefinition conversion(int type) {
    return switch (type) {
      case 3 -> cone(ProjectionMethod.LAMBERT_2SP);
      case 8 ->
          take(ProjectionMethod.TRANSVERSE_MERCATOR, MERIDIAN, LATITUDE, SCALE, EASTING, NORTHING);
      case 9 -> cone(ProjectionMethod.ALBERS);
      case 10 -> take(ProjectionMethod.MERCATOR_A, MERIDIAN);
      case 20 -> take(ProjectionMethod.STEREOGRAPHIC, MERIDIAN, LATITUDE, SCALE, EASTING, NORTHING);
      case 25 -> {
        Map<ParameterRole, Double> values = values(MERIDIAN, LATITUDE, EASTING, NORTHING);
        values.putAll(ProjectionDefinition.SWISS_LINE);
        yield new ProjectionDefinition(ProjectionMethod.HOTINE_B, values);
      }
      case 26 -> take(ProjectionMethod.MERCATOR_B, MERIDIAN, PARALLEL);
      case 27 -> take(ProjectionMethod.POLYCONIC, MERIDIAN, LATITUDE, EASTING, NORTHING);
      case 30 -> take(ProjectionMethod.CASSINI, MERIDIAN, LATITUDE, EASTING, NORTHING);
      case 31 ->
          take(
              ProjectionMethod.OBLIQUE_STEREOGRAPHIC, MERIDIAN, LATITUDE, SCALE, EASTING, NORTHING);
      default ->
          throw new DefinitionException(
              "Zoneshift does not serve MapInfo's projection type "
                  + type
                  + ". Give the system as a .prj file or a PROJ string.");
    };
  }

  private ProjectionDefinition cone(ProjectionMethod method) {
    return take(method, MERIDIAN, LATITUDE, PARALLEL, SECOND_PARALLEL, EASTING, NORTHING);
  }

  private ProjectionDefinition take(ProjectionMethod method, ParameterRole... order) {
    return new ProjectionDefinition(method, values(order));
  }

  private Map<ParameterRole, Double> values(ParameterRole... order) {
    Map<ParameterRole, Double> values = new EnumMap<>(ParameterRole.class);
    for (ParameterRole role : order) {
      values.put(role, number(role.words()));
    }
    return values;
  }

  private int integer(String what) {
    double value = number(what);
    if (value != (int) value) {
      throw lacks(what);
    }
    return (int) value;
  }

  private double number(String what) {
    double value = Numbers.parse(next(what));
    if (!Double.isFinite(value)) {
      throw lacks(what);
    }
    return value;
  }

  private String next(String what) {
    if (fields.isEmpty()) {
      throw lacks(what);
    }
    return fields.remove().strip();
  }

  private static DefinitionException lacks(String what) {
    return new DefinitionException("MapInfo's clause lacks a value for its " + what + ".");
  }
}
