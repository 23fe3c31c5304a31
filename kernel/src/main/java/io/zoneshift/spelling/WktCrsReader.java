package io.zoneshift.spelling;

import io.zoneshift.conversion.ProjectionDefinition;
import io.zoneshift.conversion.ProjectionMethod;
import io.zoneshift.conversion.SisLog;
import io.zoneshift.crs.Datum;
import io.zoneshift.crs.EpsgDatums;
import io.zoneshift.crs.EpsgTable;
import io.zoneshift.crs.Plane;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.shift.Helmert;
import io.zoneshift.shift.Shift;
import io.zoneshift.text.Names;
import io.zoneshift.text.Numbers;
import java.text.ParseException;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.measure.Unit;
import org.apache.sis.io.wkt.Convention;
import org.apache.sis.io.wkt.WKTFormat;
import org.apache.sis.io.wkt.Warnings;
import org.apache.sis.measure.Units;
import org.apache.sis.metadata.iso.citation.Citations;
import org.apache.sis.referencing.IdentifiedObjects;
import org.apache.sis.referencing.datum.DatumOrEnsemble;
import org.apache.sis.referencing.factory.GeodeticObjectFactory;
import org.jspecify.annotations.Nullable;
import org.opengis.metadata.Identifier;
import org.opengis.parameter.GeneralParameterValue;
import org.opengis.parameter.ParameterValue;
import org.opengis.referencing.crs.CRSFactory;
import org.opengis.referencing.crs.GeneralDerivedCRS;
import org.opengis.referencing.crs.GeodeticCRS;
import org.opengis.referencing.crs.ProjectedCRS;
import org.opengis.referencing.crs.SingleCRS;
import org.opengis.referencing.cs.CoordinateSystem;
import org.opengis.referencing.cs.SphericalCS;
import org.opengis.referencing.datum.GeodeticDatum;
import org.opengis.referencing.datum.PrimeMeridian;
import org.opengis.referencing.operation.MathTransformFactory;

/**
 * Reads WKT 1, its Esri dialect and WKT 2, with Apache SIS's parser. SIS is loaded with this class.
 */
final class WktCrsReader {
  // Elements that SIS skips, and that we read or that say nothing of coordinates.
  private static final Set<String> READ_HERE = Set.of("EXTENSION", "LINUNIT", "METADATA");

  // Names under which writers gave Web Mercator as the true Mercator, up to 43 km away.
  private static final Pattern WEB_MERCATOR =
      Pattern.compile("wgs(19)?84(pseudo|web)mercator.*|google.*mercator");

  // EPSG gave a few scale factors in metres, which PROJ copies and reads as plain numbers.
  private static final Pattern SCALE_IN_METRES =
      Pattern.compile("(PARAMETER\\[\"Scale factor[^\"]*+\",[^,]++,\\s*+)LENGTHUNIT\\[\"metre\"");

  // GDAL has both axes about a pole run one way, which SIS refuses. They are the usual two.
  private static final Pattern POLAR_AXES =
      Pattern.compile(
          "(?i),\\s*+AXIS\\[\"[^\"]*+\",\\s*+(NORTH|SOUTH)],\\s*+AXIS\\[\"[^\"]*+\",\\s*+\\1]");

  private static final Pattern WITHOUT_UNIT =
      Pattern.compile("(?is)\"([^\"]*+)\"\\s*+,([^,]++)(?!.*UNIT\\s*+[\\[(]).*");

  private final WktText wkt;
  private final String spelling;
  private final DefinitionFiles files;
  private final boolean firstVersion;

  private WktCrsReader(String text, String spelling, DefinitionFiles files) {
    wkt = new WktText(text);
    this.spelling = spelling;
    this.files = files;
    firstVersion = wkt.keyword().endsWith("CS");
  }

  static ReferenceSystem parse(String text, DefinitionFiles files) {
    return new WktCrsReader(text, text, files).system();
  }

