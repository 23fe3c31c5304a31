package io.zoneshift.spelling;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import io.zoneshift.conversion.Parameter;
import io.zoneshift.conversion.ParameterRole;
import io.zoneshift.conversion.ProjectionDefinition;
import io.zoneshift.conversion.ProjectionMethod;
import io.zoneshift.crs.Axes;
import io.zoneshift.crs.Datum;
import io.zoneshift.crs.EpsgDatums;
import io.zoneshift.crs.EpsgTable;
import io.zoneshift.crs.EsriNames;
import io.zoneshift.crs.GeocentricCrs;
import io.zoneshift.crs.GeographicCrs;
import io.zoneshift.crs.LocalCrs;
import io.zoneshift.crs.Plane;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.VerticalCrs;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.grid.GridFile;
import io.zoneshift.shift.Helmert;
import io.zoneshift.shift.Shift;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Writes a CRS as PROJJSON, with EPSG's code and order of axes where it has one, and bound to WGS
 * 84 if it carries a shift.
 */
public final class ProjJsonWriter {
  private static final int FIRST_HELMERT_PARAMETER = 8605;

  private ProjJsonWriter() {}

  /** Empty for what PROJJSON can't say: a zone per point, a topocentric frame, some local grids. */
  public static Optional<String> write(ReferenceSystem crs) {
    return tree(crs).map(JsonObject::toString);
  }

  static Optional<JsonObject> tree(ReferenceSystem crs) {
    return Optional.ofNullable(system(Compounds.horizontalOf(crs)))
        .map(
            system -> {
              Map<String, Object> json =
                  object("$schema", "https://proj.org/schemas/v0.7/projjson.schema.json");
              Shift shift = crs.datum().toWgs84();
              Map<String, Object> horizontal = shift == null ? system : bound(system, shift);
              VerticalCrs heights = crs.datum().heights();
              json.putAll(heights == null ? horizontal : compound(crs, horizontal, heights));
              return new Gson().toJsonTree(json).getAsJsonObject();
            });
  }

  /** The EPSG code of a CRS, however it is spelled. Slow. */
  public static OptionalInt codeOf(ReferenceSystem crs) {
    OptionalInt spelled = CrsParser.epsgCode(crs.spelling());
    VerticalCrs heights = crs.datum().heights();
    if (spelled.isEmpty() && heights != null) {
      return EpsgTable.compoundOf(horizontalCodeOf(crs).orElse(0), heights.code());
    }
    return spelled.isPresent()
        ? spelled
        : EpsgTable.currentOn(crs.datum())
            .filter(listed -> isSame(listed, crs))
            .sorted(StatedCrs.likeliestFor(crs.name()))
            .flatMapToInt(listed -> CrsParser.epsgCode(listed.spelling()).stream())
            .findFirst();
  }

  /** The same for its horizontal part. */
  public static OptionalInt horizontalCodeOf(ReferenceSystem crs) {
    return codeOf(Compounds.horizontalOf(crs));
  }

  private static Map<String, Object> compound(
      ReferenceSystem crs, Map<String, Object> horizontal, VerticalCrs heights) {
    Object unit = lengthUnit(Math.abs(heights.metresPerUnit()));
    Object axis =
        heights.metresPerUnit() > 0
            ? axis("Gravity-related height", "H", "up", unit)
            : axis("Depth", "D", "down", unit);
    Map<String, Object> vertical =
        object(
            "type", "VerticalCRS",
            "name", heights.name(),
            "datum", object("type", "VerticalReferenceFrame", "name", heights.datumName()),
            "coordinate_system", object("subtype", "vertical", "axis", List.of(axis)));
    if (heights.code() > 0) {
      vertical.put("id", id(heights.code()));
    }
    String name = horizontal.getOrDefault("name", crs.name()) + " + " + heights.name();
    Map<String, Object> json =
        object("type", "CompoundCRS", "name", name, "components", List.of(horizontal, vertical));
    if (crs.datum().toWgs84() == null) {
      codeOf(crs).ifPresent(code -> json.put("id", id(code)));
    }
    return json;
  }

  private static boolean isSame(ReferenceSystem listed, ReferenceSystem crs) {
    return listed.getClass().equals(crs.getClass())
        && listed.isThreeDimensional() == crs.isThreeDimensional()
        && listed.reads(crs);
  }

  private static Map<String, Object> bound(Map<String, Object> source, Shift shift) {
    return object(
        "type",
        "BoundCRS",
        "source_crs",
        source,
        "target_crs",
        requireNonNull(system(EpsgTable.crs(4326))),
        "transformation",
        shift instanceof Helmert helmert ? helmert(helmert) : grids(shift));
  }

