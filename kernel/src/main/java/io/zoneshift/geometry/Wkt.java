package io.zoneshift.geometry;

import io.zoneshift.text.Numbers;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the vertices in WKT and PostGIS's EWKT, and writes them back with all else as it was. */
final class Wkt {
  private static final Pattern SRID = Pattern.compile("(?i)\\s*SRID=(\\d{1,9});");
  private static final Pattern TYPE =
      Pattern.compile(
          "(?i)(POINT|LINESTRING|CIRCULARSTRING|POLYGON|TRIANGLE|MULTIPOINT|MULTILINESTRING|MULTIPOLYGON|GEOMETRYCOLLECTION|COMPOUNDCURVE|CURVEPOLYGON|MULTICURVE|MULTISURFACE|POLYHEDRALSURFACE|TIN)(?:\\s*+(ZM|Z|M))?");
  private static final Set<String> CONNECTED =
      Set.of(
          "LINESTRING", "CIRCULARSTRING", "POLYGON", "TRIANGLE", "COMPOUNDCURVE", "CURVEPOLYGON");
  private static final String EMPTY = "EMPTY";

  private final Vertices vertices;
  // Where each vertex's first three numbers begin and end.
  private int[] spans = new int[6 * 16];
  private String text = "";
  private int at;
  private int sridEnd;

  Wkt(Vertices vertices) {
    this.vertices = vertices;
  }

  /** Gives the SRID, or 0. */
  int read(String wkt) throws MalformedException {
    text = wkt;
    vertices.clear();
    Matcher srid = SRID.matcher(text);
    sridEnd = srid.lookingAt() ? srid.end() : 0;
    at = sridEnd;
    tagged("", "", 0);
    require(peek() == 0 && at == text.length());
    return sridEnd == 0 ? 0 : Integer.parseInt(srid.group(1));
  }

  /** A geometry with its type's name; or, where a parent allows that, one of a type without it. */
  private void tagged(String unnamed, String parentTag, int depth) throws MalformedException {
    peek();
    Matcher type = TYPE.matcher(text).region(at, text.length());
    if (type.lookingAt()) {
      at = type.end();
      body(
          type.group(1).toUpperCase(Locale.ROOT),
          type.group(2) == null ? parentTag : type.group(2).toUpperCase(Locale.ROOT),
          depth);
    } else {
      require(!unnamed.isEmpty());
      body(unnamed, parentTag, depth);
    }
  }

  private void body(String type, String tag, int depth) throws MalformedException {
    if (takeEmpty()) {
      return;
    }
    require(depth < Wkb.MAX_DEPTH && take('('));
    boolean first = true;
    do {
      member(type, tag, depth + 1, first);
      first = false;
      if (!CONNECTED.contains(type)) {
        vertices.endPart();
      }
    } while (!type.equals("POINT") && take(','));
    require(take(')'));
  }

  private void member(String type, String tag, int depth, boolean first) throws MalformedException {
    switch (type) {
      case "POINT", "LINESTRING", "CIRCULARSTRING" -> vertex(tag);
      case "POLYGON", "TRIANGLE" -> {
        int start = vertices.count;
        body("LINESTRING", tag, depth);
        vertices.endRing(start, !first);
      }
      case "MULTIPOINT" -> {
        if (peek() == '(') {
          body("POINT", tag, depth);
        } else if (!takeEmpty()) {
          vertex(tag);
        }
      }
      case "MULTILINESTRING" -> body("LINESTRING", tag, depth);
      case "MULTIPOLYGON", "POLYHEDRALSURFACE", "TIN" -> body("POLYGON", tag, depth);
      case "MULTISURFACE" -> tagged("POLYGON", tag, depth);
      case "GEOMETRYCOLLECTION" -> tagged("", tag, depth);
      default -> tagged("LINESTRING", tag, depth);
    }
  }

  private void vertex(String tag) throws MalformedException {
    int slot = 6 * vertices.count;
    if (slot == spans.length) {
      spans = Arrays.copyOf(spans, 2 * slot);
    }
    double x = number(slot);
    double y = number(slot + 2);
    spans[slot + 4] = -1;
    double z = Double.NaN;
    int more = 0;
    for (; peek() != ',' && peek() != ')'; more++) {
      boolean isZ = more == 0 && !tag.equals("M");
      double value = number(isZ ? slot + 4 : -1);
      z = isZ ? value : z;
    }
    require(tag.isEmpty() ? more <= 2 : more == tag.length());
    vertices.add(x, y, z);
  }

  /** Notes its span at a slot, unless that is -1. */
  private double number(int slot) throws MalformedException {
    peek();
    int start = at;
    while (at < text.length() && text.charAt(at) > ')' && text.charAt(at) != ',') {
      at++;
    }
    String token = text.substring(start, at);
    double value = Numbers.parse(token);
    require(!Double.isNaN(value) || token.equalsIgnoreCase("NaN"));
    if (slot >= 0) {
      spans[slot] = start;
      spans[slot + 1] = at;
    }
    return value;
  }

  /** The next character that is no blank, or 0 at the end. */
  private char peek() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < text.length() ? text.charAt(at) : 0;
  }

  private boolean take(char sign) {
    boolean found = peek() == sign;
    at += found ? 1 : 0;
    return found;
  }

  private boolean takeEmpty() {
    peek();
    boolean found = text.regionMatches(true, at, EMPTY, 0, EMPTY.length());
    at += found ? EMPTY.length() : 0;
    return found;
  }

  /** The text that was read, with the vertices as they are now in full precision. */
  String write(int newSrid, boolean withThird) {
    StringBuilder out = new StringBuilder(sridEnd == 0 ? "" : "SRID=" + newSrid + ";");
    int copied = sridEnd;
    for (int i = 0; i < vertices.count; i++) {
      for (int axis = 0; axis < (withThird ? 3 : 2); axis++) {
        double[] values = axis == 0 ? vertices.east : axis == 1 ? vertices.north : vertices.third;
        out.append(text, copied, spans[6 * i + 2 * axis]).append(Numbers.plain(values[i]));
        copied = spans[6 * i + 2 * axis + 1];
      }
    }
    return out.append(text, copied, text.length()).toString();
  }

  private static void require(boolean sound) throws MalformedException {
    if (!sound) {
      throw new MalformedException();
    }
  }
}