  private ReferenceSystem system() {
    if (LocalPlanes.KEYWORDS.contains(wkt.keyword())) {
      return LocalPlanes.of(wkt, spelling);
    }
    if (wkt.keyword().equals("BOUNDCRS")) {
      return bound();
    }
    if (CompoundWkt.isCompound(wkt)) {
      return CompoundWkt.parse(wkt, files);
    }
    Map<String, String> extensions = wkt.pairs("EXTENSION");
    String proj = extensions.remove("PROJ4");
    String grids = extensions.remove("PROJ4_GRIDS");
    if (!extensions.isEmpty()) {
      throw unread(extensions.keySet());
    }
    Shift shift = grids == null ? helmert() : ProjDatum.grids(grids, files);
    // GDAL adds a PROJ string where the rest of its WKT would mislead, as for Web Mercator.
    Optional<String> string =
        Optional.ofNullable(proj)
            .or(
                () ->
                    wkt.contents("REMARK").stream()
                        .flatMap(
                            remark ->
                                ProjString.inRemark(remark.replaceAll("^\"|\"$", "")).stream())
                        .findFirst());
    if (string.isPresent()) {
      ReferenceSystem crs = ProjString.parse(string.get(), files);
      return crs.datum().wayToWgs84().isPresent() || shift == null
          ? crs
          : crs.as(spelling, crs.datum().carrying(shift), crs.area());
    }
    return withWebMercator(statement(read(), shift)).resolve(spelling);
  }

  /**
   * Tells Web Mercator by its name, its code or a sphere among its parameters. Any other axes there
   * must be the ellipsoid's.
   */
  private StatedCrs withWebMercator(StatedCrs stated) {
    Plane plane = stated.plane();
    if (plane == null) {
      return stated;
    }
    Ellipsoid ellipsoid = stated.datum().ellipsoid();
    Map<String, Double> given = new HashMap<>();
    wkt.pairs("PARAMETER")
        .forEach((name, value) -> given.put(Names.key(name), Numbers.parse(value)));
    Ellipsoid projected =
        Ellipsoid.ofAxes(
            given.getOrDefault("semimajor", ellipsoid.semiMajorAxis()),
            given.getOrDefault("semiminor", ellipsoid.semiMinorAxis()));
    boolean own = projected.isCloseTo(ellipsoid);
    boolean web =
        (plane.conversion().method() == ProjectionMethod.MERCATOR_A
                || plane.conversion().method() == ProjectionMethod.MERCATOR_B)
            && (own
                ? stated.code() == 3857 || WEB_MERCATOR.matcher(Names.key(stated.name())).matches()
                : projected.coincidesWith(new Ellipsoid(ellipsoid.semiMajorAxis(), 0)));
    if (!web) {
      if (own) {
        return stated;
      }
      throw new DefinitionException(
          "The parameters semi_major and semi_minor are not the axes of the ellipsoid, and"
              + " Zoneshift ignores none.");
    }
    Datum wgs84 = EpsgDatums.withCode(Datum.WGS84);
    return new StatedCrs(
        stated.name(),
        stated.code(),
        ellipsoid.equals(new Ellipsoid(wgs84.ellipsoid().semiMajorAxis(), 0))
            ? wgs84
            : stated.datum(),
        stated.kind(),
        stated.unit(),
        new Plane(
            new ProjectionDefinition(ProjectionMethod.WEB_MERCATOR, plane.conversion().values()),
            plane.metresPerUnit(),
            plane.eastSign(),
            plane.northSign()));
  }

  private ReferenceSystem bound() {
    WktText shift = new WktText("SHIFT[" + only("ABRIDGEDTRANSFORMATION") + "]");
    Map<String, String> values = shift.pairs("PARAMETER");
    values.putAll(shift.pairs("PARAMETERFILE"));
    // An abridged transformation states the scale itself, not its difference from 1.
    values.computeIfPresent(
        "Scale difference",
        (name, scale) -> Numbers.plain(Math.rint((Numbers.parse(scale) - 1) * 1e15) / 1e9));
    String method = WktText.nameIn(shift.contents("METHOD").stream().findFirst().orElse(""));
    return BoundShift.bind(
        parse(only("SOURCECRS"), files),
        parse(only("TARGETCRS"), files),
        method,
        values,
        spelling,
        files);
  }