  private static Map<String, Object> helmert(Helmert shift) {
    List<Object> parameters = new ArrayList<>();
    for (int i = 0; i < BoundShift.HELMERT.size(); i++) {
      Object unit =
          i < 3
              ? "metre"
              : i < 6
                  ? unit("AngularUnit", "arc-second", Math.toRadians(1 / 3600.0))
                  : unit("ScaleUnit", "parts per million", 1e-6);
      parameters.add(
          parameter(
              BoundShift.HELMERT.get(i),
              shift.parameters().get(i),
              unit,
              FIRST_HELMERT_PARAMETER + i));
    }
    return transformation("Position Vector transformation (geog2D domain)", 9606, parameters);
  }

  /** The only shift that a definition carries besides Helmert's and grids is the null grid. */
  static String gridsOf(Shift shift) {
    return shift.files().isEmpty()
        ? "@null"
        : shift.files().stream().map(GridFile::path).collect(Collectors.joining(","));
  }

  private static Map<String, Object> grids(Shift shift) {
    String files = gridsOf(shift);
    return transformation(
        "NTv2",
        9615,
        List.of(
            object(
                "name", "Latitude and longitude difference file", "value", files, "id", id(8656))));
  }

  private static Map<String, Object> transformation(
      String method, int code, List<Object> parameters) {
    Object named = object("name", method, "id", id(code));
    return object("name", "Transformation to WGS 84", "method", named, "parameters", parameters);
  }

  private static @Nullable Map<String, Object> system(ReferenceSystem given) {
    OptionalInt code = codeOf(given);
    ReferenceSystem crs = code.isPresent() ? EpsgTable.crs(code.getAsInt()) : given;
    boolean northFirst = code.isPresent() && EpsgTable.isNorthFirst(code.getAsInt());
    Map<String, Object> json;
    if (crs instanceof ProjectedCrs projected && projected.plane() != null) {
      json = projected(projected, projected.plane(), northFirst);
    } else if (crs instanceof GeographicCrs geographic) {
      json = geographic(geographic, northFirst);
    } else if (crs instanceof LocalCrs local) {
      json =
          object(
              "type", "EngineeringCRS",
              "name", local.name(),
              "datum", object("type", "EngineeringDatum", "name", local.name()),
              "coordinate_system", planeAxes(local.axes(), false));
    } else if (crs instanceof GeocentricCrs) {
      List<Object> axes =
          Stream.of("X", "Y", "Z")
              .<Object>map(name -> axis("Geocentric " + name, name, "geocentric" + name, "metre"))
              .toList();
      json = onDatum("GeodeticCRS", crs, "Cartesian", axes);
    } else {
      return null;
    }
    code.ifPresent(known -> json.put("id", id(known)));
    return json;
  }

  private static Map<String, Object> geographic(GeographicCrs crs, boolean northFirst) {
    Object unit =
        crs.degreesPerUnit() == 1
            ? "degree"
            : unit(
                "AngularUnit",
                UnitName.ofAngle(crs.degreesPerUnit()).epsg(),
                Math.toRadians(crs.degreesPerUnit()));
    List<Object> axes =
        ordered(
            axis("Geodetic longitude", "Lon", "east", unit),
            axis("Geodetic latitude", "Lat", "north", unit),
            northFirst);
    if (crs.isThreeDimensional()) {
      axes.add(axis("Ellipsoidal height", "h", "up", "metre"));
    }
    return onDatum("GeographicCRS", crs, "ellipsoidal", axes);
  }

  private static Map<String, Object> onDatum(
      String type, ReferenceSystem crs, String subtype, List<Object> axes) {
    Object system = object("subtype", subtype, "axis", axes);
    return object(
        "type", type, "name", crs.name(), "datum", datum(crs.datum()), "coordinate_system", system);
  }

  private static Map<String, Object> projected(ProjectedCrs crs, Plane plane, boolean northFirst) {
    Object unit = lengthUnit(plane.metresPerUnit());
    ProjectionMethod method = plane.conversion().method();
    List<Object> parameters = new ArrayList<>();
    for (Parameter parameter : method.parameters()) {
      ParameterRole role = parameter.role();
      Object own = role.isLength() ? unit : role == ParameterRole.SCALE ? "unity" : "degree";
      parameters.add(
          parameter(parameter.epsgName(), plane.conversion().get(role), own, parameter.code()));
    }
    return object(
        "type", "ProjectedCRS",
        "name", crs.name(),
        "base_crs", requireNonNull(system(baseOf(crs))),
        "conversion",
            object(
                "name",
                method.epsgName(),
                "method",
                method.code() == 0
                    ? object("name", method.epsgName())
                    : object("name", method.epsgName(), "id", id(method.code())),
                "parameters",
                parameters),
        "coordinate_system",
            poleOf(plane) == 0 ? planeAxes(crs.axes(), northFirst) : polarAxes(plane, northFirst));
  }

