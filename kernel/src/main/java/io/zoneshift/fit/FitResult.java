package io.zoneshift.fit;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import io.zoneshift.via.FitFile;
import io.zoneshift.via.FitModel;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds a fit, and what people need to judge it.
 *
 * @param blunders the names of the suspected points
 * @param dropped the suspects that were left out on request, with what the fit leaves at them
 * @param excluded the same for the points that were left out by name
 * @param merged how many points were merged into another
 * @param folded the corners of each folded triangle
 */
public record FitResult(
    FitFile file,
    List<Estimate> estimates,
    List<Residual> residuals,
    List<String> blunders,
    List<Residual> dropped,
    List<Residual> excluded,
    int merged,
    List<List<String>> folded) {
  private static final Gson GSON =
      new GsonBuilder().serializeNulls().disableHtmlEscaping().create();

  public double largestResidual() {
    return residuals.stream().mapToDouble(Residual::length).max().orElseThrow();
  }

  /** How many points the cross-validated error is taken over. */
  public long validatedPoints() {
    return residuals.stream().filter(residual -> Double.isFinite(residual.leftOut())).count();
  }

  /** The points that took no part, and so check the fit independently. */
  public List<Residual> checks() {
    return Stream.concat(excluded.stream(), dropped.stream()).toList();
  }

  /** Whether it passes through its points, so that only held-out errors say how good it is. */
  public boolean interpolates() {
    return file.model() == FitModel.TIN;
  }

  /** The error by which a point is judged, in metres; NaN if it has none. */
  public double errorAt(Residual point) {
    return interpolates() ? point.leftOut() : point.length();
  }

  /** The points that have such an error, the largest first. */
  public List<Residual> worstFirst() {
    return residuals.stream()
        .filter(point -> Double.isFinite(errorAt(point)))
        .sorted(Comparator.comparingDouble(this::errorAt).reversed())
        .toList();
  }

  public static List<String> names(List<Residual> points) {
    return points.stream().map(Residual::name).toList();
  }

  /** The fit file, with a line for each field. */
  public String toJson() {
    JsonObject json = file.toJson();
    json.addProperty("points", residuals.size());
    json.addProperty("max_m", largestResidual());
    json.addProperty("cross_validated_points", validatedPoints());
    json.add(
        "estimates",
        table(
            estimates,
            estimate ->
                Arrays.asList(estimate.name(), estimate.value(), known(estimate.standardError()))));
    json.add("suspected_blunders", GSON.toJsonTree(blunders));
    json.add("dropped", GSON.toJsonTree(names(dropped)));
    json.add("excluded", GSON.toJsonTree(names(excluded)));
    json.add("folded_triangles", GSON.toJsonTree(folded));
    json.add("checks", table(checks(), FitResult::cells));
    json.add("residuals", table(residuals, FitResult::cells));
    return json.entrySet().stream()
        .sorted(Comparator.comparing(field -> field.getValue().isJsonArray()))
        .map(field -> "  \"" + field.getKey() + "\": " + GSON.toJson(field.getValue()))
        .collect(Collectors.joining(",\n", "{\n", "\n}\n"));
  }

  private static List<?> cells(Residual at) {
    return Arrays.asList(
        at.name(), known(at.east()), known(at.north()), known(at.up()), known(at.leftOut()));
  }

  private static <T> JsonElement table(List<T> items, Function<T, List<?>> row) {
    return GSON.toJsonTree(items.stream().map(row).toList());
  }

  private static @Nullable Double known(double value) {
    return Double.isFinite(value) ? Math.rint(value * 1e6) / 1e6 : null;
  }
}
