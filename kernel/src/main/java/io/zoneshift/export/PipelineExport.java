package io.zoneshift.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.definition.DefinitionFiles;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.locationtech.jts.geom.Envelope;

/** Writes a transform as a PROJ pipeline, and measures its text. */
final class PipelineExport {
  // Not 0, so that a height which is wrongly used or lost shows.
  private static final double PROBED_HEIGHT = 500;
  private static final Map<String, String> OLDER_PROJ =
      Map.of(
          "eqc", "takes +proj=eqc on a sphere, and is kilometres off.",
          "laea", "inverts +proj=laea only to 2 mm.",
          "cea", "inverts +proj=cea only to 2 mm.");

  private PipelineExport() {}

  static Export of(ExactTransform original, Path output, DefinitionFiles files) {
    original.requireFixedZones("a pipeline");
    PipelineWriter writer = new PipelineWriter(original, output, files);
    Envelope area = ExportArea.of(original);
    String text = ProjStep.pipeline(writer.steps());
    Map<String, byte[]> beside = new HashMap<>();
    writer
        .triangulations()
        .forEach((file, json) -> beside.put(PipelineWriter.absolute(file), json));
    Predicate<double[]> written =
        PipelineReader.read(
            text,
            path ->
                beside.containsKey(path)
                    ? new ByteArrayInputStream(beside.get(path))
                    : files.open(path));
    Predicate<double[]> fromPlace = original.fromPlace();
    Predicate<double[]> whole = original.whole();
    DifferenceGauge gauge =
        new DifferenceGauge(
            area,
            (east, north) -> {
              double[] point = {east, north, PROBED_HEIGHT};
              return fromPlace.test(point)
                  ? DifferenceGauge.miss(point, whole, written, original.target().metric())
                  : Double.NaN;
            });
    Triangles.of(original).forEach(own -> own.probe(gauge, place -> true, 1));
    Map<Path, byte[]> all = new LinkedHashMap<>(writer.triangulations());
    all.put(output, text.getBytes(UTF_8));
    return new Export(
        all,
        "a PROJ pipeline",
        ExportArea.describe(area, original),
        gauge.finish(0, original::describePlace),
        notes(writer));
  }

  private static List<String> notes(PipelineWriter writer) {
    List<String> notes = new ArrayList<>();
    for (ProjStep step : writer.steps()) {
      for (String key : List.of("grids", "file")) {
        if (step.keys().containsKey(key)) {
          notes.add("It reads " + step.text(key) + ". Mend that path if the file moves.");
        }
      }
      if (OLDER_PROJ.containsKey(step.name()) && step.keys().containsKey("rf")) {
        notes.add(
            "It needs a recent PROJ, such as 9.9. Version 9.6 " + OLDER_PROJ.get(step.name()));
      }
    }
    if (!writer.triangulations().isEmpty()) {
      notes.add(TinExport.ENDS_AT_HULL);
    }
    return notes.stream().distinct().toList();
  }
}
