package io.zoneshift.benchmarks;

import io.zoneshift.Transform;
import io.zoneshift.paper.Formula;
import io.zoneshift.text.Choices;
import java.io.IOException;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.locationtech.proj4j.CoordinateTransform;
import org.locationtech.proj4j.CoordinateTransformFactory;
import org.locationtech.proj4j.ProjCoordinate;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Times one contender on one thread, under JMH. Every contender reads the same arrays and fills
 * others, and is checked before it is timed.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Case.POINTS)
@Warmup(iterations = 3, time = 400, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 3, time = 300, timeUnit = TimeUnit.MILLISECONDS)
@Fork(1)
public class Kernel {
  // Proj4J's series is a short one.
  private static final double PROJ4J_METRES = 0.1;

  // PROJ keeps a grid's values as 32-bit floats of radians.
  private static final double PROJ_GRID_METRES = 1e-4;

  @Param("ZONE")
  public Case route = Case.ZONE;

  @Param("false")
  public boolean ordered;

  /** proj, proj4j, single for a call a point, or a method. */
  @Param("tile")
  public String contender = "";

  private final double[] east = new double[Case.POINTS];
  private final double[] north = new double[Case.POINTS];
  private final double[] height = new double[Case.POINTS];
  private final byte[] statuses = new byte[Case.POINTS];
  private double[][] source = {};
  private Runnable work = () -> {};
  private @Nullable ProjProcess proj;

  @Setup
  public void prepare() throws IOException {
    source = route.points(ordered);
    double[][] found = {east, north, height};
    System.arraycopy(source[2], 0, height, 0, Case.POINTS);
    switch (contender) {
      case "proj" -> {
        proj = new ProjProcess(route, source);
        found = proj.answers();
      }
      case "proj4j" -> work = byProj4j();
      case "single" -> work = oneByOne(route.transform("tile"));
      default -> work = byArrays(route.transform(contender));
    }
    work.run();
    requireExact(found);
  }

  /** Each of the paper's methods has an error of its own. */
  private double tolerance() {
    return switch (contender) {
      case "proj4j" -> PROJ4J_METRES;
      case "proj" -> route.needsGrids() ? PROJ_GRID_METRES : 1e-6;
      case "single", "tile", "exact" -> 1e-6;
      default -> Choices.of("method", contender, Formula.values()).adjacentBound();
    };
  }

  private void requireExact(double[][] found) {
    double tolerance = tolerance();
    double[][] exact = route.points(ordered);
    route.transform("exact").apply(exact[0], exact[1], exact[2], statuses);
    for (int i = 0; i < Case.POINTS; i++) {
      double error =
          Math.hypot(found[0][i] - exact[0][i], found[1][i] - exact[1][i])
              + Math.abs(found[2][i] - exact[2][i]);
      if (!(error <= tolerance)) {
        throw new IllegalStateException("Point " + i + " is " + error + " m off.");
      }
    }
  }

  @Benchmark
  public void convert() throws IOException {
    if (proj == null) {
      work.run();
    } else {
      proj.convert();
    }
  }

  @TearDown
  public void close() throws IOException {
    if (proj != null) {
      proj.close();
    }
  }

  private Runnable byArrays(Transform transform) {
    boolean withHeights = transform.dimension() == 3;
    return () -> {
      System.arraycopy(source[0], 0, east, 0, Case.POINTS);
      System.arraycopy(source[1], 0, north, 0, Case.POINTS);
      if (withHeights) {
        System.arraycopy(source[2], 0, height, 0, Case.POINTS);
        transform.apply(east, north, height, statuses);
      } else {
        transform.apply(east, north, statuses);
      }
    };
  }

  private Runnable oneByOne(Transform transform) {
    double[] point = new double[2];
    return () -> {
      for (int i = 0; i < Case.POINTS; i++) {
        point[0] = source[0][i];
        point[1] = source[1][i];
        transform.apply(point);
        east[i] = point[0];
        north[i] = point[1];
      }
    };
  }

  private Runnable byProj4j() {
    org.locationtech.proj4j.CRSFactory systems = new org.locationtech.proj4j.CRSFactory();
    CoordinateTransform transform =
        new CoordinateTransformFactory()
            .createTransform(systems.createFromName(route.from), systems.createFromName(route.to));
    ProjCoordinate in = new ProjCoordinate();
    ProjCoordinate out = new ProjCoordinate();
    return () -> {
      for (int i = 0; i < Case.POINTS; i++) {
        in.setValue(source[0][i], source[1][i]);
        transform.transform(in, out);
        east[i] = out.x;
        north[i] = out.y;
      }
    };
  }
}
