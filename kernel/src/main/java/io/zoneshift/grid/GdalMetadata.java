package io.zoneshift.grid;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mil.nga.tiff.FieldTagType;

/**
 * Reads the named items that GDAL keeps in a TIFF, for the image and its bands. An absent one is
 * empty.
 */
final class GdalMetadata {
  private static final Pattern ITEM = Pattern.compile("<Item\\s([^<>]*+)(?<!/)>([^<]*+)</Item>");
  private static final Pattern NAME = Pattern.compile("name=\"([^\"]*+)\"");
  private static final Pattern BAND = Pattern.compile("sample=\"(\\d++)\"");

  private final Map<String, String> items = new HashMap<>();

  GdalMetadata(TiffDirectory tags) throws IOException {
    String xml = tags.text(FieldTagType.GDAL_METADATA);
    Matcher item = ITEM.matcher(xml);
    // A lost item, such as a scale, would change every value in silence.
    GridDamage.require(
        xml.isEmpty() || xml.endsWith("</GDALMetadata>") || xml.endsWith("/>"), "its metadata");
    while (item.find()) {
      Matcher name = NAME.matcher(item.group(1));
      Matcher band = BAND.matcher(item.group(1));
      GridDamage.require(name.find(), "its metadata");
      // GDAL escapes a value twice.
      items.put(
          name.group(1) + (band.find() ? " " + band.group(1) : ""),
          unescape(unescape(item.group(2))).strip());
    }
  }

  private static String unescape(String text) {
    return text.replace("&quot;", "\"")
        .replace("&apos;", "'")
        .replace("&lt;", "<")
        .replace("&gt;", ">")
        .replace("&amp;", "&");
  }

  String item(String name) {
    return items.getOrDefault(name, "");
  }

  String item(String name, int band) {
    return item(name + " " + band);
  }

  double number(String name, int band, double otherwise) throws IOException {
    String text = item(name, band);
    try {
      double number = text.isEmpty() ? otherwise : Double.parseDouble(text);
      GridDamage.require(Double.isFinite(number), "its " + name);
      return number;
    } catch (NumberFormatException e) {
      throw GridDamage.in("its " + name);
    }
  }
}
