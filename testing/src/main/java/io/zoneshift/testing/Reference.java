package io.zoneshift.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads tables of right answers from PROJ, GeographicLib and 30-digit arithmetic. */
public final class Reference {
  private Reference() {}

  /** One line of a table. */
  public record Line(Map<String, String> cells) {
    public String text(String column) {
      return requireNonNull(cells.get(column), column);
    }

    public double number(String column) {
      return Double.parseDouble(text(column));
    }
  }

  /** A table of this module's {@code reference} folder. */
  public static List<Line> table(String name) {
    return parse(text(name));
  }

  /** A file of that folder. */
  public static String text(String name) {
    try (InputStream in =
        requireNonNull(Reference.class.getResourceAsStream("/reference/" + name))) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The zone changes of {@code transforms.csv}. */
  public static List<Line> zoneChanges() {
    return table("transforms.csv").stream()
        .filter(line -> line.text("test").equals("zone"))
        .toList();
  }

  /**
   * Comma-separated text with a header. Quoted cells may hold commas and doubled quotes, but no
   * breaks.
   */
  public static List<Line> parse(String text) {
    List<List<String>> lines = text.lines().map(Reference::cells).toList();
    List<Line> rows = new ArrayList<>();
    for (List<String> cells : lines.subList(1, lines.size())) {
      Map<String, String> row = new LinkedHashMap<>();
      for (int i = 0; i < cells.size(); i++) {
        row.put(lines.get(0).get(i), cells.get(i));
      }
      rows.add(new Line(row));
    }
    return rows;
  }

  /** Metres on the ground between two nearby points, which are in degrees or in metres. */
  public static double distance(double[] a, double[] b, boolean degrees) {
    if (!degrees) {
      return Math.hypot(a[0] - b[0], a[1] - b[1]);
    }
    double east = Math.IEEEremainder(a[0] - b[0], 360) * Math.cos(Math.toRadians(a[1]));
    return 111_700 * Math.hypot(east, a[1] - b[1]);
  }

  private static List<String> cells(String line) {
    return Stream.of(line.split(",(?=(?:[^\"]*\"[^\"]*\")*[^\"]*$)", -1))
        .map(cell -> cell.replaceAll("^\"|\"$", "").replace("\"\"", "\""))
        .toList();
  }
}
