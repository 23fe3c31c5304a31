package io.zoneshift.via;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.shift.Shift;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Leads from a source's datums to a target's, by shifts in order.
 *
 * @param descriptions each step and its accuracy, for people
 * @param accuracy what is stated of the whole on the ground; null within one datum
 */
public record Route(List<Stage> stages, List<String> descriptions, @Nullable Accuracy accuracy) {
  /** Within one datum. */
  public static final Route NONE = new Route(List.of(), List.of(), null);

  /**
   * A link in its place.
   *
   * @param ellipsoidal whether a point comes to it with an ellipsoidal height
   * @param secret what to show in place of the parameters, if they came from a file
   */
  public record Stage(Link link, boolean ellipsoidal, @Nullable String secret) {
    /** Whether it changes a height otherwise than by moving the point in space. */
    public boolean changesHeights() {
      return link.from().heights() != null && !link.legs().isEmpty();
    }

    boolean isEmpty() {
      return link.legs().isEmpty() && link.fit() == null;
    }

    String describe() {
      return (link.turned() ? "the inverse of " : "")
          + (secret == null ? link.facts().title() : "the shift in " + secret)
          + "; "
          + link.facts().quality();
    }

    private void addSteps(ChainBuilder chain) {
      FittedArea fit = link.fit();
      chain.concealAs(secret);
      chain.takeHeightsAs(ellipsoidal);
      chain.checkShiftArea(link.facts().area());
      if (fit != null && !fit.afterShift()) {
        chain.addShown(fit);
      }
      link.legs().forEach(leg -> leg.shift().addSteps(chain, leg.from(), leg.to()));
      if (fit != null && fit.afterShift()) {
        chain.addShown(fit);
      }
    }
  }

  public Route {
    // After a real shift in space, an idle one still says on which ellipsoid the point comes out.
    List<Leg> moving =
        stages.stream()
            .map(Stage::link)
            .filter(Link::movesPosition)
            .flatMap(link -> link.legs().stream())
            .toList();
    boolean inSpace =
        moving.stream().allMatch(leg -> leg.shift().actsInSpace())
            && !moving.stream().allMatch(Leg::isIdle);
    Predicate<Leg> needed = leg -> !leg.isIdle() || (inSpace && !leg.from().equals(leg.to()));
    stages =
        stages.stream()
            .map(
                stage ->
                    new Stage(
                        stage.link.with(stage.link.legs().stream().filter(needed).toList()),
                        stage.ellipsoidal,
                        stage.secret))
            .toList();
  }

  /**
   * By the via, if there is one; else none within a datum; else by the shifts that both sides
   * carry.
   *
   * @param ellipsoidalHeights whether the user says so of a 2D system's heights
   * @throws DefinitionException if that leaves a guess, or the via does not fit
   */
  public static Route between(
      ReferenceSystem source,
      ReferenceSystem target,
      @Nullable Via via,
      boolean ellipsoidalHeights) {
    RouteFinder finder = new RouteFinder(source, target, ellipsoidalHeights);
    return via == null ? finder.route(List.of()) : via.route(finder);
  }

  /** Adds the steps from degrees on the source's datum to degrees on the target's. */
  public void addSteps(ChainBuilder chain) {
    stages.forEach(stage -> stage.addSteps(chain));
  }

  /** Every shift, in order. */
  public List<Leg> legs() {
    return stages.stream().flatMap(stage -> stage.link.legs().stream()).toList();
  }

  /**
   * The one shift, if it is all that there is to do and works in these systems' own coordinates.
   */
  public Optional<Shift> directlyBetween(ReferenceSystem source, ReferenceSystem target) {
    List<Leg> legs = legs();
    return legs.size() == 1
            && legs.get(0).shift() instanceof ShiftInSystems own
            && own.isBetween(source, target)
        ? Optional.of(own.shift())
        : Optional.empty();
  }

  /** Whether all coordinates pass unchanged. */
  public boolean isEmpty() {
    return stages.stream().allMatch(Stage::isEmpty);
  }

  /** Whether longitude and latitude do. */
  public boolean keepsPosition() {
    return stages.stream().allMatch(stage -> stage.isEmpty() || !stage.link.movesPosition());
  }

  /** Whether it has a geoid, a vertical offset or a change of the heights' unit. */
  public boolean changesHeights() {
    return stages.stream().anyMatch(Stage::changesHeights);
  }

  /** Whether a polynomial can follow it: a grid has a kink at every cell. */
  public boolean isSmooth() {
    return legs().stream().allMatch(leg -> leg.shift().isSmooth());
  }

  /** Whether it knows what becomes of an ellipsoidal height. */
  public boolean carriesHeights() {
    return stages.stream()
        .allMatch(stage -> stage.isEmpty() || stage.link.effect() != Link.Effect.POSITION);
  }

  /**
   * The description of the first step whose area lies over {@link ChainBuilder#SHIFT_REACH} from a
   * place.
   */
  public Optional<String> stepFarFrom(double lon, double lat) {
    return stages.stream()
        .filter(stage -> !stage.link.facts().area().reaches(lon, lat, ChainBuilder.SHIFT_REACH))
        .map(Stage::describe)
        .findFirst();
  }

  /** The steps and their accuracy, for people. */
  public String description() {
    if (descriptions.isEmpty()) {
      return "none needed, so no loss of accuracy";
    }
    return String.join("; then ", descriptions)
        + (descriptions.size() > 1 ? "; in all, accuracy " + accuracy : "");
  }

  @Override
  public String toString() {
    return description();
  }
}
