package io.zoneshift.via;

import io.zoneshift.crs.EpsgDatums;
import io.zoneshift.crs.EpsgTable;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Area;
import io.zoneshift.grid.GridFile;
import io.zoneshift.grid.GridHeader;
import io.zoneshift.shift.GridShift;
import io.zoneshift.shift.HeightGridShift;
import io.zoneshift.shift.HeightOffset;
import io.zoneshift.shift.Helmert;
import io.zoneshift.shift.Offset;
import io.zoneshift.shift.Shift;
import io.zoneshift.shift.TinShift;
import io.zoneshift.text.Numbers;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Holds one of EPSG's operations, from the table that {@code kernel/epsg/operations.py} writes.
 *
 * @param source the code of a geodetic datum, or 0 if it takes any
 * @param sourceHeights the code of a vertical system, -1 for ellipsoidal heights, or 0 if it moves
 *     positions
 * @param refusal what it is, if it is not served; else empty
 * @param details the accuracy, the area, the area's name and the steps, if it is served
 */
record Operation(
    int code,
    String name,
    boolean deprecated,
    int source,
    int target,
    int sourceHeights,
    int targetHeights,
    String refusal,
    List<String> details) {
  private static final int FIRST_STEP = 3;
  // The parts of a step, after its two datums and its direction.
  private static final int METHOD = 3;
  private static final int PARAMETERS = 4;
  private static final int PUBLISHER = 4;
  private static final int FIXED_EPOCH = 5;
  private static final int FIRST_FILE = 5;
  private static final Set<String> BY_FILE = Set.of("grid", "tin", "add", "subtract");

  static Operation ofRow(List<String> row) {
    int[] ends = row.subList(3, 7).stream().mapToInt(Integer::parseInt).toArray();
    return new Operation(
        Integer.parseInt(row.get(0)),
        row.get(1),
        row.get(2).equals("1"),
        ends[0],
        ends[1],
        ends[2],
        ends[3],
        row.get(7),
        List.copyOf(row.subList(8, row.size())));
  }

  String spelling() {
    return "EPSG:" + code;
  }

  boolean isServed() {
    return refusal.isEmpty();
  }

  Accuracy accuracy() {
    return details.get(0).isEmpty()
        ? Accuracy.unknown(spelling() + " states none")
        : new Accuracy(Double.parseDouble(details.get(0)), spelling());
  }

  Area area() {
    return Area.parse(details.get(1));
  }

  /** Its accuracy and area, for people. */
  String quality() {
    return "accuracy "
        + (details.get(0).isEmpty() ? "unknown" : details.get(0) + " m")
        + (details.get(2).isEmpty() ? "" : "; " + details.get(2));
  }

  /** The grids and the epoch that it needs, as clauses that each follow a semicolon. */
  String needs() {
    return steps()
        .map(
            step ->
                BY_FILE.contains(step.get(METHOD))
                    ? "; needs the grid " + filesOf(step)
                    : isTimed(step) ? "; needs --epoch" : "")
        .distinct()
        .collect(Collectors.joining());
  }

  boolean holdsAtOneEpoch() {
    return steps()
        .anyMatch(step -> step.get(METHOD).equals("helmert") && step.size() > FIXED_EPOCH);
  }

  /** Its two directions with no shifts, for which no file is read. */
  Stream<Link> outlines() {
    Link forward = link(List.of());
    return Stream.of(forward, forward.turn());
  }

  /** From its source to its target. Grids are read now. */
  Link link(ViaContext context) {
    Link link = link(steps().map(step -> leg(step, context)).toList());
    // A triangulation works in the coordinates that its file names.
    return link.legs().get(0).shift() instanceof TinShift tin
        ? link.between(
            GridLinks.located(link.from(), tin.file().header().sourceCrs()),
            GridLinks.located(link.to(), tin.file().header().targetCrs()))
        : link;
  }

  private Link link(List<Leg> legs) {
    return new Link(
        side(source, sourceHeights),
        side(target, targetHeights),
        legs,
        sourceHeights == 0 ? Link.Effect.ofMoving(legs) : Link.Effect.HEIGHT,
        new Link.Facts(
            spelling() + ", " + name + (deprecated ? " (deprecated)" : ""),
            quality(),
            accuracy(),
            area()),
        null,
        false);
  }

  /**
   * Between two levelled heights the position only finds the offset, so its ellipsoid is enough.
   */
  private Side side(int datum, int heights) {
    Side side =
        Side.on(
            datum == 0 ? null : EpsgDatums.withCode(datum),
            sourceHeights > 0 && targetHeights > 0 ? Side.Claim.ELLIPSOID : Side.Claim.LISTED);
    return heights == 0
        ? side
        : side.with(
            heights < 0
                ? HeightReference.ELLIPSOIDAL
                : HeightReference.levelled(EpsgTable.vertical(heights).orElseThrow()));
  }

  private Stream<List<String>> steps() {
    return details.stream().skip(FIRST_STEP).map(step -> List.of(step.split("\\|", -1)));
  }

  private Leg leg(List<String> step, ViaContext context) {
    Shift shift =
        BY_FILE.contains(step.get(METHOD)) ? byFile(step, context) : byParameters(step, context);
    Shift directed = step.get(2).equals("inverse") ? shift.inverse() : shift;
    return sourceHeights != 0
        ? Leg.of(directed)
        : new Leg(
            directed,
            EpsgDatums.withCode(Integer.parseInt(step.get(0))).ellipsoid(),
            EpsgDatums.withCode(Integer.parseInt(step.get(1))).ellipsoid());
  }

  private static boolean isTimed(List<String> step) {
    return step.get(METHOD).equals("helmert")
        && (step.size() > FIXED_EPOCH || valuesOf(step).length > 7);
  }

  private static double[] valuesOf(List<String> step) {
    return Numbers.parseList(step.get(PARAMETERS));
  }

  private static Shift byParameters(List<String> step, ViaContext context) {
    double[] values = valuesOf(step);
    if (step.size() > FIXED_EPOCH
        && (context.epoch() == null
            || Math.abs(context.epoch() - Numbers.parse(step.get(FIXED_EPOCH)))
                > ViaContext.SAME_EPOCH)) {
      throw new DefinitionException(
          "It holds only for coordinates of the epoch %1$s. If yours are, give --epoch %1$s."
              .formatted(step.get(FIXED_EPOCH)));
    }
    return switch (step.get(METHOD)) {
      case "offset" -> new Offset(values[0], values[1]);
      case "height" -> new HeightOffset(values[0], values[1], values[2], values[3], values[4]);
      default ->
          Helmert.positionVector(
              values.length > 7 ? Helmert.parametersAt(context.requireEpoch(), values) : values);
    };
  }

  private static String filesOf(List<String> step) {
    List<String> names =
        step.stream().skip(FIRST_FILE).limit(2).map(name -> name.replaceFirst("^-", "")).toList();
    return names.get(0) + (names.size() > 1 ? " (EPSG's " + names.get(1) + ")" : "");
  }

  /** A minus before a file's name marks a copy that runs the other way. */
  private Shift byFile(List<String> step, ViaContext context) {
    for (String name : step.subList(FIRST_FILE, step.size())) {
      Optional<Shift> found =
          context.find(name.replaceFirst("^-", "")).map(file -> shiftOf(step.get(METHOD), file));
      if (found.isPresent()) {
        return name.startsWith("-") ? found.get().inverse() : found.get();
      }
    }
    throw new DefinitionException(
        "It needs the grid %s, which %s. %sZoneshift ships and fetches no grids: get the file from its publisher or from PROJ-data, and name its directory with --grids, or in SQL with the option grids."
            .formatted(
                filesOf(step),
                context.grids() == null
                    ? "does not exist in the working directory"
                    : "does not exist in " + context.grids(),
                step.get(PUBLISHER).isEmpty()
                    ? ""
                    : "Its publisher is " + step.get(PUBLISHER) + ". "));
  }

  private Shift shiftOf(String method, GridFile file) {
    GridHeader header = file.header();
    if (header.triangulated() != method.equals("tin")
        || header.horizontal() != (sourceHeights == 0)
        || (header.heights() == GridHeader.HeightValues.NONE) != (sourceHeights == 0)) {
      throw new DefinitionException(
          "The file " + file.path() + " has the name of its grid, but is a grid of another kind.");
    }
    return switch (method) {
      case "tin" -> new TinShift(file, false);
      case "grid" -> new GridShift(List.of(file), false);
      default -> new HeightGridShift(file, method.equals("subtract"));
    };
  }
}