  private String only(String keyword) {
    List<String> found = wkt.contents(keyword);
    if (found.size() != 1) {
      throw new DefinitionException("A BOUNDCRS needs one " + keyword + ".");
    }
    return found.get(0);
  }

  private SingleCRS read() {
    SisLog.quieten();
    MathTransformFactory methods = new AnyMethodFactory();
    WKTFormat format = new WKTFormat(Locale.ENGLISH, ZoneOffset.UTC);
    format.setConvention(Convention.WKT1);
    format.setFactory(MathTransformFactory.class, methods);
    format.setFactory(CRSFactory.class, new GeodeticObjectFactory(Map.of("mtFactory", methods)));
    Object parsed;
    try {
      String text = firstVersion ? POLAR_AXES.matcher(wkt.text()).replaceAll("") : wkt.text();
      parsed =
          format.parseObject(SCALE_IN_METRES.matcher(text).replaceAll("$1SCALEUNIT[\"unity\""));
    } catch (ParseException | RuntimeException e) {
      throw new DefinitionException("The WKT can't be read: " + e.getMessage());
    }
    Warnings warnings = format.getWarnings();
    if (warnings != null && !READ_HERE.containsAll(warnings.getUnknownElements())) {
      throw unread(warnings.getUnknownElements());
    }
    if (parsed instanceof ProjectedCRS
        || (parsed instanceof GeodeticCRS && !(parsed instanceof GeneralDerivedCRS))) {
      return (SingleCRS) parsed;
    }
    throw new DefinitionException(
        "A "
            + wkt.keyword()
            + " of this kind is not served: only geographic, geocentric and projected systems"
            + " are.");
  }

  private static DefinitionException unread(Set<String> elements) {
    return new DefinitionException(
        "Zoneshift does not implement "
            + String.join(", ", elements)
            + " in WKT, and ignores nothing.");
  }

  private StatedCrs statement(SingleCRS crs, @Nullable Shift shift) {
    CoordinateSystem axes = crs.getCoordinateSystem();
    List<String> directions =
        IntStream.range(0, axes.getDimension())
            .mapToObj(
                i ->
                    axes.getAxis(i)
                        .getDirection()
                        .name()
                        .toLowerCase(Locale.ROOT)
                        .replaceFirst("[ _]along.*", ""))
            .toList();
    if (axes instanceof SphericalCS) {
      throw StatedCrs.spherical();
    }
    Unit<?> unit = axes.getAxis(0).getUnit();
    // GDAL writes the geocentric axes as OTHER, OTHER and NORTH.
    StatedCrs.CrsKind kind =
        wkt.keyword().equals("GEOCCS")
            ? StatedCrs.CrsKind.GEOCENTRIC
            : StatedCrs.kindOf(
                crs instanceof ProjectedCRS, directions, !wkt.contents("LINUNIT").isEmpty());
    if (!unit.equals(axes.getAxis(1).getUnit())
        || (directions.size() == 3 && !axes.getAxis(2).getUnit().equals(Units.METRE))) {
      throw StatedCrs.mixedUnits();
    }
    double size =
        Units.isAngular(unit)
            ? StatedCrs.degreesIn(Units.toStandardUnit(unit))
            : Units.toStandardUnit(unit);
    Identifier id = IdentifiedObjects.getIdentifier(crs, Citations.EPSG);
    int code = id == null ? 0 : CrsParser.epsgCode(id.getCode()).orElse(0);
    GeodeticCRS base =
        crs instanceof ProjectedCRS projected ? projected.getBaseCRS() : (GeodeticCRS) crs;
    if (!firstVersion && crs instanceof ProjectedCRS) {
      requireUnits(size, Units.toStandardUnit(base.getCoordinateSystem().getAxis(0).getUnit()));
    }
    return new StatedCrs(
        crs.getName().getCode(),
        code,
        datum(DatumOrEnsemble.asDatum(base)).carrying(shift),
        kind,
        size,
        // SIS gives WKT 1 without axes an easting and a northing, whatever its method.
        crs instanceof ProjectedCRS projected
            ? plane(
                projected,
                size,
                wkt.contents("AXIS").isEmpty() ? unstatedDirections(projected, code) : directions)
            : null);
  }

