package io.zoneshift.spelling;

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
import io.zoneshift.shift.Helmert;
import io.zoneshift.shift.Shift;
import io.zoneshift.text.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes WKT 1, in Esri's dialect or in GDAL's. */
final class Wkt1Writer {
  private static final MathContext DIGITS = new MathContext(15);
  private static final int LEVELLED_DATUM = 2005;
  private static final int LOCAL_DATUM = 32767;

  private final boolean esri;

  Wkt1Writer(boolean esri) {
    this.esri = esri;
  }

  Optional<String> write(ReferenceSystem crs) {
    Shift shift = esri && crs.datum().isListed() ? null : crs.datum().toWgs84();
    if (esri && shift != null && !(shift instanceof Helmert)) {
      return Optional.empty();
    }
    ReferenceSystem part = Compounds.horizontalOf(crs);
    WktElement horizontal = system(part, shift);
    VerticalCrs heights = crs.datum().heights();
    if (horizontal == null || heights == null) {
      return Optional.ofNullable(horizontal).map(WktElement::toString);
    }
    if (esri) {
      return Optional.of(horizontal + "," + esriVertical(heights));
    }
    WktElement compound =
        named("COMPD_CS", part.name() + " + " + heights.name())
            .add(horizontal)
            .add(vertical(heights));
    return Optional.of(identified(compound, ProjJsonWriter.codeOf(crs).orElse(0)).toString());
  }

  private @Nullable WktElement system(ReferenceSystem given, @Nullable Shift shift) {
    int code = ProjJsonWriter.codeOf(given).orElse(0);
    ReferenceSystem crs = code == 0 ? given : EpsgTable.crs(code);
    WktElement system = null;
    if (crs instanceof ProjectedCrs projected && projected.plane() != null) {
      system = projected(projected, projected.plane(), code, shift);
    } else if (crs instanceof GeographicCrs geographic && (esri || !crs.isThreeDimensional())) {
      system = geographic(geographic, code, shift);
      if (crs.isThreeDimensional()) {
        system.add(length("LINUNIT", 1));
      }
      addAxes(system, axis("Longitude", "EAST"), axis("Latitude", "NORTH"), code);
    } else if (crs instanceof GeocentricCrs && !esri) {
      system =
          onDatum(named("GEOCCS", crs.name()), crs.datum(), shift)
              .add(length("UNIT", 1))
              .add(axis("Geocentric X", "OTHER"))
              .add(axis("Geocentric Y", "OTHER"))
              .add(axis("Geocentric Z", "NORTH"));
    } else if (crs instanceof LocalCrs local) {
      system = local(local);
    }
    return system == null ? null : identified(system, code);
  }

  /** Its name is all that identifies it, and so stays as it is. Esri has no such systems. */
  private WktElement local(LocalCrs crs) {
    WktElement system = new WktElement("LOCAL_CS", crs.name());
    if (!esri) {
      system.add(new WktElement("LOCAL_DATUM", crs.name()).number(LOCAL_DATUM));
    }
    return system
        .add(length("UNIT", crs.axes().metresPerUnit()))
        .add(eastAxis(crs.axes()))
        .add(northAxis(crs.axes()));
  }

  private WktElement geographic(GeographicCrs crs, int code, @Nullable Shift shift) {
    Datum datum = esri ? EsriNames.asKnown(crs.datum()) : crs.datum();
    if (datum.code() != crs.datum().code() && crs.degreesPerUnit() == 1) {
      GeographicCrs ensemble = EpsgTable.geographicOn(datum).orElseThrow();
      return geographic(ensemble, ProjJsonWriter.codeOf(ensemble).orElse(0), shift);
    }
    String own = code == 0 ? ProjJsonWriter.nameOf(datum) : crs.name();
    String name = esri ? EsriNames.system(code).orElse("GCS_" + underscored(own)) : own;
    UnitName unit = UnitName.ofAngle(crs.degreesPerUnit());
    return onDatum(named("GEOGCS", name), datum, shift)
        .add(unit("UNIT", unit, Math.toRadians(crs.degreesPerUnit())));
  }

