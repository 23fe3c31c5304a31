package io.zoneshift.export;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.crs.Zone;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Area;
import io.zoneshift.geodesy.Longitudes;
import io.zoneshift.geodesy.TransverseMercator;
import io.zoneshift.grid.GridFile;
import io.zoneshift.plan.AllowedArea;
import io.zoneshift.plan.Options;
import io.zoneshift.shift.GridShift;
import io.zoneshift.shift.Shift;
import io.zoneshift.text.Numbers;
import io.zoneshift.via.FittedArea;
import io.zoneshift.via.Leg;
import io.zoneshift.via.Route;
import io.zoneshift.via.ShiftInSystems;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Finds the box of {@linkplain ExactTransform places} in which a transform holds. */
final class ExportArea {
  // Neighbouring zones' areas touch, or overlap by their rounding.
  private static final double SLIVER_SHARE = 0.05;
  // An area this wide is a datum's, and says nothing of a zone on it.
  private static final double DATUM_DEGREES = 20;
  private static final double HALF_ZONE_DEGREES = 3;
  // Above any real datum shift.
  private static final double OTHER_DATUM_METRES = 1000;

  private final ExactTransform original;
  private @Nullable Envelope box;

  private ExportArea(ExactTransform original) {
    this.original = original;
  }

  /**
   * Fits, grids and the option {@code area} bound it. Areas of use do too, unless a fit or that
   * option says better where the data lies.
   */
  static Envelope of(ExactTransform original) {
    ExportArea area = new ExportArea(original);
    Options options = original.request().options();
    List<Route.Stage> stages = original.route().stages();
    area.limitByShifts();
    if (options.area() != null) {
      area.limitByOption(options.area());
    } else if (stages.stream().allMatch(stage -> stage.link().fit() == null)) {
      stages.forEach(stage -> area.narrow(stage.link().facts().area()));
      area.narrow(original.source());
      area.narrow(original.target());
    }
    if (area.box == null) {
      throw new DefinitionException(
          "Neither the systems nor the shift have an area of use, and an export is measured over one. "
              + "Give --area W,S,E,N in degrees, as in --area 30,50,36,54.");
    }
    return area.box;
  }

  /** The same, for a form that can't cover the whole Earth. */
  static Envelope regional(ExactTransform original, String form) {
    Envelope box = of(original);
    if (original.startsInDegrees() && box.getWidth() >= 360 && box.getHeight() > 90) {
      throw new DefinitionException(
          "The shift holds all over the Earth, which is too much for %s. Give --area W,S,E,N in degrees, as in --area 30,50,36,54."
              .formatted(form));
    }
    return box;
  }

  private void limitByShifts() {
    int legs = 0;
    for (Route.Stage stage : original.route().stages()) {
      FittedArea fit = stage.link().fit();
      if (fit != null) {
        limit(
            Boxes.of(fit.coverage().extent()),
            fit.plane()::unproject,
            legs + (fit.afterShift() ? stage.link().legs().size() : 0));
      }
      for (Leg leg : stage.link().legs()) {
        limitByFiles(leg.shift(), legs++);
      }
      Area area = stage.link().facts().area();
      if (area.excludesAny()
          && original.startsInDegrees()
          && !original.request().options().allowOutside()) {
        limit(Boxes.widened(Boxes.around(area), ChainBuilder.SHIFT_REACH));
      }
    }
  }

  private void limitByFiles(Shift shift, int legsBefore) {
    if (shift instanceof ShiftInSystems && !shift.files().isEmpty()) {
      Triangles own = Triangles.of(shift, original.backFrom(legsBefore)).orElseThrow();
      limit(Boxes.image(own.box(), own.toPlace(), original.startsInDegrees()));
    } else if (!shift.files().isEmpty()) {
      Envelope extent =
          shift.files().stream()
              .map(GridFile::header)
              .map(header -> Boxes.of(header.extent()))
              .reduce(Boxes::union)
              .orElseThrow();
      if (extent.getWidth() < 360) {
        boolean onFarSide = shift instanceof GridShift grids && grids.inverted();
        limit(extent, point -> true, legsBefore + (onFarSide ? 1 : 0));
      } else if (original.startsInDegrees()) {
        limit(extent);
      }
    }
  }