  /**
   * In WKT 2, PROJ means the system's own unit by a parameter that has none, and SIS reads metres
   * or degrees.
   */
  private void requireUnits(double metresPerUnit, double radiansPerUnit) {
    for (String parameter : wkt.contents("PARAMETER")) {
      Matcher bare = WITHOUT_UNIT.matcher(parameter);
      if (!bare.matches() || Numbers.parse(bare.group(2).strip()) == 0) {
        continue;
      }
      String key = Names.key(bare.group(1));
      boolean ambiguous =
          key.matches(".*(easting|northing|height).*")
              ? metresPerUnit != 1
              : !key.contains("scal") && StatedCrs.degreesIn(radiansPerUnit) != 1;
      if (ambiguous) {
        throw new DefinitionException(
            "The parameter '%s' has no unit, and programs differ on whether it is then in the system's own. Give its unit, or the WKT in full and not simplified, or the EPSG code."
                .formatted(bare.group(1)));
      }
    }
  }

  /**
   * Those of the code, if it is a plane's; else empty, for the method's own. Krovak runs east and
   * north for GDAL, and for Esri where its name says so.
   */
  private List<String> unstatedDirections(ProjectedCRS crs, int code) {
    boolean esri =
        wkt.contents("AUTHORITY").isEmpty()
            || wkt.pairs("PARAMETER").containsKey(NamedParameter.X_SCALE)
            || crs.getBaseCRS().getName().getCode().startsWith("GCS_");
    boolean eastNorth =
        Names.key(crs.getConversionFromBase().getMethod().getName().getCode()).equals("krovak")
            && (!esri || Names.key(crs.getName().getCode()).contains("eastnorth"));
    return EpsgTable.serves(code) && EpsgTable.crs(code) instanceof ProjectedCrs plane
        ? List.of(
            plane.axes().eastSign() > 0 ? "east" : "west",
            plane.axes().northSign() > 0 ? "north" : "south")
        : eastNorth ? List.of("east", "north") : List.of();
  }

  private Datum datum(GeodeticDatum datum) {
    var shape = datum.getEllipsoid();
    double inverseFlattening = shape.getInverseFlattening();
    Ellipsoid ellipsoid =
        Ellipsoid.ofInverseFlattening(
            shape.getSemiMajorAxis() * Units.toStandardUnit(shape.getAxisUnit()),
            Double.isInfinite(inverseFlattening) ? 0 : inverseFlattening);
    PrimeMeridian meridian = datum.getPrimeMeridian();
    double value = meridian.getGreenwichLongitude();
    // In WKT 1, GDAL and Esri write degrees whatever the unit; others write Paris in grads.
    boolean inDegrees = firstVersion && Math.abs(value - 2.5969213) > 1e-6;
    double degrees =
        inDegrees
            ? value
            : value * StatedCrs.degreesIn(Units.toStandardUnit(meridian.getAngularUnit()));
    return Datum.unlisted(datum.getName().getCode(), ellipsoid, degrees);
  }

  private @Nullable Shift helmert() {
    return wkt.contents("TOWGS84").stream()
        .findFirst()
        .map(list -> Helmert.positionVector(Numbers.parseList(list)))
        .orElse(null);
  }

  private static Plane plane(ProjectedCRS crs, double metresPerUnit, List<String> directions) {
    var conversion = crs.getConversionFromBase();
    String method = conversion.getMethod().getName().getCode();
    NamedMethods methods = new NamedMethods();
    for (GeneralParameterValue given : conversion.getParameterValues().values()) {
      String name = given.getDescriptor().getName().getCode();
      if (given instanceof ParameterValue<?> value
          && value.getValue() != null
          && !name.startsWith("semi_")) {
        NamedParameter parameter = NamedMethods.parameterOf(method, name);
        methods.put(
            parameter,
            value.doubleValue()
                * parameter.factor(Units.toStandardUnit(value.getUnit()), metresPerUnit));
      }
    }
    return methods.plane(method, metresPerUnit, directions);
  }
}