  /** 1 if an easting and a northing lie about the north pole, -1 about the south, and else 0. */
  static int poleOf(Plane plane) {
    ProjectionDefinition conversion = plane.conversion();
    double latitude =
        switch (conversion.method()) {
          case POLAR_B, POLAR_C -> Math.copySign(90, conversion.get(ParameterRole.PARALLEL));
          case POLAR_A,
              AZIMUTHAL_EQUAL_AREA,
              AZIMUTHAL_EQUAL_AREA_SPHERICAL,
              AZIMUTHAL_EQUIDISTANT ->
              conversion.get(ParameterRole.LATITUDE);
          default -> 0;
        };
    return plane.eastSign() > 0 && plane.northSign() > 0 ? (int) (latitude / 90) : 0;
  }

  /** Both run away from the pole, each along a meridian. */
  private static Object polarAxes(Plane plane, boolean northFirst) {
    boolean north = poleOf(plane) > 0;
    Object unit = lengthUnit(plane.metresPerUnit());
    double meridian = plane.conversion().get(ParameterRole.MERIDIAN);
    Map<String, Object> easting = axis("Easting", "E", north ? "south" : "north", unit);
    Map<String, Object> northing = axis("Northing", "N", north ? "south" : "north", unit);
    easting.put("meridian", object("longitude", Math.IEEEremainder(meridian + 90, 360)));
    northing.put(
        "meridian", object("longitude", Math.IEEEremainder(meridian + (north ? 180 : 0), 360)));
    return object("subtype", "Cartesian", "axis", ordered(easting, northing, northFirst));
  }

  static GeographicCrs baseOf(ProjectedCrs crs) {
    return EpsgTable.geographicOn(crs.datum())
        .orElseGet(() -> GeographicCrs.inDegrees("", crs.datum()));
  }

  private static Object lengthUnit(double metres) {
    return metres == 1 ? "metre" : unit("LinearUnit", UnitName.ofLength(metres).epsg(), metres);
  }

  private static Object planeAxes(Axes own, boolean northFirst) {
    Object unit = lengthUnit(own.metresPerUnit());
    List<Object> axes =
        ordered(
            own.eastSign() > 0
                ? axis("Easting", "E", "east", unit)
                : axis("Westing", "W", "west", unit),
            own.northSign() > 0
                ? axis("Northing", "N", "north", unit)
                : axis("Southing", "S", "south", unit),
            northFirst);
    return object("subtype", "Cartesian", "axis", axes);
  }

  private static Map<String, Object> datum(Datum datum) {
    Ellipsoid shape = datum.ellipsoid();
    String shapeName = EpsgDatums.ellipsoidName(datum).orElse("unknown");
    Map<String, Object> json =
        object(
            "type",
            "GeodeticReferenceFrame",
            "name",
            nameOf(datum),
            "ellipsoid",
            shape.flattening() == 0
                ? object("name", shapeName, "radius", shape.semiMajorAxis())
                : object(
                    "name",
                    shapeName,
                    "semi_major_axis",
                    shape.semiMajorAxis(),
                    "inverse_flattening",
                    1 / shape.flattening()));
    if (datum.primeMeridian() != 0) {
      json.put(
          "prime_meridian",
          object("name", EsriNames.meridian(datum), "longitude", datum.primeMeridian()));
    }
    return json;
  }

  static String nameOf(Datum datum) {
    // PROJ knows Greenland's ensemble, when it is written as a datum, only by its former name.
    return datum.isNamed()
        ? datum.name().replace(" Reference 1996 ensemble", " 1996").replaceFirst(" ensemble$", "")
        : "unknown";
  }

  private static List<Object> ordered(Object east, Object north, boolean northFirst) {
    return new ArrayList<>(northFirst ? List.of(north, east) : List.of(east, north));
  }

  private static Map<String, Object> axis(
      String name, String abbreviation, String direction, Object unit) {
    return object("name", name, "abbreviation", abbreviation, "direction", direction, "unit", unit);
  }

  private static Object parameter(String name, double value, Object unit, int code) {
    return object("name", name, "value", value, "unit", unit, "id", id(code));
  }

  private static Object unit(String type, String name, double factor) {
    return object("type", type, "name", name, "conversion_factor", factor);
  }

  private static Object id(int code) {
    return object("authority", "EPSG", "code", code);
  }

  private static Map<String, Object> object(Object... namesAndValues) {
    Map<String, Object> json = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      json.put((String) namesAndValues[i], namesAndValues[i + 1]);
    }
    return json;
  }
}
