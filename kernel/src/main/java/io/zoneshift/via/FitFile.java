package io.zoneshift.via;

import static java.util.Objects.requireNonNull;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import io.zoneshift.definition.DefinitionException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads and writes the part of a fit file that is needed to apply it; docs/fitting.md gives the
 * format. No message shows what a file holds. The arrays are never changed.
 *
 * @param sourcePlane null for a Helmert shift whose points no one plane holds
 * @param targetPlane null unless the model {@linkplain FitModel#mapsPlanes maps planes}
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and a triangulation is large.
public record FitFile(
    FitModel model,
    String sourceCrs,
    String targetCrs,
    @Nullable String sourcePlane,
    @Nullable String targetPlane,
    boolean heights,
    Map<String, Double> parameters,
    double rms,
    @Nullable Double crossValidatedRms,
    double margin,
    double[][] hull,
    double[][] vertices,
    int[][] triangles) {
  /** The parameters of a Helmert shift, in the position vector convention. */
  public static final List<String> HELMERT =
      List.of("tx_m", "ty_m", "tz_m", "rx_arcsec", "ry_arcsec", "rz_arcsec", "scale_ppm");

  /** The parameters of a height's surface: its centre, its value there, and its slopes. */
  public static final List<String> HEIGHT =
      List.of("source_east_m", "source_north_m", "offset_m", "slope_east", "slope_north");

  /** The parameters of the other models, in the order of {@link Affine}'s. */
  public static final List<String> AFFINE =
      List.of(
          "source_east_m",
          "source_north_m",
          "target_east_m",
          "target_north_m",
          "ee",
          "en",
          "ne",
          "nn");

  private static final int LATEST_VERSION = 2;
  private static final Gson GSON = new Gson();

  static FitFile parse(String text) {
    try {
      JsonObject json = GSON.fromJson(text, JsonObject.class);
      int version = field(json, "format_version", Integer.class);
      FitModel model =
          has(json, "model")
              ? FitModel.withLabel(field(json, "model", String.class)).orElse(null)
              : null;
      int known = model == null ? Math.min(version, LATEST_VERSION) : versionOf(model);
      if (version != known) {
        throw new DefinitionException(
            "The fit file has format_version %d, and this Zoneshift reads %d. Use a later one."
                .formatted(version, known));
      }
      if (model == null) {
        throw damaged("model");
      }
      return read(json, model);
    } catch (JsonParseException e) {
      throw new DefinitionException("The fit file is not whole JSON. Run fit again.");
    }
  }

  /** The earliest that has the model, so that a file opens wherever it can. */
  private static int versionOf(FitModel model) {
    return model == FitModel.HEIGHT ? 2 : 1;
  }

  private static FitFile read(JsonObject json, FitModel model) {
    boolean planar = model.mapsPlanes();
    boolean bounded = model != FitModel.HELMERT || has(json, "source_plane");
    JsonObject given = field(json, "parameters", JsonObject.class);
    Map<String, Double> parameters = new LinkedHashMap<>();
    (planar ? AFFINE : model == FitModel.HEIGHT ? HEIGHT : HELMERT)
        .forEach(name -> parameters.put(name, number(given, name)));
    double[][] vertices = model == FitModel.TIN ? table(json, "vertices", 4) : new double[0][];
    return new FitFile(
        model,
        field(json, "source_crs", String.class),
        field(json, "target_crs", String.class),
        bounded ? field(json, "source_plane", String.class) : null,
        planar ? field(json, "target_plane", String.class) : null,
        field(json, "heights", Boolean.class),
        parameters,
        number(json, "rms_m"),
        has(json, "cross_validated_rms_m") ? number(json, "cross_validated_rms_m") : null,
        bounded ? number(json, "margin_m") : 0,
        bounded ? table(json, "hull", 2) : new double[0][],
        vertices,
        model == FitModel.TIN ? triangles(json, vertices.length) : new int[0][]);
  }

  /** With the fields that people read first, and the large ones last. */
  public JsonObject toJson() {
    JsonObject json = new JsonObject();
    json.addProperty("format_version", versionOf(model));
    json.addProperty("model", model.label());
    json.addProperty("source_crs", sourceCrs);
    json.addProperty("target_crs", targetCrs);
    json.addProperty("source_plane", sourcePlane);
    json.addProperty("target_plane", targetPlane);
    json.addProperty("heights", heights);
    json.add("parameters", GSON.toJsonTree(parameters));
    json.addProperty("rms_m", rms);
    json.addProperty("cross_validated_rms_m", crossValidatedRms);
    if (sourcePlane != null) {
      json.addProperty("margin_m", margin);
      json.add("hull", GSON.toJsonTree(hull));
    }
    if (model == FitModel.TIN) {
      json.add("vertices", GSON.toJsonTree(vertices));
      json.add("triangles", GSON.toJsonTree(triangles));
    }
    return json;
  }

  /** The values of some parameters. */
  double[] values(List<String> names) {
    return names.stream().mapToDouble(name -> requireNonNull(parameters.get(name))).toArray();
  }

  private static int[][] triangles(JsonObject json, int vertices) {
    return Stream.of(table(json, "triangles", 3))
        .map(
            corners -> {
              if (!DoubleStream.of(corners)
                  .allMatch(i -> i >= 0 && i < vertices && i == Math.rint(i))) {
                throw damaged("triangles");
              }
              return DoubleStream.of(corners).mapToInt(index -> (int) index).toArray();
            })
        .toArray(int[][]::new);
  }

  private static double[][] table(JsonObject json, String name, int width) {
    double[][] rows = field(json, name, double[][].class);
    if (rows.length == 0
        || !Stream.of(rows)
            .allMatch(
                row ->
                    row != null
                        && row.length == width
                        && DoubleStream.of(row).allMatch(Double::isFinite))) {
      throw damaged(name);
    }
    return rows;
  }

  private static double number(JsonObject json, String name) {
    double value = field(json, name, Double.class);
    if (!Double.isFinite(value)) {
      throw damaged(name);
    }
    return value;
  }

  private static boolean has(JsonObject json, String name) {
    return json.has(name) && !json.get(name).isJsonNull();
  }

  private static <T> T field(JsonObject json, String name, Class<T> type) {
    if (!has(json, name)) {
      throw damaged(name);
    }
    try {
      return GSON.fromJson(json.get(name), type);
    } catch (JsonParseException | IllegalArgumentException e) {
      throw damaged(name);
    }
  }

  static DefinitionException damaged(String name) {
    return new DefinitionException(
        "The fit file's '" + name + "' is missing or damaged. Run fit again.");
  }
}
