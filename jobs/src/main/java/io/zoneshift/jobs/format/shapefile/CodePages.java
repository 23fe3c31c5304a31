package io.zoneshift.jobs.format.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Map.entry;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the encoding that a .cpg or the language byte of a .dbf names. */
final class CodePages {
  /** The language byte for "the code page of the Windows that wrote this". */
  static final int LOCAL_WINDOWS = 0x57;

  static final int WESTERN = 1252;

  /** The language bytes of each code page, from dBase's and FoxPro's lists of drivers. */
  private static final Map<Integer, List<Integer>> LANGUAGES =
      Map.ofEntries(
          entry(437, List.of(0x01, 0x09, 0x0B, 0x0D, 0x0F, 0x11, 0x15, 0x18, 0x19, 0x1B)),
          entry(737, List.of(0x6A, 0x86)),
          entry(850, List.of(0x02, 0x0A, 0x0E, 0x10, 0x12, 0x14, 0x16, 0x1A, 0x1D, 0x25, 0x37)),
          entry(852, List.of(0x1F, 0x22, 0x23, 0x40, 0x64, 0x87)),
          entry(857, List.of(0x6B, 0x88)),
          entry(860, List.of(0x24)),
          entry(861, List.of(0x67)),
          entry(863, List.of(0x1C, 0x6C)),
          entry(865, List.of(0x08, 0x17, 0x66)),
          entry(866, List.of(0x26, 0x65)),
          entry(874, List.of(0x50, 0x7C)),
          entry(932, List.of(0x13, 0x7B)),
          entry(936, List.of(0x4D, 0x7A)),
          entry(949, List.of(0x4E, 0x79)),
          entry(950, List.of(0x4F, 0x78)),
          entry(1250, List.of(0xC8)),
          entry(1251, List.of(0xC9)),
          entry(WESTERN, List.of(0x03, 0x58, 0x59)),
          entry(1253, List.of(0xCB)),
          entry(1254, List.of(0xCA)),
          entry(1255, List.of(0x7D)),
          entry(1256, List.of(0x7E)),
          entry(1257, List.of(0xCC)));

  private static final Pattern NUMBERED = Pattern.compile("(?i)(?:ANSI|OEM|CP)? *(\\d{3,5})");
  private static final Pattern ISO = Pattern.compile("(?i)(?:ISO)?[ _-]?8859[ _-]?(\\d{1,2})");

  private CodePages() {}

  static Optional<Charset> ofLanguage(int language) {
    return LANGUAGES.entrySet().stream()
        .filter(page -> page.getValue().contains(language))
        .findFirst()
        .flatMap(page -> numbered(page.getKey()));
  }

  /** Takes the text of a .cpg. */
  static Optional<Charset> named(String name) {
    Matcher iso = ISO.matcher(name);
    if (iso.matches()) {
      return known("ISO-8859-" + iso.group(1));
    }
    Matcher number = NUMBERED.matcher(name);
    return number.matches()
        ? numbered(Integer.parseInt(number.group(1)))
        : known(name.replace(' ', '-'));
  }

  static Optional<Charset> numbered(int page) {
    return switch (page) {
      case 65001 -> Optional.of(UTF_8);
      case 54936 -> known("GB18030");
      case 20866 -> known("KOI8-R");
      default ->
          page > 28590 && page <= 28605
              ? known("ISO-8859-" + (page - 28590))
              : known("windows-" + page).or(() -> known("cp" + page));
    };
  }

  private static Optional<Charset> known(String name) {
    try {
      return Optional.of(Charset.forName(name));
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }

  /** What a .cpg calls it: the number of its code page, where it has one. */
  static String nameOf(Charset charset) {
    return LANGUAGES.keySet().stream()
        .filter(page -> numbered(page).equals(Optional.of(charset)))
        .map(Object::toString)
        .findFirst()
        .orElse(charset.name());
  }
}
