package io.zoneshift.spelling;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.EpsgHeights;
import io.zoneshift.crs.Plane;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.VerticalCrs;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.definition.JsonFields;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.text.Numbers;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads PROJJSON. */
final class ProjJson {
  private static final Map<String, Double> PLAIN_UNITS =
      Map.of("metre", 1.0, "meter", 1.0, "degree", Math.toRadians(1), "unity", 1.0);
  private static final double RADIANS_PER_SECOND = Math.toRadians(1 / 3600.0);

  private ProjJson() {}

  static ReferenceSystem parse(String text, DefinitionFiles files) {
    JsonFields json = JsonFields.parse(text, "The PROJJSON");
    if (!json.text("type").equals("BoundCRS")) {
      return single(json, text, files);
    }
    JsonFields shift = json.object("transformation");
    Map<String, String> values = new HashMap<>();
    for (JsonFields parameter : shift.objects("parameters")) {
      String name = parameter.text("name");
      values.put(
          name,
          parameter.has("unit")
              ? Numbers.plain(parameter.number("value") * toHelmertUnit(name, unit(parameter)))
              : parameter.text("value"));
    }
    return BoundShift.bind(
        single(json.object("source_crs"), text, files),
        single(json.object("target_crs"), text, files),
        shift.object("method").text("name"),
        values,
        text,
        files);
  }

  private static double toHelmertUnit(String name, double unit) {
    double factor =
        unit
            / (name.endsWith("rotation")
                ? RADIANS_PER_SECOND
                : name.startsWith("Scale") ? 1e-6 : 1);
    return Math.abs(factor - 1) < 1e-12 ? 1 : factor;
  }

  private static ReferenceSystem single(JsonFields json, String spelling, DefinitionFiles files) {
    Optional<String> string =
        json.has("remarks") ? ProjString.inRemark(json.text("remarks")) : Optional.empty();
    if (string.isPresent()) {
      return ProjString.parse(string.get(), files);
    }
    String type = json.text("type");
    if (type.equals("CompoundCRS")) {
      List<JsonFields> parts = json.objects("components");
      if (parts.size() != 2) {
        throw Compounds.notLevelled();
      }
      return Compounds.join(
          parse(parts.get(0).json().toString(), files), heights(parts.get(1)), spelling);
    }
    if (type.equals("EngineeringCRS")) {
      return local(json, spelling);
    }
    boolean projected = type.equals("ProjectedCRS");
    if (!projected && !type.equals("GeographicCRS") && !type.equals("GeodeticCRS")) {
      throw new DefinitionException(
          "A "
              + type
              + " is not served: only geographic, geocentric, projected and engineering systems are.");
    }
    JsonFields system = json.object("coordinate_system");
    if (system.has("subtype") && system.text("subtype").equalsIgnoreCase("spherical")) {
      throw StatedCrs.spherical();
    }
    List<JsonFields> axes = system.objects("axis");
    List<String> directions =
        axes.stream().map(axis -> axis.text("direction").toLowerCase(Locale.ROOT)).toList();
    StatedCrs.CrsKind kind = StatedCrs.kindOf(projected, directions, false);
    double unit = unit(axes.get(0));
    if (unit != unit(axes.get(1)) || (axes.size() == 3 && unit(axes.get(2)) != 1)) {
      throw StatedCrs.mixedUnits();
    }
    return new StatedCrs(
            json.has("name") ? json.text("name") : "unnamed",
            code(json),
            datum(projected ? json.object("base_crs") : json),
            kind,
            projected || kind == StatedCrs.CrsKind.GEOCENTRIC ? unit : StatedCrs.degreesIn(unit),
            projected ? plane(json.object("conversion"), unit, directions) : null)
        .resolve(spelling);
  }

  /** The geoid that a part may be bound to is left aside, as every step must be named by via. */
  private static VerticalCrs heights(JsonFields part) {
    JsonFields json = part.text("type").equals("BoundCRS") ? part.object("source_crs") : part;
    List<JsonFields> axes = json.object("coordinate_system").objects("axis");
    if (!json.text("type").equals("VerticalCRS") || axes.size() != 1) {
      throw Compounds.notLevelled();
    }
    return EpsgHeights.stated(
        json.text("name"),
        code(json),
        json.object(json.has("datum_ensemble") ? "datum_ensemble" : "datum").text("name"),
        (axes.get(0).text("direction").equalsIgnoreCase("down") ? -1 : 1) * unit(axes.get(0)));
  }

  private static ReferenceSystem local(JsonFields json, String spelling) {
    List<JsonFields> axes = json.object("coordinate_system").objects("axis");
    return LocalPlanes.of(
        spelling,
        json.has("name") ? json.text("name") : "",
        axes.stream().map(axis -> isLength(axis) ? unit(axis) : Double.NaN).toList(),
        axes.stream().map(axis -> axis.text("direction")).toList());
  }

  private static boolean isLength(JsonFields axis) {
    return axis.hasObject("unit")
        ? !axis.object("unit").has("type")
            || axis.object("unit").text("type").matches("(Linear)?Unit")
        : axis.text("unit").startsWith("met");
  }

  private static int code(JsonFields json) {
    boolean listed =
        json.hasObject("id") && json.object("id").text("authority").equalsIgnoreCase("EPSG");
    return listed ? CrsParser.epsgCode(json.object("id").text("code")).orElse(0) : 0;
  }

  private static Datum datum(JsonFields crs) {
    JsonFields datum = crs.object(crs.has("datum_ensemble") ? "datum_ensemble" : "datum");
    JsonFields shape = datum.object("ellipsoid");
    Ellipsoid ellipsoid;
    if (shape.has("radius")) {
      ellipsoid = new Ellipsoid(metres(shape, "radius"), 0);
    } else if (shape.has("semi_minor_axis")) {
      ellipsoid =
          Ellipsoid.ofAxes(metres(shape, "semi_major_axis"), metres(shape, "semi_minor_axis"));
    } else {
      ellipsoid =
          Ellipsoid.ofInverseFlattening(
              metres(shape, "semi_major_axis"), shape.number("inverse_flattening"));
    }
    return Datum.unlisted(
        datum.text("name"),
        ellipsoid,
        datum.has("prime_meridian") ? degrees(datum.object("prime_meridian"), "longitude") : 0);
  }

  private static double metres(JsonFields json, String name) {
    return json.hasObject(name)
        ? json.object(name).number("value") * unit(json.object(name))
        : json.number(name);
  }

  private static double degrees(JsonFields json, String name) {
    return json.hasObject(name)
        ? json.object(name).number("value") * StatedCrs.degreesIn(unit(json.object(name)))
        : json.number(name);
  }

  private static Plane plane(JsonFields conversion, double metresPerUnit, List<String> directions) {
    String method = conversion.object("method").text("name");
    NamedMethods methods = new NamedMethods();
    for (JsonFields given :
        conversion.has("parameters") ? conversion.objects("parameters") : List.<JsonFields>of()) {
      NamedParameter parameter = NamedMethods.parameterOf(method, given.text("name"));
      methods.put(parameter, given.number("value") * parameter.factor(unit(given), metresPerUnit));
    }
    return methods.plane(method, metresPerUnit, directions);
  }

  /** In metres or radians. */
  private static double unit(JsonFields json) {
    if (json.hasObject("unit")) {
      return json.object("unit").number("conversion_factor");
    }
    Double size = PLAIN_UNITS.get(json.text("unit"));
    if (size == null) {
      throw json.wrong("unit", "metre, degree, unity or an object with a conversion_factor");
    }
    return size;
  }
}
