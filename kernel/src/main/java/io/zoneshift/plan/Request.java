package io.zoneshift.plan;

import io.zoneshift.crs.CartesianCrs;
import io.zoneshift.crs.GeographicCrs;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.exact.Chains;
import io.zoneshift.geodesy.TransverseMercator;
import io.zoneshift.paper.Formula;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.via.MissingShiftException;
import io.zoneshift.via.Route;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * Holds a source, a target and options, resolved so that a task needs neither files nor the EPSG
 * table. It can't be made for unlike datums without a shift.
 */
public record Request(ReferenceSystem source, ReferenceSystem target, Options options)
    implements Serializable {
  // The exact chain and a patch each round their last bit, which is up to 15 nm.
  private static final double ROUNDING_METRES = 5e-8;
  // A series is checked at 16 points of its tile's boundary, and can be a little worse between
  // them.
  private static final double BETWEEN_CHECKS = 1.1;

  public Request {
    Route route;
    try {
      route = Route.between(source, target, options.via(), options.ellipsoidalHeight());
    } catch (MissingShiftException e) {
      throw options.area() == null ? e : e.forPlaces(options.area().placesFor(source));
    }
    Formula formula = options.method().formula();
    if (formula != null) {
      requireConformal(
          source,
          target,
          route,
          "The method " + options.method().label() + " does not fit %s to %s. It needs");
      if (formula.needsMeridians() && !(hasMeridians(source) && hasMeridians(target))) {
        throw new DefinitionException(
            "The method %s needs transverse Mercator on both sides."
                .formatted(options.method().label()));
      }
    }
  }

  private static boolean hasMeridians(ReferenceSystem crs) {
    return !(crs instanceof ProjectedCrs plane) || plane.projection() instanceof TransverseMercator;
  }

  /** Parses two CRSs and the options. */
  public static Request parse(
      String from, String to, Map<String, String> options, DefinitionFiles files) {
    return new Request(
        CrsParser.parse(from, files), CrsParser.parse(to, files), Options.parse(options, files));
  }

  /** The way from the source's datum to the target's. */
  public Route route() {
    return Route.between(source, target, options.via(), options.ellipsoidalHeight());
  }

  /** Builds this request's chains, with or without the height. */
  Chains chains(boolean withHeight) {
    return new Chains(route(), !options.allowOutside(), withHeight);
  }

  /**
   * Whether the chain is a conformal map from plane to plane, which a complex series can follow.
   */
  public boolean isConformal() {
    return chains(false).isConformal(source, target);
  }

  /**
   * Whether tiles are asked for and serve the whole chain: it is smooth, and costs more than they
   * do.
   */
  public boolean usesTiles() {
    boolean anglesOnly =
        source instanceof GeographicCrs && target instanceof GeographicCrs && route().isEmpty();
    boolean localOnly = source.datum().isLocal() && target.datum().isLocal();
    return options.method() != Method.EXACT
        && route().isSmooth()
        && !changesHeight()
        && !anglesOnly
        && !localOnly;
  }

  /** Whether tiles serve only the projections, on either side of a shift that they can't follow. */
  boolean usesTilesBesideShift() {
    return options.method() != Method.EXACT
        && !usesTiles()
        && !(source instanceof CartesianCrs || target instanceof CartesianCrs)
        && !(source.planes().isEmpty() && target.planes().isEmpty())
        && route().directlyBetween(source, target).isEmpty();
  }

  /**
   * Whether every point must have a third coordinate: an ellipsoidal height, a Cartesian one, or
   * any height that a step changes.
   */
  public boolean needsHeight() {
    return options.ellipsoidalHeight()
        || source.isThreeDimensional()
        || target.isThreeDimensional()
        || route().changesHeights();
  }

  /** Whether the third coordinate takes part in the steps. */
  boolean changesHeight() {
    return source instanceof CartesianCrs
        || target instanceof CartesianCrs
        || (needsHeight() && !route().isEmpty());
  }

  /** The names of the two or three coordinates that are read. */
  public List<String> sourceFields() {
    return fieldsOf(source);
  }

  /** The names of the two or three coordinates that are written. */
  public List<String> targetFields() {
    return fieldsOf(target);
  }

  private List<String> fieldsOf(ReferenceSystem crs) {
    List<String> own = crs.fields();
    return needsHeight() && own.size() == 2 ? List.of(own.get(0), own.get(1), "height") : own;
  }

  /** How far in metres a result of the tiles or of the exact chain may be from the latter's. */
  double errorBound() {
    return BETWEEN_CHECKS * options.tolerance() + ROUNDING_METRES;
  }

  /** Refuses a chain that has no similarity and residual. */
  public void requireConformal() {
    requireConformal(
        source, target, route(), "%s to %s has no similarity and residual series. They need");
  }

  private static void requireConformal(
      ReferenceSystem source, ReferenceSystem target, Route route, String finding) {
    if (!new Chains(route, false, false).isConformal(source, target)) {
      throw new DefinitionException(
          finding.formatted(source.spelling(), target.spelling())
              + " a conformal chain: two conformal planes on one ellipsoid, with no datum shift.");
    }
  }
}
