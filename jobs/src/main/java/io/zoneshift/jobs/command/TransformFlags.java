package io.zoneshift.jobs.command;

import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.jobs.engine.TransformSpec;
import io.zoneshift.plan.Request;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that define a transform. They have the names of SQL's arguments and options. */
public final class TransformFlags {
  @Option(
      names = "--from",
      paramLabel = "CRS",
      description = "The source, such as EPSG:28406, sk42/gk6 or @FILE.")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "CRS", description = "The target.")
  private @Nullable String to;

  @Option(
      names = "--via",
      paramLabel = "SHIFT",
      description =
          "The datum shift: EPSG:CODE, helmert:..., grid:FILE, geoid:FILE, tin:FILE, height:METRES, @FILE or none. Repeat it, or write 'A then B', for steps in order.")
  private List<String> via = new ArrayList<>();

  @Option(
      names = "--grids",
      paramLabel = "DIR",
      description = "Where the grids of --via lie. Nothing is downloaded.")
  private @Nullable String grids;

  @Option(
      names = "--epoch",
      paramLabel = "YEAR",
      description = "The coordinates' epoch, such as 2024.5, for a time-dependent shift.")
  private @Nullable String epoch;

  @Option(
      names = "--method",
      paramLabel = "METHOD",
      description =
          "tile (default), exact, or the paper's: similarity, hunger, hunger-extended, schroeder-kaestner, ye, virovets, hungarian.")
  private @Nullable String method;

  @Option(
      names = "--tolerance",
      paramLabel = "METRES",
      description = "The error allowed in a tile; default 1e-6.")
  private @Nullable String tolerance;

  @Option(
      names = "--height",
      paramLabel = "ellipsoidal",
      description = "Heights are ellipsoidal, and required.")
  private @Nullable String height;

  @Option(
      names = "--allow-outside",
      description = "Accept points far from the area of use, or beyond a fixed zone's prefix.")
  private boolean allowOutside;

  @Option(
      names = "--area",
      paramLabel = "W,S,E,N|@FILE",
      description = "Refuse points outside this box in degrees, or these polygons.")
  private @Nullable String area;

  @Option(
      names = "--area-margin",
      paramLabel = "METRES",
      description = "How far outside --area a point may lie; default 0.")
  private @Nullable String areaMargin;

  @Mixin private SiteFlag site = new SiteFlag();

  public SiteFlag site() {
    return site;
  }

  /** Reads the files that the flags name from the local disk. */
  public Request resolve() {
    return spec(null).resolve(DefinitionFiles.LOCAL, null);
  }

  /** With the site file of Spark's settings, if the flags name none. */
  public TransformSpec spec(@Nullable String siteSetting) {
    Map<String, String> options = new HashMap<>();
    BiConsumer<String, @Nullable String> add =
        (name, value) -> options.compute(name, (key, old) -> value);
    add.accept("via", via.isEmpty() ? null : String.join(" then ", via));
    add.accept("grids", grids);
    add.accept("epoch", epoch);
    add.accept("method", method);
    add.accept("tolerance", tolerance);
    add.accept("height", height);
    add.accept("area", area);
    add.accept("area-margin", areaMargin);
    add.accept("allow-outside", Boolean.toString(allowOutside));
    return new TransformSpec(from, to, Map.copyOf(options), site.file().orElse(siteSetting));
  }
}