  /** By a box that is met after so many legs. */
  private void limit(Envelope own, Predicate<double[]> toDegrees, int legs) {
    Predicate<double[]> back = toDegrees.and(original.backFrom(legs));
    // An earlier grid may cover only a speck of this box, and then bounds the area alone.
    Envelope image = Boxes.image(own, back, original.startsInDegrees());
    if (Boxes.isMappedWhole(own, back) || box == null) {
      limit(image);
    }
  }

  private void limit(Envelope bound) {
    box = box == null ? bound : overlap(box, bound);
    if (box.getArea() == 0) {
      throw unconverted();
    }
  }

  static DefinitionException unconverted() {
    return new DefinitionException(
        "No point of the area can be converted: --area, the systems and the steps of --via have no ground in common. Mind that --area is W,S,E,N, with longitudes first.");
  }

  private Envelope overlap(Envelope one, Envelope other) {
    return original.startsInDegrees() ? Boxes.overlap(one, other) : one.intersection(other);
  }

  /** Degrees of another datum are near enough; a local plane is reached through the shifts. */
  private void limitByOption(AllowedArea area) {
    ReferenceSystem system = area.systemFor(original.source(), original.target());
    Envelope own =
        new Envelope(
            area.range(0).getMin(),
            area.range(0).getMax(),
            area.range(1).getMin(),
            area.range(1).getMax());
    boolean local = system.datum().isLocal();
    boolean atSource = system.datum().agreesWith(original.source().datum());
    double margin = area.marginMetres();
    Envelope there = Boxes.image(own, ExactTransform.of(system::addStepsToDegrees), !local);
    if (local) {
      there.expandBy(margin);
    } else {
      there = Boxes.widened(there, margin + (atSource ? 0 : OTHER_DATUM_METRES));
    }
    if (atSource || (!local && original.startsInDegrees())) {
      limit(there);
    } else {
      limit(there, point -> true, original.route().legs().size());
    }
  }

  private void narrow(ReferenceSystem crs) {
    narrow(crs.area());
    boolean vague =
        !crs.area().isRestricted() || Boxes.around(crs.area()).getWidth() > DATUM_DEGREES;
    if (vague
        && crs instanceof ProjectedCrs plane
        && plane.zone().number() > 0
        && plane.projection() instanceof TransverseMercator zone) {
      boolean south = plane.axes().falseNorthing() == Zone.UTM_SOUTH_NORTHING;
      double meridian = zone.centralMeridian();
      narrow(
          new Envelope(
              meridian - HALF_ZONE_DEGREES,
              meridian + HALF_ZONE_DEGREES,
              south ? -80 : 0,
              south ? 0 : 84));
    }
  }

  private void narrow(Area area) {
    if (area.isRestricted()) {
      narrow(Boxes.around(area));
    }
  }

  /** Unless only a sliver would be left, as of a change from one zone to the next. */
  private void narrow(Envelope use) {
    Envelope known = box == null ? use : box;
    Envelope both = overlap(known, use);
    if (both.getWidth() > SLIVER_SHARE * Math.min(known.getWidth(), use.getWidth())
        && both.getHeight() > SLIVER_SHARE * Math.min(known.getHeight(), use.getHeight())) {
      box = both;
    }
  }

  /** For people, in the order of the option {@code area}. */
  static String describe(Envelope box, ExactTransform original) {
    boolean degrees = original.startsInDegrees();
    double east =
        degrees && box.getMaxX() > 180 ? Longitudes.normalize(box.getMaxX()) : box.getMaxX();
    return DoubleStream.of(box.getMinX(), box.getMinY(), east, box.getMaxY())
            .mapToObj(side -> Numbers.plain(Numbers.rounded(side, degrees ? 5 : 0)))
            .collect(Collectors.joining(","))
        + (degrees ? " (W,S,E,N in degrees from Greenwich)" : " (W,S,E,N in metres)");
  }
}