  private WktElement onDatum(WktElement system, Datum datum, @Nullable Shift shift) {
    Ellipsoid shape = datum.ellipsoid();
    String shapeName = EpsgDatums.ellipsoidName(datum).orElse("unknown");
    WktElement spheroid =
        named(
                "SPHEROID",
                esri ? EsriNames.ellipsoid(datum).orElse(underscored(shapeName)) : shapeName)
            .word(number(shape.semiMajorAxis()))
            .word(number(shape.flattening() == 0 ? 0 : rounded(1 / shape.flattening())));
    WktElement element = named("DATUM", datumName(datum)).add(spheroid);
    if (shift instanceof Helmert helmert) {
      WktElement toWgs84 = new WktElement("TOWGS84");
      helmert.parameters().forEach(toWgs84::number);
      element.add(toWgs84);
    } else if (shift != null) {
      element.add(new WktElement("EXTENSION", "PROJ4_GRIDS").quoted(ProjJsonWriter.gridsOf(shift)));
    }
    // Both dialects give the meridian in degrees, whatever the system's unit.
    return system
        .add(identified(element, datum.code()))
        .add(named("PRIMEM", EsriNames.meridian(datum)).word(number(datum.primeMeridian())));
  }

  private String datumName(Datum datum) {
    if (!esri && datum.code() == Datum.WGS84) {
      return "WGS_1984";
    }
    String own = ProjJsonWriter.nameOf(datum);
    String plain = datum.isListed() ? underscored(own) : own.replace(' ', '_');
    return esri
        ? EsriNames.datum(datum.code()).orElse(plain.startsWith("D_") ? plain : "D_" + plain)
        : plain;
  }

  private @Nullable WktElement projected(
      ProjectedCrs crs, Plane plane, int code, @Nullable Shift shift) {
    String name = esri ? EsriNames.system(code).orElse(underscored(crs.name())) : crs.name();
    ProjectionDefinition conversion = plane.conversion();
    Wkt1Method method =
        esri
            ? Wkt1Method.esri(conversion, crs.datum().ellipsoid(), name.matches(".*(_GK_|Gauss).*"))
            : Wkt1Method.gdal(conversion);
    boolean web = !esri && conversion.method() == ProjectionMethod.WEB_MERCATOR;
    if (method == null
        || (esri && !hasAxesOfMethod(plane))
        || (web && crs.datum().code() != Datum.WGS84)) {
      return null;
    }
    GeographicCrs base = ProjJsonWriter.baseOf(crs);
    int baseCode = CrsParser.epsgCode(base.spelling()).orElse(0);
    WktElement system =
        named("PROJCS", name)
            .add(identified(geographic(base, baseCode, shift), baseCode))
            .add(new WktElement("PROJECTION", method.name()));
    method
        .parameters()
        .forEach(
            (parameter, value) -> {
              double unit = NamedParameter.of(parameter).isAngle() ? base.degreesPerUnit() : 1;
              system.add(parameter(parameter, unit == 1 ? value : rounded(value / unit)));
            });
    system.add(length("UNIT", plane.metresPerUnit()));
    boolean northFirst = code != 0 && EpsgTable.isNorthFirst(code);
    if (ProjJsonWriter.poleOf(plane) == 0) {
      addAxes(system, eastAxis(crs.axes()), northAxis(crs.axes()), code);
    } else if (northFirst) {
      String way = ProjJsonWriter.poleOf(plane) > 0 ? "SOUTH" : "NORTH";
      addAxes(system, axis("Easting", way), axis("Northing", way), code);
    }
    return web ? system.add(webMercator(plane)) : system;
  }

  private static boolean hasAxesOfMethod(Plane plane) {
    ProjectionMethod method = plane.conversion().method();
    int sign = method.countsSouth() && method != ProjectionMethod.KROVAK_NORTH ? -1 : 1;
    return plane.eastSign() == sign && plane.northSign() == sign;
  }

