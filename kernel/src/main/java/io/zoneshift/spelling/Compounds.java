package io.zoneshift.spelling;

import io.zoneshift.crs.EpsgTable;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.VerticalCrs;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Joins a horizontal system with levelled heights, as in {@code EPSG:25832+7837}, and parts them.
 */
final class Compounds {
  private static final Pattern HEIGHTS =
      Pattern.compile("(?iU)\\+\\s*+(?:(?:epsg: ?)?(\\d{1,9})|(local(?:/[\\w.-]++)?))$");
  private static final Pattern URN =
      Pattern.compile(
          "(?i)urn:ogc:def:crs,crs:(epsg:[\\d.]*:\\d{1,9}),crs:epsg:[\\d.]*:(\\d{1,9})");

  private Compounds() {}

  /** Empty unless the text ends in a vertical system. */
  static Optional<ReferenceSystem> parse(String given, DefinitionFiles files) {
    String text = URN.matcher(given).replaceFirst("urn:ogc:def:crs:$1+$2");
    Matcher suffix = HEIGHTS.matcher(text);
    if (!suffix.find()) {
      return Optional.empty();
    }
    String before = text.substring(0, suffix.start());
    Optional<VerticalCrs> heights =
        suffix.group(1) == null
            ? Optional.of(
                VerticalCrs.unlisted(
                    suffix.group(2) + " height", suffix.group(2).toLowerCase(Locale.ROOT), 1))
            : EpsgTable.vertical(Integer.parseInt(suffix.group(1)));
    // The plus may belong to a number, or to the name of a file.
    boolean ownPlus =
        before.matches("(?s).*([=,]|[=,][+-]?[\\d.]+[eE])")
            || (before.startsWith("@") && heights.isEmpty());
    if (before.isBlank() || ownPlus) {
      return Optional.empty();
    }
    return Optional.of(
        join(
            CrsParser.parse(before, files),
            heights.orElseThrow(
                () ->
                    new DefinitionException(
                        "EPSG:"
                            + suffix.group(1)
                            + " is no vertical CRS. Write one after the plus, as in EPSG:25832+7837; 'explain --search height' lists them.")),
            given));
  }

  /** The same spelling, with the content of any file in place of its name. */
  static String expanded(String text, DefinitionFiles files) {
    Matcher suffix = HEIGHTS.matcher(text);
    return text.startsWith("@") && suffix.find() && parse(text, files).isPresent()
        ? files.expand(text.substring(0, suffix.start())) + " " + suffix.group()
        : files.expand(text);
  }

  /** It is spelled as given only where its parts have no spellings to join. */
  static ReferenceSystem join(ReferenceSystem horizontal, VerticalCrs heights, String given) {
    if (horizontal.isThreeDimensional() || horizontal.datum().heights() != null) {
      throw new DefinitionException(
          "The first part of a compound CRS must be 2D, but "
              + horizontal.name()
              + " has a third coordinate already.");
    }
    String suffix = heights.code() > 0 ? "+" + heights.code() : "+" + heights.datumName();
    boolean joinable =
        !horizontal.spelling().matches("(?s).*[\\[{(].*")
            && HEIGHTS.matcher(suffix).matches()
            && (heights.code() > 0 || heights.metresPerUnit() == 1);
    String gap = horizontal.spelling().contains("=") ? " " : "";
    return horizontal.as(
        joinable || horizontal.isConcealed() ? horizontal.spelling() + gap + suffix : given,
        horizontal.datum().withHeights(heights),
        horizontal.area());
  }

  /** The same without levelled heights, under its own EPSG code if it was spelled by one. */
  static ReferenceSystem horizontalOf(ReferenceSystem crs) {
    if (crs.datum().heights() == null) {
      return crs;
    }
    OptionalInt code = CrsParser.epsgCode(crs.spelling());
    return code.isPresent()
        ? EpsgTable.crs(EpsgTable.horizontalPart(code.getAsInt()))
        : crs.as(
            HEIGHTS.matcher(crs.spelling()).replaceFirst("").strip(),
            crs.datum().withHeights(null),
            crs.area());
  }

  static DefinitionException notLevelled() {
    return new DefinitionException(
        "A compound CRS is served if it has a horizontal part and levelled heights. For ellipsoidal heights give the horizontal part, with the option height=ellipsoidal.");
  }
}
