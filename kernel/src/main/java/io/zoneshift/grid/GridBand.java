package io.zoneshift.grid;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds the band of a GeoTIFF that holds one component of a grid.
 *
 * @param unit the metres or arc seconds in one of the band's units
 * @param sign -1 if its values are positive to the west
 */
record GridBand(int index, double unit, int sign) {
  /** The bands of heights, and of offsets east and north, in a file that does not describe them. */
  static final List<GridBand> PLAIN_HEIGHT = List.of(new GridBand(0, 1, 1));

  static final List<GridBand> PLAIN_OFFSETS = List.of(new GridBand(1, 1, 1), new GridBand(0, 1, 1));

  private static final List<List<String>> HEIGHT_NAMES =
      List.of(List.of("geoid_undulation", "vertical_offset", "hydroid_height"));
  private static final List<List<String>> OFFSET_NAMES =
      List.of(List.of("longitude_offset"), List.of("latitude_offset"));
  private static final Map<String, Double> METRES =
      Map.of(
          "metre", 1.0,
          "meter", 1.0,
          "metres", 1.0,
          "meters", 1.0,
          "m", 1.0,
          "centimetre", 0.01,
          "millimetre", 0.001,
          "foot", 0.3048,
          "us survey foot", 1200 / 3937.0);
  private static final Map<String, Double> SECONDS =
      Map.of("arc-second", 1.0, "degree", 3600.0, "radian", Math.toDegrees(3600));

  /** Whether an image calls one of its bands a height. */
  static boolean describesHeights(GdalMetadata metadata, int bands) {
    return indexOf(HEIGHT_NAMES.get(0), descriptions(metadata, bands)) >= 0;
  }

  /**
   * The bands of an image; none if it describes its bands as something else, such as accuracies.
   *
   * @param usual what holds unless the image says otherwise
   */
  static List<GridBand> find(GdalMetadata metadata, int bands, List<GridBand> usual)
      throws IOException {
    boolean horizontal = usual.size() == 2;
    List<String> descriptions = descriptions(metadata, bands);
    boolean described = descriptions.stream().anyMatch(text -> !text.isEmpty());
    List<GridBand> found = new ArrayList<>();
    for (List<String> names : horizontal ? OFFSET_NAMES : HEIGHT_NAMES) {
      GridBand otherwise = usual.get(found.size());
      int index = described ? indexOf(names, descriptions) : otherwise.index;
      if (index < 0) {
        return List.of();
      }
      GridDamage.require(index < bands, "its count of bands");
      found.add(
          new GridBand(
              index,
              unit(metadata.item("UNITTYPE", index), horizontal ? SECONDS : METRES, otherwise.unit),
              horizontal && found.isEmpty()
                  ? sign(metadata.item("positive_value", index), otherwise.sign)
                  : 1));
    }
    return found;
  }

  private static List<String> descriptions(GdalMetadata metadata, int bands) {
    return IntStream.range(0, bands).mapToObj(band -> metadata.item("DESCRIPTION", band)).toList();
  }

  private static int indexOf(List<String> names, List<String> descriptions) {
    return IntStream.range(0, descriptions.size())
        .filter(band -> names.contains(descriptions.get(band)))
        .findFirst()
        .orElse(-1);
  }

  private static double unit(String name, Map<String, Double> units, double otherwise)
      throws IOException {
    if (name.isEmpty()) {
      return otherwise;
    }
    Double unit = units.get(name.toLowerCase(Locale.ROOT));
    if (unit == null) {
      throw new IOException(
          "its unit is '%.40s', and must be one of: %s."
              .formatted(name, String.join(", ", units.keySet().stream().sorted().toList())));
    }
    return unit;
  }

  private static int sign(String positiveValue, int otherwise) throws IOException {
    return switch (positiveValue) {
      case "" -> otherwise;
      case "east" -> 1;
      case "west" -> -1;
      default -> throw GridDamage.in("its positive_value");
    };
  }
}
