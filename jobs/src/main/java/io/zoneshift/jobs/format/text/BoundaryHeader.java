package io.zoneshift.jobs.format.text;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.ZoneSystem;
import io.zoneshift.crs.ZonedCrs;
import io.zoneshift.geodesy.TransverseMercator;
import io.zoneshift.jobs.storage.UnreadableFileException;
import io.zoneshift.text.FullWidth;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads and rewrites the lines before the parcels of a Chinese land-boundary file, which name its
 * CRS.
 */
record BoundaryHeader(List<String> lines) {
  /** The encoding that the format is usually in. */
  static final Charset GBK = Charset.forName("GB18030");

  /** How many of a row's cells, its last, come from the parcel's line above it. */
  public static final int PARCEL_CELLS = 5;

  /** The place of the easting on a point's line. */
  static final int EASTING = 3;

  private static final int MOST_LINES = 100;
  private static final Pattern SECTION = Pattern.compile("[\\[【] ?(.+?) ?[\\]】],*");
  private static final Pattern PARCEL = Pattern.compile(".*[@＠][\\s,，]*");
  private static final Pattern ENTRY = Pattern.compile("([^=:]*)[=:]\\s*(.*)");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}|[三六]");
  private static final String ATTRIBUTES = "属性描述";
  private static final String COORDINATES = "地块坐标";
  private static final List<Usual> DATUMS =
      List.of(
          new Usual(1043, "2000", "2000国家大地坐标系", "cgcs2000"),
          new Usual(6610, "80", "1980西安坐标系", "xian80"),
          new Usual(6214, "54", "1954北京坐标系", "beijing54"),
          new Usual(Datum.WGS84, "84", "WGS84坐标系", "wgs84"));

  /** A datum, with the digits by which any of its Chinese names is known. */
  private record Usual(int code, String sign, String name, String spelling) {}

  /** What a line may say of the CRS, by the words that programs put in its key. */
  private enum Key {
    ZONE("带号|^投影带$"),
    MERIDIAN("中央(子午线|经线|经度)"),
    WIDTH("分带|度带|带宽"),
    CODE("(?i)EPSG|WKID|SRID"),
    DATUM("(?<!高程)坐标系|大地基准"),
    ELLIPSOID("椭球"),
    PROJECTION("投影(类型|方式|名称|$)"),
    UNIT("^(计量|坐标)?单位$");

    private final Pattern words;

    Key(String words) {
      this.words = Pattern.compile(words);
    }
  }

  /** A line that says something of the CRS, and its value in narrow signs. */
  private record CrsLine(Key key, String line, String value) {
    static Optional<CrsLine> of(String line) {
      Matcher parts = ENTRY.matcher(FullWidth.narrow(line));
      return parts.matches()
          ? Stream.of(Key.values())
              .filter(key -> key.words.matcher(parts.group(1).strip()).find())
              .findFirst()
              .map(key -> new CrsLine(key, line, parts.group(2)))
          : Optional.empty();
    }

    String with(String other) {
      return line.substring(0, line.length() - value.length()) + other;
    }

    /** Keeps the words around the number, as in 3度带. */
    String withNumber(int number) {
      Matcher old = NUMBER.matcher(value);
      return with(old.find() ? old.replaceFirst("" + number) : "" + number);
    }
  }

  /** Whether a text is such a file, by the names of its sections. */
  static boolean isIn(String text) {
    return text.lines()
        .limit(MOST_LINES)
        .map(BoundaryHeader::sectionOf)
        .anyMatch(name -> name.equals(ATTRIBUTES) || name.equals(COORDINATES));
  }

  /** How many of a file's first lines are its header. */
  static int lengthIn(List<String> lines) throws UnreadableFileException {
    int last = lines.stream().map(BoundaryHeader::sectionOf).toList().indexOf(COORDINATES);
    if (last < 0) {
      throw new UnreadableFileException(
          "begins like a land-boundary file, but lacks the line [" + COORDINATES + "]");
    }
    return last + 1;
  }

  static boolean isSection(String line) {
    return !sectionOf(line).isEmpty();
  }

  private static String sectionOf(String line) {
    Matcher section = SECTION.matcher(FullWidth.narrow(line).strip());
    return section.matches() ? section.group(1) : "";
  }

  static boolean isParcel(String line) {
    return PARCEL.matcher(line).matches();
  }

  /** Those of a point's line of so many cells, then those of the parcel's line above it. */
  static List<String> columns(int pointCells) {
    return Stream.of(
            Stream.of("id", "ring", "northing", "easting"),
            IntStream.range(EASTING + 1, pointCells).mapToObj(i -> "column_" + (i + 1)),
            Stream.of("parcel", "parcel_area", "parcel_id", "parcel_name", "parcel_line"))
        .flatMap(names -> names)
        .toList();
  }

  private Optional<CrsLine> entry(Key key) {
    return lines.stream()
        .flatMap(line -> CrsLine.of(line).stream())
        .filter(entry -> entry.key() == key && !entry.value().isBlank())
        .findFirst();
  }

  private Optional<String> value(Key key) {
    return entry(key).map(entry -> entry.value().strip());
  }

  private Optional<Integer> number(Key key) {
    return value(key)
        .map(NUMBER::matcher)
        .filter(Matcher::find)
        .map(digits -> Integer.valueOf(digits.group().replace('三', '3').replace('六', '6')));
  }

  /** The zone that it states, or 0. */
  int zone() {
    return number(Key.ZONE).orElse(0);
  }

  /** A spelling of the CRS that it states, if it states all of one. */
  public Optional<String> spelling() {
    return datum()
        .flatMap(
            datum ->
                number(Key.WIDTH)
                    .filter(width -> zone() > 0)
                    .map(width -> datum.spelling() + "/gk" + width + "/" + zone()));
  }

  private Optional<Usual> datum() {
    return value(Key.DATUM)
        .flatMap(name -> DATUMS.stream().filter(usual -> name.contains(usual.sign())).findFirst());
  }

  /** The line that says something else than a CRS does, if there is one. */
  public Optional<String> contradiction(ReferenceSystem crs) {
    return Stream.of(Key.DATUM, Key.UNIT, Key.ZONE, Key.WIDTH, Key.MERIDIAN)
        .filter(key -> contradicts(key, crs))
        .flatMap(key -> entry(key).stream())
        .findFirst()
        .map(
            found ->
                found.line().strip() + (found.key() == Key.ZONE ? " (zone " + zone() + ")" : ""));
  }

  private boolean contradicts(Key key, ReferenceSystem crs) {
    return switch (key) {
      case DATUM ->
          crs.datum().isNamed()
              && !crs.datum().isLocal()
              && datum().filter(usual -> usual.code() != crs.datum().code()).isPresent();
      case UNIT ->
          crs.metric().angular()
              || (crs.metric().unit() == 1
                  && value(key).filter(unit -> !unit.matches("(?i)米|m|公尺")).isPresent());
      case ZONE ->
          zone() > 0
              && crs instanceof ProjectedCrs plane
              && plane.zone().number() > 0
              && !hasMeridian(plane);
      case WIDTH ->
          crs instanceof ZonedCrs zoned
              && number(key).filter(width -> width != zoned.system().width()).isPresent();
      case MERIDIAN ->
          crs instanceof ProjectedCrs plane
              && plane.projection() instanceof TransverseMercator mercator
              && number(key)
                  .filter(degrees -> degrees != (int) mercator.centralMeridian())
                  .isPresent();
      case CODE, ELLIPSOID, PROJECTION -> false;
    };
  }

  private boolean hasMeridian(ProjectedCrs plane) {
    return plane.projection() instanceof TransverseMercator mercator
        && Stream.of(ZoneSystem.values())
            .filter(system -> number(Key.WIDTH).filter(width -> width != system.width()).isEmpty())
            .anyMatch(system -> system.centralMeridian(zone()) == mercator.centralMeridian());
  }

  private static Optional<ZoneSystem> systemOf(ProjectedCrs plane) {
    int zone = plane.zone().number();
    return Stream.of(ZoneSystem.values())
        .filter(
            system ->
                zone > 0
                    && plane.projection() instanceof TransverseMercator mercator
                    && mercator.centralScale() == 1
                    && system.centralMeridian(zone) == mercator.centralMeridian())
        .findFirst();
  }

  /** The same lines for another CRS; empty unless that is one Gauss-Krüger zone. */
  public Optional<List<String>> rewrittenFor(ReferenceSystem crs) {
    return crs instanceof ProjectedCrs plane
        ? systemOf(plane)
            .map(
                system ->
                    lines.stream()
                        .map(
                            line ->
                                CrsLine.of(line)
                                    .map(old -> rewritten(old, plane, system))
                                    .orElse(line))
                        .toList())
        : Optional.empty();
  }

  private String rewritten(CrsLine old, ProjectedCrs plane, ZoneSystem system) {
    int zone = plane.zone().number();
    int code = plane.datum().code();
    boolean sameDatum = datum().filter(usual -> usual.code() == code).isPresent();
    // A number beside the datum's year, or in the projection's name, may be the old zone's.
    long numbers = NUMBER.matcher(old.value()).results().count();
    return switch (old.key()) {
      case ZONE -> old.withNumber(zone);
      case WIDTH -> old.withNumber(system.width());
      case MERIDIAN -> old.withNumber((int) system.centralMeridian(zone));
      case CODE ->
          old.with(plane.spelling().startsWith("EPSG:") ? plane.spelling().substring(5) : "");
      case DATUM ->
          sameDatum && numbers == 1
              ? old.line()
              : old.with(
                  DATUMS.stream()
                      .filter(usual -> usual.code() == code)
                      .map(Usual::name)
                      .findFirst()
                      .orElse(plane.datum().name()));
      case ELLIPSOID -> sameDatum ? old.line() : old.with("");
      case PROJECTION -> numbers == 0 ? old.line() : old.with("高斯克吕格");
      case UNIT -> old.line();
    };
  }
}
