package io.zoneshift.spelling;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.EpsgDatums;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.definition.JsonFields;
import io.zoneshift.geodesy.Area;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Reads the file that gives a site's own systems their names; docs/coordinate-systems.md has the
 * format.
 */
public final class SiteFile {
  private static final int FORMAT_VERSION = 1;
  private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_.-]*");

  private final Map<String, JsonFields> systems = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** Takes the file's content, or nothing if there is no such file. */
  public SiteFile(String text) {
    if (text.isEmpty()) {
      return;
    }
    JsonFields json = JsonFields.parse(text, "The site file").only("format_version", "systems");
    if (json.number("format_version") != FORMAT_VERSION) {
      throw json.wrong("format_version", FORMAT_VERSION + " for this version of Zoneshift");
    }
    JsonFields entries = json.object("systems");
    for (String name : entries.json().keySet()) {
      JsonFields entry =
          new JsonFields(entries.object(name).json(), "The site file's " + name)
              .only("definition", "description", "datum", "area", "surface", "similarity");
      if (!NAME.matcher(name).matches() || systems.put(name, entry) != null) {
        throw new DefinitionException(
            "The site file's name '"
                + name
                + "' is given twice, or is not a letter followed by letters, digits, _, . or -.");
      }
    }
  }

  /** Each name with its description. */
  public Map<String, String> descriptions() {
    Map<String, String> descriptions = new LinkedHashMap<>();
    systems.forEach((name, entry) -> descriptions.put(name, description(entry)));
    return descriptions;
  }

  private static String description(JsonFields entry) {
    return entry.has("description") ? entry.text("description") : "from the site file";
  }

  Optional<ReferenceSystem> system(String name, DefinitionFiles files) {
    return Optional.ofNullable(systems.get(name))
        .map(
            entry ->
                system(ReferenceSystem.SITE_PREFIX + name.toLowerCase(Locale.ROOT), entry, files));
  }

  private static ReferenceSystem system(String spelling, JsonFields entry, DefinitionFiles files) {
    String definition =
        entry.hasObject("definition")
            ? entry.object("definition").json().toString()
            : files.expand(entry.text("definition"));
    ReferenceSystem given = CrsParser.concealed(spelling, definition, files.withSite(""));
    ReferenceSystem crs =
        given.as(
            spelling, datum(entry, given.datum()), entry.has("area") ? area(entry) : given.area());
    if (crs instanceof ProjectedCrs plane) {
      return LocalGrid.of(plane, description(entry), entry);
    }
    if (entry.has("surface") || entry.has("similarity")) {
      throw entry.wrong("definition", "one plane, to have a surface or a similarity");
    }
    return crs;
  }

  private static Datum datum(JsonFields entry, Datum given) {
    if (!entry.has("datum")) {
      return given;
    }
    Datum named =
        SlashSpelling.geographic(entry.text("datum").toLowerCase(Locale.ROOT), entry.owner())
            .datum();
    if (!EpsgDatums.fits(named, given.ellipsoid(), given.primeMeridian())
        || (given.isListed() && given.code() != named.code())) {
      throw new DefinitionException(
          "%s is not defined on the ellipsoid and prime meridian of %s, or names another datum. For an enlarged ellipsoid give the datum's own, and a 'surface'."
              .formatted(entry.owner(), named.name()));
    }
    return named.carrying(given.toWgs84()).withHeights(given.heights());
  }

  private static Area area(JsonFields entry) {
    double[] sides = entry.numbers("area", 4);
    if (Math.max(Math.abs(sides[0]), Math.abs(sides[2])) > 180
        || sides[1] < -90
        || sides[1] > sides[3]
        || sides[3] > 90) {
      throw entry.wrong("area", "degrees west, south, east and north");
    }
    return new Area(List.of(new Area.Box(sides[0], sides[1], sides[2], sides[3])));
  }
}
