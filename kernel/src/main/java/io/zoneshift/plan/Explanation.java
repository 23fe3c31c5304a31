package io.zoneshift.plan;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.VerticalCrs;
import io.zoneshift.paper.Formula;
import io.zoneshift.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Says in words what a plan does. */
public final class Explanation {
  private Explanation() {}

  /**
   * A line for each of: source, target, every step, method, tolerance, datum shift, height, and any
   * epoch and area.
   */
  public static String of(Plan plan) {
    Request request = plan.request();
    List<String> lines = new ArrayList<>();
    lines.add("Source:      " + describe(request.source()));
    lines.add("Target:      " + describe(request.target()));
    List<String> steps = plan.exact().describe();
    for (int i = 0; i < steps.size(); i++) {
      lines.add(String.format(Locale.ROOT, "%-13s%s", "Step " + (i + 1) + ":", steps.get(i)));
    }
    lines.add("Method:      " + method(request));
    lines.add("Tolerance:   " + tolerance(request));
    lines.add("Datum shift: " + request.route().description());
    lines.add("Height:      " + height(request));
    Optional.ofNullable(request.options().epoch())
        .ifPresent(year -> lines.add("Epoch:       " + Numbers.plain(year)));
    plan.areaCheck().ifPresent(area -> lines.add("Area:        " + area.describe()));
    return String.join("\n", lines);
  }

  private static String describe(ReferenceSystem crs) {
    VerticalCrs heights = crs.datum().heights();
    return "%s (%s%s; %s)"
        .formatted(
            crs.spelling(),
            crs.name(),
            heights == null ? "" : " + " + heights.name(),
            crs.datum().name());
  }

  private static String method(Request request) {
    Formula formula = request.options().method().formula();
    if (formula != null) {
      return request.options().method().label() + ": per 24 km tile " + formula.description();
    }
    if (request.usesTilesBesideShift()) {
      return "tile: polynomials to and from longitude and latitude, and the shift's exact steps between them"
          + whyNoTiles(request);
    }
    if (!request.usesTiles()) {
      return "exact: every step for every point" + whyNoTiles(request);
    }
    if (request.isConformal()) {
      return "tile: per 24 km tile a similarity plus a residual series of degree 4";
    }
    return request.source().metric().angular()
        ? "tile: per cell of 0.25 degrees a polynomial of degree 4 or 5"
        : "tile: per 24 km tile a polynomial of degree 4 or 5";
  }

  private static String whyNoTiles(Request request) {
    if (request.options().method() == Method.EXACT) {
      return "";
    }
    if (request.changesHeight()) {
      return ", as the result depends on the third coordinate";
    }
    return request.route().isSmooth()
        ? ", which is faster than tiles here"
        : ", as the datum shift is not smooth";
  }

  private static String tolerance(Request request) {
    Formula formula = request.options().method().formula();
    if (formula != null) {
      return Numbers.plain(formula.adjacentBound())
          + " m between adjacent Gauss-Krüger zones; on other chains it may be more, and a run's manifest has its tiles' bound";
    }
    return request.usesTiles() || request.usesTilesBesideShift()
        ? Numbers.plain(request.options().tolerance())
            + " m from the exact steps; a tile that misses it is converted by them"
        : "0.00000002 m a projection within 3,900 km of its meridian, 0.000001 m beyond";
  }

  private static String height(Request request) {
    VerticalCrs from = request.source().datum().heights();
    VerticalCrs to = request.target().datum().heights();
    if (request.route().changesHeights()) {
      String other =
          request.options().ellipsoidalHeight()
                  || request.source().isThreeDimensional()
                  || request.target().isThreeDimensional()
              ? "ellipsoidal"
              : "the fit's unnamed heights";
      return "required; converted from %s to %s"
          .formatted(from == null ? other : from.name(), to == null ? other : to.name());
    }
    if (request.needsHeight()) {
      return "ellipsoidal and required; "
          + (request.changesHeight() ? "converted" : "no step changes it");
    }
    return (from == null ? "" : from.name() + "; ")
        + "passes through unchanged"
        + (request.route().isEmpty() ? "" : "; the datum shift takes it as 0");
  }
}
