package io.zoneshift.grid;

import static io.zoneshift.grid.GridDamage.require;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.MalformedJsonException;
import io.zoneshift.grid.GridHeader.HeightValues;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Reads PROJ's triangulation JSON as a stream, since a tree of it would take ten times its size.
 */
final class TinReader {
  // A vertex or a triangle, with its share of the two meshes and their buckets.
  private static final int BYTES_PER_ROW = 333;
  private static final int MAX_COLUMNS = 32;
  // No coordinate on the Earth is larger, even in millimetres.
  private static final double MAX_COORDINATE = 1e11;

  private final JsonReader json;
  private final GridBudget budget;
  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, List<String>> lists = new HashMap<>();
  private final Map<String, List<double[]>> tables = new HashMap<>();

  private TinReader(InputStream in, GridBudget budget) {
    this.budget = budget;
    json = new JsonReader(new InputStreamReader(budget.charging(in, Character.BYTES), UTF_8));
  }

  static Tin read(InputStream in, GridBudget budget) throws IOException {
    TinReader reader = new TinReader(in, budget);
    reader.readFields();
    return reader.tin();
  }

  private void readFields() throws IOException {
    String place = "its JSON";
    try {
      json.beginObject();
      while (json.hasNext()) {
        String name = json.nextName();
        place = "its JSON, at or after '" + name.substring(0, Math.min(40, name.length())) + "'";
        readField(name);
      }
      json.endObject();
      require(json.peek() == JsonToken.END_DOCUMENT, "what follows its end");
    } catch (MalformedJsonException | IllegalStateException | NumberFormatException e) {
      throw new IOException("it is cut short, or damaged in " + place + ".", e);
    }
  }

  private void readField(String name) throws IOException {
    switch (json.peek() == JsonToken.NULL ? "" : name) {
      case "file_type", "format_version", "input_crs", "output_crs" ->
          texts.put(name, json.nextString().strip());
      case "transformed_components", "vertices_columns", "triangles_columns" ->
          lists.put(name, readList(name));
      case "vertices", "triangles" -> tables.put(name, readTable(name));
      default -> json.skipValue();
    }
  }

  private List<String> readList(String name) throws IOException {
    List<String> list = new ArrayList<>();
    json.beginArray();
    while (json.hasNext()) {
      require(list.size() < MAX_COLUMNS, "its '" + name + "'");
      list.add(json.nextString());
    }
    json.endArray();
    return list;
  }

  /** A cell that is no number is NaN, as a file may have columns of its own, such as names. */
  private List<double[]> readTable(String name) throws IOException {
    List<double[]> rows = new ArrayList<>();
    double[] row = new double[MAX_COLUMNS];
    json.beginArray();
    while (json.hasNext()) {
      budget.keep(1, BYTES_PER_ROW);
      int count = 0;
      json.beginArray();
      while (json.hasNext()) {
        if (count == MAX_COLUMNS) {
          throw damagedRow(name, rows.size());
        }
        if (json.peek() == JsonToken.NUMBER) {
          row[count++] = json.nextDouble();
        } else {
          json.skipValue();
          row[count++] = Double.NaN;
        }
      }
      json.endArray();
      rows.add(Arrays.copyOf(row, count));
    }
    json.endArray();
    return rows;
  }

  private Tin tin() throws IOException {
    if (!"triangulation_file".equals(texts.get("file_type"))) {
      throw new IOException(
          "it is JSON, but its 'file_type' is not triangulation_file. The result of fit is given"
              + " as @FILE.");
    }
    if (!texts.getOrDefault("format_version", "1.0").matches("1(\\.\\d+)?")) {
      throw new IOException("its 'format_version' is not 1.x.");
    }
    List<String> components = field(lists, "transformed_components");
    require(
        !components.isEmpty() && List.of("horizontal", "vertical").containsAll(components),
        "its 'transformed_components'");
    boolean horizontal = components.contains("horizontal");
    boolean vertical = components.contains("vertical");
    double[][] vertices = vertices(horizontal, vertical);
    int[][] triangles = triangles(vertices);
    DoubleSummaryStatistics east = Stream.of(vertices).mapToDouble(v -> v[0]).summaryStatistics();
    DoubleSummaryStatistics north = Stream.of(vertices).mapToDouble(v -> v[1]).summaryStatistics();
    texts.values().removeIf(String::isEmpty);
    return new Tin(
        new GridHeader(
            horizontal,
            vertical ? HeightValues.OFFSET : HeightValues.NONE,
            true,
            texts.get("input_crs"),
            texts.get("output_crs"),
            null,
            null,
            null,
            List.of(east.getMin(), north.getMin(), east.getMax(), north.getMax())),
        vertices,
        triangles);
  }

  private double[][] vertices(boolean horizontal, boolean vertical) throws IOException {
    double[] east = column("vertices", "source_x");
    double[] north = column("vertices", "source_y");
    double[] toEast = horizontal ? column("vertices", "target_x") : east;
    double[] toNorth = horizontal ? column("vertices", "target_y") : north;
    double[] zeros = new double[east.length];
    boolean byOffset = field(lists, "vertices_columns").contains("offset_z");
    double[] height = vertical && !byOffset ? column("vertices", "source_z") : zeros;
    double[] toHeight = vertical ? column("vertices", byOffset ? "offset_z" : "target_z") : zeros;
    double[][] vertices = new double[east.length][];
    Arrays.setAll(
        vertices,
        i ->
            new double[] {
              east[i], north[i], toEast[i] - east[i], toNorth[i] - north[i], toHeight[i] - height[i]
            });
    return vertices;
  }

  /** Those without an area cover nothing, and are left out. */
  private int[][] triangles(double[][] vertices) throws IOException {
    int[][] triangles = new int[field(tables, "triangles").size()][3];
    for (int corner = 0; corner < 3; corner++) {
      double[] indexes = column("triangles", "idx_vertex" + (corner + 1));
      for (int i = 0; i < indexes.length; i++) {
        int index = (int) indexes[i];
        if (index != indexes[i] || index < 0 || index >= vertices.length) {
          throw damagedRow("triangles", i);
        }
        triangles[i][corner] = index;
      }
    }
    int[][] covering =
        Stream.of(triangles).filter(each -> Tin.turn(vertices, each) != 0).toArray(int[][]::new);
    if (covering.length == 0) {
      throw new IOException("it has no triangle with an area.");
    }
    return covering;
  }

  private double[] column(String table, String name) throws IOException {
    List<String> names = field(lists, table + "_columns");
    int index = names.indexOf(name);
    if (index < 0) {
      throw new IOException("its '%s_columns' lack %s.".formatted(table, name));
    }
    List<double[]> rows = field(tables, table);
    double[] column = new double[rows.size()];
    for (int i = 0; i < column.length; i++) {
      double[] row = rows.get(i);
      if (row.length != names.size() || !(Math.abs(row[index]) <= MAX_COORDINATE)) {
        throw damagedRow(table, i);
      }
      column[i] = row[index];
    }
    return column;
  }

  private static IOException damagedRow(String table, int index) {
    return GridDamage.in("row %d of its '%s'".formatted(index + 1, table));
  }

  private static <T> T field(Map<String, T> fields, String name) throws IOException {
    T value = fields.get(name);
    if (value == null) {
      throw new IOException("it lacks '" + name + "'.");
    }
    return value;
  }
}
