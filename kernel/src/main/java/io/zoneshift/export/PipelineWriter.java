package io.zoneshift.export;

import io.zoneshift.crs.Axes;
import io.zoneshift.crs.GeocentricCrs;
import io.zoneshift.crs.GeographicCrs;
import io.zoneshift.crs.LocalCrs;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.TopocentricCrs;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.geodesy.Bearings;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.SpaceMap;
import io.zoneshift.grid.GridFile;
import io.zoneshift.shift.Affine;
import io.zoneshift.shift.FitPlane;
import io.zoneshift.shift.GridShift;
import io.zoneshift.shift.HeightGridShift;
import io.zoneshift.shift.HeightOffset;
import io.zoneshift.shift.HeightSurface;
import io.zoneshift.shift.HeightUnit;
import io.zoneshift.shift.Helmert;
import io.zoneshift.shift.Offset;
import io.zoneshift.shift.PlaneMap;
import io.zoneshift.shift.PlaneShift;
import io.zoneshift.shift.Shift;
import io.zoneshift.shift.TinShift;
import io.zoneshift.via.FitPlanes;
import io.zoneshift.via.FittedArea;
import io.zoneshift.via.Leg;
import io.zoneshift.via.Route;
import io.zoneshift.via.ShiftInSystems;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Says a transform in PROJ's steps. Between a source's steps and a target's, angles are radians.
 */
final class PipelineWriter {

  private final Path output;
  private final DefinitionFiles files;
  private final List<ProjStep> steps = new ArrayList<>();
  private final Map<Path, byte[]> triangulations = new LinkedHashMap<>();
  // Shifts in space that follow each other hand on their height, as they do in the exact chain.
  private final List<Leg> inSpace = new ArrayList<>();
  private boolean ellipsoidal;

  PipelineWriter(ExactTransform original, Path output, DefinitionFiles files) {
    this.output = output;
    this.files = files;
    add(ProjStep.inverse(into(original.source())));
    original.route().stages().forEach(stage -> addStage(stage, original.request().needsHeight()));
    leaveSpace();
    add(into(original.target()));
  }

  List<ProjStep> steps() {
    return steps;
  }

  /** The files that the steps name, and that are to be written beside the pipeline. */
  Map<Path, byte[]> triangulations() {
    return triangulations;
  }

  /** Drops steps that do nothing, and those that undo each other. */
  private void add(List<ProjStep> more) {
    for (ProjStep step : more) {
      if (step.isIdle()) {
        continue;
      }
      if (!steps.isEmpty() && step.undoes(steps.get(steps.size() - 1))) {
        steps.remove(steps.size() - 1);
      } else {
        steps.add(step);
      }
    }
  }

  private void addStage(Route.Stage stage, boolean withHeight) {
    FittedArea fit = stage.link().fit();
    if (ellipsoidal != (withHeight && stage.ellipsoidal()) || (fit != null && !fit.afterShift())) {
      leaveSpace();
    }
    ellipsoidal = withHeight && stage.ellipsoidal();
    for (Leg leg : stage.link().legs()) {
      if (leg.shift() instanceof Helmert) {
        if (!inSpace.isEmpty() && !reached().isCloseTo(leg.from())) {
          leaveSpace();
        }
        inSpace.add(leg);
      } else {
        leaveSpace();
        add(stepsOf(leg.shift()));
      }
    }
    if (fit != null && fit.afterShift()) {
      leaveSpace();
    }
  }

  private Ellipsoid reached() {
    return inSpace.get(inSpace.size() - 1).to();
  }

  private void leaveSpace() {
    if (!inSpace.isEmpty()) {
      List<ProjStep> shift =
          SpaceSteps.between(
              inSpace.get(0).from(),
              inSpace.stream().map(leg -> ((Helmert) leg.shift()).map()).toList(),
              reached());
      add(ellipsoidal ? shift : SpaceSteps.atHeight(0, shift));
      inSpace.clear();
    }
  }

  /** From radians to a system's coordinates. */
  private static List<ProjStep> into(ReferenceSystem crs) {
    Ellipsoid ellipsoid = crs.datum().ellipsoid();
    if (crs instanceof ProjectedCrs plane) {
      return joined(onto(FitPlanes.of(plane).orElseThrow()), List.of(fromMetres(plane.axes())));
    }
    if (crs instanceof LocalCrs plane) {
      return List.of(fromMetres(plane.axes()));
    }
    if (crs instanceof GeographicCrs angles) {
      List<ProjStep> steps = new ArrayList<>();
      if (crs.datum().primeMeridian() != 0) {
        steps.add(ProjStep.of("longlat").on(ellipsoid).with("pm", crs.datum().primeMeridian()));
      }
      steps.add(ProjStep.of("unitconvert").with("xy_in", "rad").with("xy_out", "deg"));
      steps.add(scaling(1 / angles.degreesPerUnit(), 1 / angles.degreesPerUnit(), 1));
      return steps;
    }
    if (crs instanceof GeocentricCrs) {
      return List.of(SpaceSteps.enter(ellipsoid));
    }
    if (crs instanceof TopocentricCrs frame) {
      return List.of(SpaceSteps.enter(ellipsoid), SpaceSteps.into(frame));
    }
    throw new DefinitionException(
        "No step of a PROJ pipeline says %s (%s).".formatted(crs.spelling(), crs.name()));
  }

  private static List<ProjStep> onto(FitPlane plane) {
    return plane.isLocal()
        ? List.of()
        : ProjectionSteps.of(plane.projection(), plane.falseEasting(), plane.falseNorthing());
  }

