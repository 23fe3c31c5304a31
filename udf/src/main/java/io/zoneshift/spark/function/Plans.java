package io.zoneshift.spark.function;

import static java.util.Objects.requireNonNull;

import io.zoneshift.crs.CartesianCrs;
import io.zoneshift.crs.GeographicCrs;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.plan.Options;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import io.zoneshift.shift.Shift;
import io.zoneshift.spark.catalyst.Frame;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.via.Via;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the plan of each row: one for all rows, or by the row's text where the source is a column.
 */
public final class Plans implements Serializable {
  private static final int MAX_SPELLINGS = 1024;

  /** What a function asks of its plan. */
  enum Need {
    NOTHING,
    SURFACE,
    PLANE,
    CONFORMAL
  }

  /** With no source it comes from the row; with no target it is the source. */
  private record Definition(
      @Nullable ReferenceSystem source,
      @Nullable ReferenceSystem target,
      Options options,
      Need need,
      String site)
      implements Serializable {}

  private final Definition definition;
  private final GridBroadcasts grids;
  private final ConcurrentHashMap<String, Plan> bySpelling = new ConcurrentHashMap<>();
  private final @Nullable Plan constant;

  Plans(
      @Nullable ReferenceSystem source,
      @Nullable ReferenceSystem target,
      Options options,
      Need need,
      String site) {
    this(
        new Definition(source, target, options, need, site),
        new GridBroadcasts(shifts(source, target, options)));
  }

  private static Stream<Shift> shifts(
      @Nullable ReferenceSystem source, @Nullable ReferenceSystem target, Options options) {
    return Stream.concat(
        Stream.ofNullable(options.via()).flatMap(Via::shifts),
        Stream.of(source, target)
            .filter(Objects::nonNull)
            .flatMap(crs -> Stream.ofNullable(crs.datum().toWgs84())));
  }

  private Plans(Definition definition, GridBroadcasts grids) {
    this.definition = definition;
    this.grids = grids;
    grids.receive();
    ReferenceSystem source = definition.source();
    ReferenceSystem target = definition.target();
    if (source == null && target != null) {
      // Refuses at analysis a target that no source could satisfy.
      plan(target);
    }
    constant = source == null ? null : plan(source);
  }

  public static Plans of(Request request) {
    return new Plans(request.source(), request.target(), request.options(), Need.NOTHING, "");
  }

  /** The plan, where the source is no column. */
  public Plan constant() {
    return requireNonNull(constant);
  }

  /** Null if the row's source is NULL. */
  public @Nullable Plan of(Frame frame) {
    if (constant != null) {
      return constant;
    }
    String spelling = frame.text();
    if (spelling == null) {
      return null;
    }
    Plan plan = bySpelling.get(spelling);
    if (plan == null) {
      if (bySpelling.size() >= MAX_SPELLINGS) {
        bySpelling.clear();
      }
      plan = plan(CrsParser.parse(spelling, DefinitionFiles.FORBIDDEN.withSite(definition.site())));
      bySpelling.put(spelling, plan);
    }
    return plan;
  }

  List<String> targetFields() {
    return requireNonNull(definition.target()).fields();
  }

  /** Whether the source is known to be geocentric or topocentric. */
  boolean isCartesian() {
    return definition.source() instanceof CartesianCrs;
  }

  /** Whether every row is known to need an ellipsoidal height. */
  boolean needHeight() {
    ReferenceSystem target = requireNonNull(definition.target());
    return (constant != null ? constant : plan(target)).request().needsHeight();
  }

  private Plan plan(ReferenceSystem source) {
    ReferenceSystem target = definition.target();
    Request request = new Request(source, target == null ? source : target, definition.options());
    if (definition.need() == Need.CONFORMAL) {
      request.requireConformal();
    }
    if (definition.need() == Need.SURFACE) {
      source.datum().requireOnEarth("lengths and areas on the ellipsoid");
      if (source instanceof CartesianCrs) {
        throw new DefinitionException(
            source.spelling()
                + " has three coordinates. Convert its points to longitude and latitude first.");
      }
    }
    if (definition.need() == Need.PLANE) {
      requireConformalPlane(source);
    }
    return Plan.of(request);
  }

  private static void requireConformalPlane(ReferenceSystem crs) {
    crs.datum().requireOnEarth("a scale and a convergence");
    if (crs instanceof GeographicCrs || crs instanceof CartesianCrs) {
      throw new DefinitionException(
          crs.spelling()
              + " is "
              + (crs.metric().angular() ? "longitude and latitude" : crs.name())
              + ", not a plane.");
    }
    if (crs instanceof ProjectedCrs plane && !plane.projection().isConformal()) {
      throw new DefinitionException(
          crs.spelling() + " is not conformal: its scale and its turn depend on the direction.");
    }
  }

  /** Only the definition travels; each task finds its JVM's plan, and so its tiles. */
  private Object writeReplace() {
    return new Travelling(definition, grids);
  }

  private record Travelling(Definition definition, GridBroadcasts grids) implements Serializable {
    private Object readResolve() {
      return new Plans(definition, grids);
    }
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Plans that && definition.equals(that.definition);
  }

  @Override
  public int hashCode() {
    return definition.hashCode();
  }
}
