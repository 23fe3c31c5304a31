package io.zoneshift.geometry;

import io.zoneshift.text.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Finds the vertices in WKT and PostGIS's EWKT, and writes them back with all else as it was. */
final class Wkt {
  private static final Pattern SRID = Pattern.compile("(?i)\\s*SRID=(\\d{1,9});");
  // Each stands at its code in WKB.
  private static final List<String> TYPES =
      GeometryTypes.ISO_NAMES.stream().map(name -> name.toUpperCase(Locale.ROOT)).toList();
  private static final Set<String> ABSTRACT = Set.of("GEOMETRY", "CURVE", "SURFACE");
  private static final Pattern TYPE =
      Pattern.compile(
          TYPES.stream()
              .filter(name -> !ABSTRACT.contains(name))
              .collect(Collectors.joining("|", "(?i)(", ")(?:\\s*+(ZM|Z|M))?")));
  private static final Set<String> CONNECTED =
      Set.of(
          "LINESTRING", "CIRCULARSTRING", "POLYGON", "TRIANGLE", "COMPOUNDCURVE", "CURVEPOLYGON");
  private static final String EMPTY = "EMPTY";

  private final Vertices vertices;
  private final WkbBuilder asWkb;
  // Where each vertex's first three numbers begin and end.
  private int[] spans = new int[6 * 16];
  private String text = "";
  private int at;
  private int sridEnd;

  Wkt(Vertices vertices) {
    this.vertices = vertices;
    asWkb = new WkbBuilder(vertices);
  }

  /** Gives the SRID, or 0. */
  int read(String wkt) throws MalformedException {
    text = wkt;
    vertices.clear();
    asWkb.clear();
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
      geometry(
          type.group(1).toUpperCase(Locale.ROOT),
          type.group(2) == null ? parentTag : type.group(2).toUpperCase(Locale.ROOT),
          depth);
    } else {
      require(!unnamed.isEmpty());
      geometry(unnamed, parentTag, depth);
    }
  }

  private void geometry(String type, String tag, int depth) throws MalformedException {
    asWkb.begin(TYPES.indexOf(type));
    vertices.hasCurvePolygon |= type.equals("CURVEPOLYGON");
    asWkb.requireAxes(tag.startsWith("Z"), tag.endsWith("M"));
    if (!type.equals("POINT")) {
      list(type, tag, depth);
    } else if (takeEmpty()) {
      asWkb.emptyPoint();
    } else {
      require(depth < Wkb.MAX_DEPTH && take('('));
      vertex(tag);
      vertices.endPart();
      require(take(')'));
    }
  }

  private void list(String type, String tag, int depth) throws MalformedException {
    int list = asWkb.beginList();
    if (takeEmpty()) {
      return;
    }
    require(depth < Wkb.MAX_DEPTH && take('('));
    int start = vertices.count;
    boolean first = true;
    do {
      member(type, tag, depth + 1, first);
      asWkb.countMember(list);
      first = false;
      if (!CONNECTED.contains(type)) {
        vertices.endPart();
      }
    } while (take(','));
    require(take(')'));
    if (type.equals("CIRCULARSTRING")) {
      vertices.endArcs(start);
    }
  }

  private void member(String type, String tag, int depth, boolean first) throws MalformedException {
    switch (type) {
      case "LINESTRING", "CIRCULARSTRING" -> vertex(tag);
      case "POLYGON", "TRIANGLE" -> {
        int start = vertices.count;
        list("LINESTRING", tag, depth);
        vertices.endRing(start, !first);
      }
      case "MULTIPOINT" -> {
        if (peek() == '(' || isEmptyNext()) {
          geometry("POINT", tag, depth);
        } else {
          asWkb.begin(1);
          vertex(tag);
        }
      }
      case "MULTILINESTRING" -> geometry("LINESTRING", tag, depth);
      case "MULTIPOLYGON", "POLYHEDRALSURFACE" -> geometry("POLYGON", tag, depth);
      case "TIN" -> geometry("TRIANGLE", tag, depth);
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
    double m = Double.NaN;
    int more = 0;
    for (; peek() != ',' && peek() != ')'; more++) {
      boolean isZ = more == 0 && !tag.equals("M");
      double value = number(isZ ? slot + 4 : -1);
      z = isZ ? value : z;
      m = isZ ? m : value;
      asWkb.requireAxes(isZ, !isZ);
    }
    require(tag.isEmpty() ? more <= 2 : more == tag.length());
    vertices.add(x, y, z);
    asWkb.vertex(m);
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

  private boolean isEmptyNext() {
    peek();
    return text.regionMatches(true, at, EMPTY, 0, EMPTY.length());
  }

  private boolean takeEmpty() {
    boolean found = isEmptyNext();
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

  /** The same as ISO WKB. */
  byte[] writeIso() {
    return asWkb.build();
  }

  private static void require(boolean sound) throws MalformedException {
    if (!sound) {
      throw new MalformedException();
    }
  }
}