  private static ProjStep fromMetres(Axes axes) {
    return scaling(
        axes.eastSign() / axes.metresPerUnit(), axes.northSign() / axes.metresPerUnit(), 1);
  }

  private static ProjStep scaling(double east, double north, double up) {
    return ProjStep.affine(new SpaceMap(east, 0, 0, 0, 0, north, 0, 0, 0, 0, up, 0));
  }

  private List<ProjStep> stepsOf(Shift shift) {
    if (shift instanceof Offset offset) {
      return List.of(
          ProjStep.of("geogoffset")
              .with("dlon", offset.lon() * Bearings.SECONDS_PER_DEGREE)
              .with("dlat", offset.lat() * Bearings.SECONDS_PER_DEGREE));
    }
    if (shift instanceof GridShift grids) {
      return directed(ProjStep.of("hgridshift").with("grids", pathsOf(grids)), grids.inverted());
    }
    if (shift instanceof HeightGridShift grid) {
      return directed(
          ProjStep.of("vgridshift").with("grids", pathsOf(grid)).with("multiplier", 1),
          grid.subtracts());
    }
    if (shift instanceof TinShift tin) {
      return directed(ProjStep.of("tinshift").with("file", pathsOf(tin)), tin.inverted());
    }
    if (shift instanceof ShiftInSystems own) {
      return between(into(own.source()), stepsOf(own.shift()), into(own.target()));
    }
    if (shift instanceof PlaneShift fit) {
      List<ProjStep> forward =
          between(onto(fit.source()), List.of(stepOf(fit.map())), onto(fit.target()));
      return fit.inverted() ? ProjStep.inverse(forward) : forward;
    }
    if (shift instanceof HeightSurface surface) {
      return between(onto(surface.plane()), List.of(stepOf(surface)), onto(surface.plane()));
    }
    if (shift instanceof HeightUnit unit) {
      return List.of(scaling(1, 1, unit.fromMetres() / unit.toMetres()));
    }
    if (shift instanceof HeightOffset offset) {
      return List.of(stepOf(offset));
    }
    throw new DefinitionException(
        "No step of a PROJ pipeline says a shift of the kind %s. Use --format tinshift."
            .formatted(shift.getClass().getSimpleName()));
  }

  private static List<ProjStep> directed(ProjStep step, boolean inverted) {
    return List.of(inverted ? step.inverse() : step);
  }

  /** Steps that work in other coordinates, with the ways into those at both ends. */
  private static List<ProjStep> between(
      List<ProjStep> intoFirst, List<ProjStep> inner, List<ProjStep> intoLast) {
    return joined(joined(intoFirst, inner), ProjStep.inverse(intoLast));
  }

  private static List<ProjStep> joined(List<ProjStep> first, List<ProjStep> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  private static ProjStep raising(double byEast, double byNorth, double metres) {
    return ProjStep.affine(new SpaceMap(1, 0, 0, 0, 0, 1, 0, 0, byEast, byNorth, 1, metres));
  }

  private static ProjStep stepOf(HeightSurface surface) {
    return raising(
        surface.eastSlope(),
        surface.northSlope(),
        surface.offset()
            - surface.eastSlope() * surface.centreEast()
            - surface.northSlope() * surface.centreNorth());
  }

  private static ProjStep stepOf(HeightOffset offset) {
    if (offset.eastSlope() == 0 && offset.northSlope() == 0) {
      return raising(0, 0, offset.metres());
    }
    return ProjStep.of("vertoffset")
        .with("lat_0", offset.lat())
        .with("lon_0", offset.lon())
        .with("dh", offset.metres())
        .with("slope_lat", offset.northSlope())
        .with("slope_lon", offset.eastSlope())
        .on(HeightOffset.EARTH);
  }

  private ProjStep stepOf(PlaneMap map) {
    if (map.isSmooth()) {
      Affine trend = map.trend();
      double[] origin = new double[2];
      trend.apply(origin);
      return ProjectionSteps.onPlane(
          trend.ee(), trend.en(), trend.ne(), trend.nn(), origin[0], origin[1]);
    }
    List<double[]> vertices = new ArrayList<>();
    for (double[] vertex : map.vertices()) {
      double[] image = {vertex[0], vertex[1]};
      map.forward(image);
      vertices.add(
          DoubleStream.of(vertex[0], vertex[1], image[0], image[1])
              .map(metres -> TinWriter.tidied(metres, 1))
              .toArray());
    }
    Path file =
        output.resolveSibling(
            String.valueOf(output.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "")
                + (triangulations.isEmpty() ? "" : "-" + (triangulations.size() + 1))
                + ".tin.json");
    triangulations.put(file, TinWriter.write(Map.of(), vertices, List.of(map.triangles())));
    return ProjStep.of("tinshift").with("file", absolute(file));
  }

  private String pathsOf(Shift shift) {
    return shift.files().stream().map(this::pathOf).collect(Collectors.joining(","));
  }

  private String pathOf(GridFile grid) {
    String path = absolute(Path.of(grid.path()));
    if (path.contains(",") && !grid.header().triangulated()) {
      throw new DefinitionException(
          "The grid "
              + path
              + " has a comma in its path, where PROJ would cut it. Move or rename it.");
    }
    try (InputStream in = files.open(grid.path())) {
      if (in.read() == 0x1f && in.read() == 0x8b) {
        throw new DefinitionException(
            "The grid " + path + " is gzipped, and PROJ can't read it so. Unpack it with gunzip.");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return path;
  }

  /** The program that runs the pipeline has a working directory of its own. */
  static String absolute(Path file) {
    return file.toAbsolutePath().toString().replace("/./", "/");
  }
}
