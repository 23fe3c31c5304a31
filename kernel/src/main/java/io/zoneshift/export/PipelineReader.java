package io.zoneshift.export;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.geodesy.Bearings;
import io.zoneshift.geodesy.SpaceMap;
import io.zoneshift.grid.GridFile;
import io.zoneshift.shift.GridShift;
import io.zoneshift.shift.HeightGridShift;
import io.zoneshift.shift.HeightOffset;
import io.zoneshift.shift.Offset;
import io.zoneshift.shift.Shift;
import io.zoneshift.shift.TinShift;
import io.zoneshift.spelling.CrsParser;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Runs the text of a pipeline that we wrote, by our own parser of PROJ strings and our own
 * formulas. It shows that the text says the transform, and not how PROJ computes it.
 */
final class PipelineReader {
  // A point has room for the height that is pushed.
  private static final int PUSHED = 3;
  private static final Predicate<double[]> TO_DEGREES = scaling(Math.toDegrees(1));
  private static final Predicate<double[]> TO_RADIANS = scaling(Math.toRadians(1));

  private PipelineReader() {}

  /** The transform, which changes a point in place, and is false where it has no answer. */
  static Predicate<double[]> read(String text, DefinitionFiles files) {
    Predicate<double[]> steps =
        ProjStep.parse(text).stream()
            .map(step -> read(step, files))
            .reduce(Predicate::and)
            .orElseThrow();
    return point -> {
      double[] roomy = Arrays.copyOf(point, PUSHED + 1);
      boolean answered = steps.test(roomy);
      System.arraycopy(roomy, 0, point, 0, PUSHED);
      return answered;
    };
  }

  private static Predicate<double[]> read(ProjStep step, DefinitionFiles files) {
    return switch (step.name()) {
      case "noop" -> point -> true;
      case "push" -> always(point -> point[PUSHED] = point[2]);
      case "pop" -> always(point -> point[2] = point[PUSHED]);
      case "set" -> {
        double height = step.number("v_3", Double.NaN);
        yield always(point -> point[2] = height);
      }
      case "unitconvert" -> step.text("xy_out").equals("deg") ? TO_DEGREES : TO_RADIANS;
      case "affine" -> {
        SpaceMap map = step.inverted() ? step.map().inverse() : step.map();
        yield always(map::apply);
      }
      case "tinshift" ->
          applying(new TinShift(GridFile.open(step.text("file"), files), false), step);
      case "hgridshift" ->
          inRadians(GridShift.open(List.of(step.text("grids").split(",", -1)), files), step);
      case "vgridshift" ->
          inRadians(new HeightGridShift(GridFile.open(step.text("grids"), files), false), step);
      case "geogoffset" ->
          inRadians(
              new Offset(
                  step.number("dlon", 0) / Bearings.SECONDS_PER_DEGREE,
                  step.number("dlat", 0) / Bearings.SECONDS_PER_DEGREE),
              step);
      case "vertoffset" ->
          inRadians(
              new HeightOffset(
                  step.number("dh", 0),
                  step.number("lon_0", 0),
                  step.number("lat_0", 0),
                  step.number("slope_lon", 0),
                  step.number("slope_lat", 0)),
              step);
      default -> system(step);
    };
  }

  /** A step that is spelled as the system that it leads into. */
  private static Predicate<double[]> system(ProjStep step) {
    ReferenceSystem crs = CrsParser.parse(step.definition());
    boolean angular = crs.metric().angular();
    if (step.inverted()) {
      Predicate<double[]> out = ExactTransform.of(crs::addStepsToDegrees).and(TO_RADIANS);
      return angular ? TO_DEGREES.and(out) : out;
    }
    Predicate<double[]> in = TO_DEGREES.and(ExactTransform.of(crs::addStepsFromDegrees));
    return angular ? in.and(TO_RADIANS) : in;
  }

  private static Predicate<double[]> inRadians(Shift shift, ProjStep step) {
    return TO_DEGREES.and(applying(shift, step)).and(TO_RADIANS);
  }

  /** None of these shifts depends on its ellipsoids. */
  private static Predicate<double[]> applying(Shift shift, ProjStep step) {
    Shift directed = step.inverted() ? shift.inverse() : shift;
    return ExactTransform.of(
        chain -> directed.addSteps(chain, HeightOffset.EARTH, HeightOffset.EARTH));
  }

  private static Predicate<double[]> scaling(double factor) {
    return always(
        point -> {
          point[0] *= factor;
          point[1] *= factor;
        });
  }

  private static Predicate<double[]> always(Consumer<double[]> change) {
    return point -> {
      change.accept(point);
      return true;
    };
  }
}
