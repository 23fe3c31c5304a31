package io.zoneshift.spelling;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.math.BigDecimal;
import java.util.List;

/** Translates the PROJJSON that {@link ProjJsonWriter} makes into WKT 2, which has its form. */
final class Wkt2Writer {
  private Wkt2Writer() {}

  static WktElement system(JsonObject json) {
    return switch (text(json, "type")) {
      case "BoundCRS" -> bound(json);
      case "CompoundCRS" -> {
        WktElement compound = named("COMPOUNDCRS", json);
        objects(json, "components").forEach(part -> compound.add(system(part)));
        yield identified(compound, json);
      }
      case "ProjectedCRS" -> withAxes(projected(json), json);
      case "GeographicCRS" -> withAxes(geodetic("GEOGCRS", json), json);
      case "GeodeticCRS" -> withAxes(geodetic("GEODCRS", json), json);
      case "VerticalCRS" ->
          withAxes(named("VERTCRS", json).add(named("VDATUM", child(json, "datum"))), json);
      default -> withAxes(named("ENGCRS", json).add(named("EDATUM", child(json, "datum"))), json);
    };
  }

  private static WktElement bound(JsonObject json) {
    JsonObject shift = child(json, "transformation");
    WktElement abridged = named("ABRIDGEDTRANSFORMATION", shift).add(method(shift));
    for (JsonObject parameter : objects(shift, "parameters")) {
      abridged.add(identified(abridgedParameter(parameter), parameter));
    }
    return new WktElement("BOUNDCRS")
        .add(new WktElement("SOURCECRS").add(system(child(json, "source_crs"))))
        .add(new WktElement("TARGETCRS").add(system(child(json, "target_crs"))))
        .add(abridged);
  }

  /** It has no unit, and states the scale itself, not its difference from 1. */
  private static WktElement abridgedParameter(JsonObject json) {
    if (!json.has("unit")) {
      return named("PARAMETERFILE", json).quoted(text(json, "value"));
    }
    BigDecimal value = BigDecimal.valueOf(number(json, "value"));
    boolean scale = text(json, "name").startsWith("Scale");
    return named("PARAMETER", json)
        .number((scale ? value.movePointLeft(6).add(BigDecimal.ONE) : value).doubleValue());
  }

  private static WktElement projected(JsonObject json) {
    JsonObject base = child(json, "base_crs");
    JsonObject given = child(json, "conversion");
    WktElement conversion = named("CONVERSION", given).add(method(given));
    for (JsonObject parameter : objects(given, "parameters")) {
      conversion.add(
          identified(
              named("PARAMETER", parameter).number(number(parameter, "value")).add(unit(parameter)),
              parameter));
    }
    WktElement angles = unit(objects(child(base, "coordinate_system"), "axis").get(0));
    return named("PROJCRS", json)
        .add(identified(geodetic("BASEGEOGCRS", base).add(angles), base))
        .add(conversion);
  }

  private static WktElement method(JsonObject operation) {
    JsonObject method = child(operation, "method");
    return identified(named("METHOD", method), method);
  }

  private static WktElement geodetic(String keyword, JsonObject json) {
    JsonObject datum = child(json, "datum");
    JsonObject shape = child(datum, "ellipsoid");
    boolean sphere = shape.has("radius");
    WktElement ellipsoid =
        named("ELLIPSOID", shape)
            .number(number(shape, sphere ? "radius" : "semi_major_axis"))
            .number(sphere ? 0 : number(shape, "inverse_flattening"))
            .add(unit("metre"));
    JsonObject meridian = child(datum, "prime_meridian");
    WktElement prime =
        meridian == null
            ? new WktElement("PRIMEM", "Greenwich").number(0)
            : named("PRIMEM", meridian).number(number(meridian, "longitude"));
    return named(keyword, json)
        .add(named("DATUM", datum).add(ellipsoid))
        .add(prime.add(unit("degree")));
  }

  private static WktElement withAxes(WktElement crs, JsonObject json) {
    JsonObject system = child(json, "coordinate_system");
    List<JsonObject> axes = objects(system, "axis");
    crs.add(new WktElement("CS").word(text(system, "subtype")).number(axes.size()));
    for (int i = 0; i < axes.size(); i++) {
      JsonObject given = axes.get(i);
      String name = text(given, "name") + " (" + text(given, "abbreviation") + ")";
      WktElement axis = new WktElement("AXIS", name).word(text(given, "direction"));
      if (given.has("meridian")) {
        double longitude = number(child(given, "meridian"), "longitude");
        axis.add(new WktElement("MERIDIAN").number(longitude).add(unit("degree")));
      }
      crs.add(axis.add(new WktElement("ORDER").number(i + 1)).add(unit(given)));
    }
    return identified(crs, json);
  }

  private static WktElement unit(JsonObject measured) {
    if (!measured.get("unit").isJsonObject()) {
      return unit(text(measured, "unit"));
    }
    JsonObject unit = child(measured, "unit");
    return named(text(unit, "type").equals("LinearUnit") ? "LENGTHUNIT" : "ANGLEUNIT", unit)
        .number(number(unit, "conversion_factor"));
  }

  private static WktElement unit(String name) {
    return switch (name) {
      case "metre" -> new WktElement("LENGTHUNIT", name).number(1);
      case "degree" -> new WktElement("ANGLEUNIT", name).number(0.0174532925199433);
      default -> new WktElement("SCALEUNIT", name).number(1);
    };
  }

  private static WktElement identified(WktElement element, JsonObject json) {
    return json.has("id")
        ? element.add(new WktElement("ID", "EPSG").number(number(child(json, "id"), "code")))
        : element;
  }

  private static WktElement named(String keyword, JsonObject json) {
    return new WktElement(keyword, text(json, "name"));
  }

  private static JsonObject child(JsonObject json, String name) {
    return json.getAsJsonObject(name);
  }

  private static List<JsonObject> objects(JsonObject json, String name) {
    return json.getAsJsonArray(name).asList().stream().map(JsonElement::getAsJsonObject).toList();
  }

  private static String text(JsonObject json, String name) {
    return json.get(name).getAsString();
  }

  private static double number(JsonObject json, String name) {
    return json.get(name).getAsDouble();
  }
}
