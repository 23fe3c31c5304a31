package io.zoneshift.jobs.position;

import io.zoneshift.text.Names;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a column may hold, with its usual names in English, German, Polish, Ukrainian, Russian and
 * Chinese.
 */
public enum ColumnRole {
  EASTING(
      "easting|eastings|east|rechtswert|rechts|ostwert|ost|wschod|wschodnia|схід|східна|восток|восточная|东|東|横|橫|东向",
      "e|rw"),
  NORTHING(
      "northing|northings|north|hochwert|hoch|nordwert|nord|połnoc|połnocna|північ|північна|север|северная|北|纵|縱|北向",
      "n|hw"),
  LON(
      "lon|longitude|long|lng|länge|laenge|längengrad|długość|довгота|долгота|经度|經度|东经|大地经度",
      "l|λ"),
  LAT("lat|latitude|breite|breitengrad|szerokość|широта|纬度|緯度|北纬|大地纬度", "b|в|φ"),
  HEIGHT("height|ellipsoidalheight|höhe|hoehe|wysokość|висота|высота|高程|大地高", "h|z|н"),
  X("", "x|х"),
  Y("", "y|у"),
  GEOMETRY(
      "geometry|geom|thegeom|wkbgeometry|wkt|wkb|ewkb|ewkt|geometrie|geometria|геометрія|геометрия|几何",
      "");

  // A word may come with its letter, as in "Широта B" or "北坐标X".
  private static final String LETTER = "[xyhblenху]?";

  @SuppressWarnings("ImmutableEnumChecker") // A list of patterns is immutable.
  private final List<Pattern> patterns;

  ColumnRole(String words, String letters) {
    patterns =
        List.of(pattern("", words, ""), pattern(LETTER, words, LETTER), pattern("", letters, ""));
  }

  private static Pattern pattern(String before, String names, String after) {
    String keys =
        Stream.of(names.split("\\|", -1))
            .map(Names::key)
            .filter(key -> before.isEmpty() || key.length() > 4 || key.matches("\\p{IsHan}+"))
            .collect(Collectors.joining("|"));
    return Pattern.compile(keys.isEmpty() ? "(?!)" : before + "(" + keys + ")" + after);
  }

  /** For keys of names: the plain ones first, then those with a letter, then letters alone. */
  List<Pattern> patterns() {
    return patterns;
  }
}
