package io.zoneshift.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.stream.JsonWriter;
import io.zoneshift.text.Numbers;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;

/** Writes PROJ's triangulation JSON. */
final class TinWriter {
  private static final List<String> COLUMNS =
      List.of("source_x", "source_y", "target_x", "target_y", "offset_z");
  private static final double ROUNDING_METRES = 3e-8;
  private static final int GIVEN_DECIMALS = 6;

  private TinWriter() {}

  /**
   * Takes each vertex as east and north at the source and at the target, and perhaps the change of
   * height.
   *
   * @param about the members that describe the file
   */
  static byte[] write(Map<String, String> about, List<double[]> vertices, List<int[]> triangles) {
    int width = vertices.get(0).length;
    StringWriter text = new StringWriter();
    try (JsonWriter json = new JsonWriter(text)) {
      json.beginObject();
      json.name("file_type").value("triangulation_file");
      json.name("format_version").value("1.0");
      for (Map.Entry<String, String> member : about.entrySet()) {
        json.name(member.getKey()).value(member.getValue());
      }
      words(
          json.name("transformed_components"),
          width == COLUMNS.size() ? List.of("horizontal", "vertical") : List.of("horizontal"));
      words(json.name("vertices_columns"), COLUMNS.subList(0, width));
      words(json.name("triangles_columns"), List.of("idx_vertex1", "idx_vertex2", "idx_vertex3"));
      json.name("vertices").beginArray();
      for (double[] vertex : vertices) {
        json.beginArray();
        for (double value : vertex) {
          json.jsonValue(Numbers.plain(value));
        }
        json.endArray();
      }
      json.endArray().name("triangles").beginArray();
      for (int[] corners : triangles) {
        json.beginArray().value(corners[0]).value(corners[1]).value(corners[2]).endArray();
      }
      json.endArray().endObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return (text + "\n").getBytes(UTF_8);
  }

  /**
   * The number that a vertex was given as, before projections rounded it. Else a common point on
   * the hull might lie a nanometre outside it.
   */
  static double tidied(double value, double metresPerUnit) {
    double given = Double.isFinite(value) ? Numbers.rounded(value, GIVEN_DECIMALS) : value;
    return Math.abs(value - given) * metresPerUnit <= ROUNDING_METRES ? given : value;
  }

  private static void words(JsonWriter json, List<String> words) throws IOException {
    json.beginArray();
    for (String word : words) {
      json.value(word);
    }
    json.endArray();
  }
}
