package io.zoneshift.benchmarks;

import io.zoneshift.Crs;
import io.zoneshift.Transform;
import io.zoneshift.paper.Formula;
import io.zoneshift.text.Choices;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/**
 * Times the kernel against PROJ and Proj4J, each lap in a JVM of its own. Arguments choose among
 * routes, methods and sparse.
 */
public final class KernelRaces {
  private static final int ROUNDS = Integer.getInteger("rounds", 5);
  private static final int SPARSE_TILES = 20_000;

  private KernelRaces() {}

  public static void main(String[] arguments) throws Exception {
    Predicate<String> wanted =
        name -> arguments.length == 0 || Stream.of(arguments).anyMatch(name::equalsIgnoreCase);
    for (Case route :
        Stream.of(Case.values())
            .filter(
                route ->
                    wanted.test(route.name())
                        && (!route.needsGrids() || System.getenv("GRIDS") != null))
            .toList()) {
      Race race =
          new Race(route.from + " to " + route.to + ", ns a point")
              .add("tile", lap(route, "tile", false))
              .add("tile, ordered", lap(route, "tile", true))
              .add("exact", lap(route, "exact", false));
      if (route == Case.ZONE) {
        race.add("tile, a call a point", lap(route, "single", false))
            .add("Proj4J", lap(route, "proj4j", false));
      }
      (route == Case.ZONES ? race : race.add("PROJ", lap(route, "proj", false))).run(ROUNDS);
    }
    if (wanted.test("methods")) {
      Race race = new Race("The paper's methods, ns a point");
      Stream.concat(Stream.of("exact"), Stream.of(Formula.values()).map(Choices::label))
          .forEach(method -> race.add(method, lap(Case.ZONE, method, false)));
      race.run(ROUNDS);
    }
    if (wanted.test("sparse")) {
      sparse("wgs84/lonlat", "wgs84/gk6");
      sparse("wgs84/gk6", "wgs84/gk3");
    }
  }

  private static Race.Lap lap(Case route, String contender, boolean ordered) {
    return () -> {
      RunResult result =
          new Runner(
                  new OptionsBuilder()
                      .include(Kernel.class.getName() + "\\.")
                      .param("route", route.name())
                      .param("contender", contender)
                      .param("ordered", Boolean.toString(ordered))
                      .verbosity(VerboseMode.SILENT)
                      .shouldFailOnError(true)
                      .build())
              .runSingle();
      return result.getPrimaryResult().getScore();
    };
  }

  /** Worldwide points, nearly each in a tile of its own that has to be built. */
  private static void sparse(String from, String to) throws Exception {
    double[] east = new SplittableRandom(1).doubles(SPARSE_TILES, -180, 180).toArray();
    double[] north = new SplittableRandom(2).doubles(SPARSE_TILES, -70, 70).toArray();
    Transform.between("wgs84/lonlat", from).apply(east, north, new byte[SPARSE_TILES]);
    AtomicLong laps = new AtomicLong();
    Race race = new Race(from + " to " + to + ", worldwide with no tile built, ns a point");
    for (String method : List.of("exact", "tile")) {
      race.add(
          method,
          () -> {
            // A tolerance of its own, as transforms that are alike share their tiles.
            Transform fresh =
                Transform.between(
                    Crs.parse(from),
                    Crs.parse(to),
                    Map.of(
                        "method",
                        method,
                        "tolerance",
                        "1." + (1000 + laps.incrementAndGet()) + "e-6"));
            return 1e9
                / SPARSE_TILES
                * Race.seconds(
                    () -> fresh.apply(east.clone(), north.clone(), new byte[SPARSE_TILES]));
          });
    }
    race.warm().warm().run(ROUNDS);
  }
}
