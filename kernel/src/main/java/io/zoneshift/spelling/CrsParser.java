package io.zoneshift.spelling;

import io.zoneshift.crs.EpsgTable;
import io.zoneshift.crs.EsriTable;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a CRS's spelling by its form, and hands it to that spelling's parser. */
public final class CrsParser {
  static final String EXAMPLES =
      "Write it like EPSG:28406, sk42/gk6/7, sk42/gk6, wgs84/utm/36n, sk42/lonlat, local/NAME, +proj=tmerc ..."
          + " or @FILE.prj.";

  private static final Pattern EPSG_CODE =
      Pattern.compile(
          "(?i)(?:epsg: ?|urn:ogc:def:crs:epsg:[\\d.]*:|https?://www\\.opengis\\.net/def/crs/epsg/[\\d.]+/)?(\\d{1,9})");
  private static final Pattern ESRI_CODE =
      Pattern.compile("(?i)(?:esri: ?|urn:ogc:def:crs:esri:[\\d.]*:)(\\d{1,9})");
  private static final Pattern CRS84 =
      Pattern.compile(
          "(?i)(ogc:|urn:ogc:def:crs:ogc:[\\d.]*:|https?://www\\.opengis\\.net/def/crs/ogc/[\\d.]+/)crs84");
  private static final Pattern WKT = Pattern.compile("[A-Za-z_]++\\s*+[\\[(]");
  private static final Pattern NUMBER = Pattern.compile("\\d[\\d.]*\\d");
  private static final int MAX_SHOWN = 80;

  private CrsParser() {}

  /** Parses a spelling that names no file. */
  public static ReferenceSystem parse(String definition) {
    return parse(definition, DefinitionFiles.FORBIDDEN);
  }

  public static ReferenceSystem parse(String definition, DefinitionFiles files) {
    String text = definition.strip();
    return Compounds.parse(text, files)
        .orElseGet(
            () ->
                text.startsWith("@")
                    ? concealed(text, files.expand(text), files)
                    : prepared(text, files));
  }

  /** A spelling of the same system that does not need its {@code @FILE}. */
  public static String expanded(String definition, DefinitionFiles files) {
    return Compounds.expanded(definition.strip(), files);
  }

  /** Parses a file's content, so that neither the result nor a message shows its parameters. */
  static ReferenceSystem concealed(String spelling, String text, DefinitionFiles files) {
    ReferenceSystem crs;
    try {
      // A file may name no other, so that none can name itself.
      crs = text.startsWith("@") ? prepared(text, files) : parse(text, files);
    } catch (DefinitionException e) {
      String message =
          String.valueOf(e.getMessage())
              .replaceFirst("(?s)^In '.*?': ", "")
              .replaceFirst("(?s)^Unknown CRS '.*'\\.", "It holds no CRS.");
      throw new DefinitionException(
          spelling
              + ": "
              + NUMBER
                  .matcher(message)
                  .replaceAll(number -> text.contains(number.group()) ? "…" : number.group()));
    }
    return crs.as(spelling, crs.datum().concealed(), crs.area());
  }

  private static ReferenceSystem prepared(String text, DefinitionFiles files) {
    ReferenceSystem crs = byForm(text, files);
    if (crs instanceof ProjectedCrs plane) {
      plane.projection().prepare();
    }
    return crs;
  }

  private static ReferenceSystem byForm(String text, DefinitionFiles files) {
    Optional<ReferenceSystem> registered = registered(text);
    if (registered.isPresent()) {
      return registered.get();
    }
    if (MapInfo.isClause(text)) {
      return MapInfo.parse(text);
    }
    if (text.startsWith("+") || text.regionMatches(true, 0, "proj=", 0, 5)) {
      return ProjString.parse(text, files);
    }
    if (text.startsWith("{")) {
      return ProjJson.parse(text, files);
    }
    if (WKT.matcher(text).lookingAt()) {
      return UsualWkt.parse(text).orElseGet(() -> WktCrsReader.parse(text, files));
    }
    if (text.regionMatches(true, 0, "local/", 0, 6)) {
      return LocalPlanes.slashed(text).orElseThrow();
    }
    if (text.contains("/") && text.length() <= MAX_SHOWN) {
      return SlashSpelling.parse(text);
    }
    SiteFile site = new SiteFile(files.site());
    return site.system(text.replaceFirst("(?i)^" + ReferenceSystem.SITE_PREFIX, ""), files)
        .or(() -> LocalPlanes.slashed(text))
        .orElseThrow(() -> unknown(text, site));
  }

  /** The system of a code of EPSG, Esri or OGC; empty if the text is no code. */
  static Optional<ReferenceSystem> registered(String text) {
    Matcher esri = ESRI_CODE.matcher(text);
    if (esri.matches()) {
      return Optional.of(esri(Integer.parseInt(esri.group(1))));
    }
    return epsgCode(CRS84.matcher(text).matches() ? "4326" : text).stream()
        .mapToObj(EpsgTable::crs)
        .findFirst();
  }

  private static ReferenceSystem esri(int code) {
    String spelling = "ESRI:" + code;
    if (!EsriTable.has(code) && EpsgTable.serves(code)) {
      // Esri uses EPSG's codes as its own.
      return EpsgTable.crs(code);
    }
    String wkt = EsriTable.wkt(code);
    try {
      ReferenceSystem crs = prepared(wkt, DefinitionFiles.FORBIDDEN);
      return epsgCode(crs.spelling()).isPresent()
          ? crs
          : crs.as(spelling, crs.datum(), EsriTable.area(code));
    } catch (DefinitionException e) {
      throw new DefinitionException(spelling + ": " + e.getMessage());
    }
  }

  private static DefinitionException unknown(String text, SiteFile site) {
    Set<String> names = site.descriptions().keySet();
    return new DefinitionException(
        "Unknown CRS '%s'. %s %s"
            .formatted(
                text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text,
                EXAMPLES,
                names.isEmpty()
                    ? "'explain --search TEXT' finds codes by name."
                    : "The site file has " + String.join(", ", names) + "."));
  }

  static OptionalInt epsgCode(String text) {
    Matcher code = EPSG_CODE.matcher(text);
    return code.matches() ? OptionalInt.of(Integer.parseInt(code.group(1))) : OptionalInt.empty();
  }
}