  /** GDAL has no name for the method, and mends the true Mercator's with a PROJ string. */
  private static WktElement webMercator(Plane plane) {
    ProjectionDefinition given = plane.conversion();
    double unit = plane.metresPerUnit();
    return new WktElement("EXTENSION", "PROJ4")
        .quoted(
            "+proj=merc +a=6378137 +b=6378137 +lat_ts=0 +lon_0=%s +x_0=%s +y_0=%s +k=1 %s +nadgrids=@null +wktext +no_defs"
                .formatted(
                    Numbers.plain(given.get(ParameterRole.MERIDIAN)),
                    Numbers.plain(given.get(ParameterRole.EASTING) * unit),
                    Numbers.plain(given.get(ParameterRole.NORTHING) * unit),
                    unit == 1 ? "+units=m" : "+to_meter=" + Numbers.plain(unit)));
  }

  private WktElement vertical(VerticalCrs heights) {
    WktElement datum = named("VERT_DATUM", heights.datumName()).number(LEVELLED_DATUM);
    return identified(
        named("VERT_CS", heights.name())
            .add(identified(datum, heights.datum()))
            .add(length("UNIT", Math.abs(heights.metresPerUnit())))
            .add(
                heights.metresPerUnit() > 0
                    ? axis("Gravity-related height", "UP")
                    : axis("Depth", "DOWN")),
        heights.code());
  }

  private WktElement esriVertical(VerticalCrs heights) {
    String datum = EsriNames.datum(heights.datum()).orElse(underscored(heights.datumName()));
    return named("VERTCS", EsriNames.system(heights.code()).orElse(underscored(heights.name())))
        .add(named("VDATUM", datum))
        .add(parameter("Vertical_Shift", 0))
        .add(parameter("Direction", Math.signum(heights.metresPerUnit())))
        .add(length("UNIT", Math.abs(heights.metresPerUnit())));
  }

  private void addAxes(WktElement system, WktElement east, WktElement north, int code) {
    if (!esri) {
      boolean northFirst = code != 0 && EpsgTable.isNorthFirst(code);
      system.add(northFirst ? north : east).add(northFirst ? east : north);
    }
  }

  private static WktElement eastAxis(Axes axes) {
    return axes.eastSign() > 0 ? axis("Easting", "EAST") : axis("Westing", "WEST");
  }

  private static WktElement northAxis(Axes axes) {
    return axes.northSign() > 0 ? axis("Northing", "NORTH") : axis("Southing", "SOUTH");
  }

  private static WktElement axis(String name, String direction) {
    return new WktElement("AXIS", name).word(direction);
  }

  private WktElement parameter(String name, double value) {
    return new WktElement("PARAMETER", esri ? name : name.toLowerCase(Locale.ROOT))
        .word(number(value));
  }

  private WktElement length(String keyword, double metres) {
    return unit(keyword, UnitName.ofLength(metres), metres);
  }

  private WktElement unit(String keyword, UnitName unit, double size) {
    return identified(
        new WktElement(keyword, esri ? unit.esri() : unit.epsg()).word(number(rounded(size))),
        unit.code());
  }

  private WktElement identified(WktElement element, int code) {
    return esri || code <= 0
        ? element
        : element.add(new WktElement("AUTHORITY", "EPSG").quoted(Integer.toString(code)));
  }

  /** WKT 1 can't escape a quote. */
  private static WktElement named(String keyword, String name) {
    return new WktElement(keyword, name.replace('"', '\''));
  }

  /** Without the noise that a division leaves in the last digits. */
  private static double rounded(double value) {
    return BigDecimal.valueOf(value).round(DIGITS).doubleValue();
  }

  private String number(double value) {
    String text = Numbers.plain(value);
    return esri && !text.contains(".") ? text + ".0" : text;
  }

  private static String underscored(String name) {
    return name.replace(" (deprecated)", "")
        .replaceAll("[^\\p{L}\\p{N}+]+", "_")
        .replaceAll("^_|_$", "");
  }
}
