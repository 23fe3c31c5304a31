package io.zoneshift.via;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.VerticalCrs;
import io.zoneshift.definition.Checksums;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.grid.GridFile;
import io.zoneshift.shift.Shift;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the {@code via} option and its files into steps. An immutable value. */
public final class Via implements Serializable {
  // A triangulation of a million points fits.
  private static final int MAX_FILE_BYTES = 1 << 28;
  // Every choice of directions is tried.
  private static final int MOST_STEPS = 8;
  // A file may hold a chain that names the files of fits.
  private static final int MOST_NESTED_FILES = 2;
  private static final Pattern THEN =
      Pattern.compile("(?i)\\sthen\\s++(?=" + StepSyntax.START + ")");
  private static final Pattern INVERSE = Pattern.compile("(?is)inverse\\s*+:(.*)");
  private static final Pattern NTV2 = Pattern.compile("(?is)ntv2\\s*+:.*");

  private final String spelling;
  private final List<ViaStep> steps;

  private Via(String spelling, List<ViaStep> steps) {
    this.spelling = spelling;
    this.steps = steps;
  }

  /** No message shows what a file holds. */
  public static Via parse(String definition, ViaContext context) {
    String spelling = definition.strip();
    try {
      List<ViaStep> steps = chain(spelling, context, 0);
      // Alone, ntv2: is promised to run from the source to the target.
      boolean fixed =
          steps.size() == 1
              && steps.get(0).way() == ViaStep.Way.EITHER
              && NTV2.matcher(spelling).matches();
      return new Via(spelling, fixed ? List.of(steps.get(0).running(ViaStep.Way.FORWARD)) : steps);
    } catch (DefinitionException e) {
      throw failure(spelling, e);
    }
  }

  private static DefinitionException failure(String spelling, DefinitionException cause) {
    return new DefinitionException("via '" + spelling + "': " + cause.getMessage());
  }

  private static List<ViaStep> chain(String text, ViaContext context, int depth) {
    List<String> parts = text.startsWith("{") ? List.of(text) : List.of(THEN.split(text, -1));
    List<ViaStep> steps = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      try {
        steps.addAll(steps(parts.get(i).strip(), context, depth));
      } catch (DefinitionException e) {
        throw parts.size() == 1
            ? e
            : new DefinitionException("Step " + (i + 1) + ": " + e.getMessage());
      }
      if (steps.size() > MOST_STEPS) {
        throw new DefinitionException("A chain may have " + MOST_STEPS + " steps at most.");
      }
    }
    return List.copyOf(steps);
  }

  /** One step, or those of a file. */
  private static List<ViaStep> steps(String given, ViaContext context, int depth) {
    String text = given;
    boolean inverted = false;
    for (Matcher inverse = INVERSE.matcher(text); inverse.matches(); inverse.reset(text)) {
      text = inverse.group(1).strip();
      inverted = !inverted;
    }
    List<ViaStep> steps = new ArrayList<>();
    if (text.startsWith("@") && depth < MOST_NESTED_FILES) {
      byte[] content = context.files().read(text, MAX_FILE_BYTES);
      String secret = text + " (SHA-256 " + Checksums.of(content) + ")";
      for (ViaStep step : chain(DefinitionFiles.decode(text, content), context, depth + 1)) {
        steps.add(
            step.from(text, step.secret() == null ? secret : step.secret() + " by " + secret));
      }
    } else {
      steps.add(new ViaStep(text, StepSyntax.parse(text, context), ViaStep.Way.EITHER, null));
    }
    if (inverted) {
      Collections.reverse(steps);
      steps.replaceAll(steps.size() > 1 ? ViaStep::mirrored : ViaStep::inverted);
    }
    return steps;
  }

  Route route(RouteFinder finder) {
    try {
      return finder.route(steps);
    } catch (DefinitionException e) {
      throw failure(spelling, e);
    }
  }

  /**
   * The systems that its first step starts from and its last ends on, if they name their own, as
   * fits do.
   */
  public Optional<List<ReferenceSystem>> ownSystems() {
    Side open = Side.OPEN.with(HeightReference.UNSTATED);
    List<Link> links = JoinedSteps.best(open, steps, open).links();
    ReferenceSystem first = links.get(0).from().system();
    Side end = links.get(links.size() - 1).to();
    ReferenceSystem last = end.system();
    if (first == null || last == null) {
      return Optional.empty();
    }
    // A triangulation of heights ends in the system that it starts from, but with other heights.
    VerticalCrs heights = end.heights() == null ? null : end.heights().system();
    return heights == null || heights.equals(last.datum().heights())
        ? Optional.of(List.of(first, last))
        : Optional.empty();
  }

  /** The shifts that it may apply. */
  public Stream<Shift> shifts() {
    return steps.stream()
        .flatMap(step -> step.meanings().stream())
        .flatMap(link -> link.legs().stream())
        .map(Leg::shift);
  }

  /** The epoch is compared with the options that hold it. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Via that
        && spelling.equals(that.spelling)
        && secrets().equals(that.secrets())
        && grids().equals(that.grids());
  }

  private List<Optional<String>> secrets() {
    return steps.stream().map(step -> Optional.ofNullable(step.secret())).toList();
  }

  private List<GridFile> grids() {
    return shifts().flatMap(shift -> shift.files().stream()).toList();
  }

  @Override
  public int hashCode() {
    return spelling.hashCode();
  }

  /** As it was typed. */
  @Override
  public String toString() {
    return spelling;
  }
}
