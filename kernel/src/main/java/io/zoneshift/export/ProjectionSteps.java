package io.zoneshift.export;

import io.zoneshift.conversion.ParameterRole;
import io.zoneshift.conversion.ProjectionDefinition;
import io.zoneshift.conversion.ProjectionMethod;
import io.zoneshift.conversion.SisProjection;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Albers;
import io.zoneshift.geodesy.AzimuthalEquidistant;
import io.zoneshift.geodesy.DescribedProjection;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.EquidistantCylindrical;
import io.zoneshift.geodesy.Krovak;
import io.zoneshift.geodesy.LambertConic;
import io.zoneshift.geodesy.Mercator;
import io.zoneshift.geodesy.NearMeridian;
import io.zoneshift.geodesy.ObliqueMercator;
import io.zoneshift.geodesy.PolarStereographic;
import io.zoneshift.geodesy.Projection;
import io.zoneshift.geodesy.RaisedProjection;
import io.zoneshift.geodesy.SpaceMap;
import io.zoneshift.geodesy.Stereographic;
import io.zoneshift.geodesy.TransverseMercator;
import io.zoneshift.geodesy.TurnedProjection;
import java.util.ArrayList;
import java.util.List;

/**
 * Says a projection in PROJ's steps, from radians to metres. It goes by the projection and not by
 * its definition, as EPSG's variants, which PROJ lacks or reads otherwise, are resolved there.
 */
final class ProjectionSteps {
  private ProjectionSteps() {}

  /** The false origin is in metres east and north. */
  static List<ProjStep> of(Projection projection, double falseEasting, double falseNorthing) {
    if (projection instanceof NearMeridian near) {
      return of(near.exact(), falseEasting, falseNorthing);
    }
    List<ProjStep> steps = new ArrayList<>();
    if (projection instanceof RaisedProjection raised) {
      steps.addAll(
          SpaceSteps.atHeight(
              raised.height(),
              SpaceSteps.between(raised.ellipsoid(), List.of(), raised.enlarged())));
      steps.addAll(of(raised.inner(), falseEasting, falseNorthing));
    } else if (projection instanceof TurnedProjection turned) {
      double[] east = {1, 0};
      turned.turn(east);
      steps.addAll(of(turned.inner(), 0, 0));
      steps.add(onPlane(east[0], -east[1], east[1], east[0], falseEasting, falseNorthing));
    } else if (projection instanceof Krovak krovak) {
      // PROJ's versions differ in the sign of this method's false origin.
      steps.add(atNaturalOrigin(krovak).on(krovak.ellipsoid()));
      steps.add(onPlane(1, 0, 0, 1, falseEasting, falseNorthing));
    } else if (projection instanceof DescribedProjection described) {
      steps.add(
          atNaturalOrigin(described)
              .unless(0, "x_0", falseEasting)
              .unless(0, "y_0", falseNorthing + originNorth(described))
              .on(figure(described)));
    } else {
      throw unknown(projection);
    }
    return steps;
  }

  /** Multiplies east and north by a matrix, given row by row, and then moves them. */
  static ProjStep onPlane(double ee, double en, double ne, double nn, double east, double north) {
    return ProjStep.affine(new SpaceMap(ee, en, 0, east, ne, nn, 0, north, 0, 0, 1, 0));
  }

  private static ProjStep atNaturalOrigin(DescribedProjection projection) {
    double lon = projection.centralMeridian();
    if (projection instanceof TransverseMercator p) {
      return step(ProjectionMethod.TRANSVERSE_MERCATOR, lon, p.originLatitude(), p.centralScale());
    }
    if (projection instanceof LambertConic p) {
      return step(ProjectionMethod.LAMBERT_1SP, lon, p.originLatitude(), p.scale())
          .with("lat_1", p.firstParallel())
          .with("lat_2", p.secondParallel());
    }
    if (projection instanceof Albers p) {
      return step(ProjectionMethod.ALBERS, lon, p.originLatitude(), 1)
          .with("lat_1", p.firstParallel())
          .with("lat_2", p.secondParallel());
    }
    if (projection instanceof PolarStereographic p) {
      return step(ProjectionMethod.POLAR_A, lon, pole(p), p.scale())
          .unless(pole(p), "lat_ts", p.parallel());
    }
    if (projection instanceof Stereographic p) {
      return step(ProjectionMethod.POLAR_A, lon, p.originLatitude(), p.scale());
    }
    if (projection instanceof Mercator p) {
      return step(
          p.isConformal() ? ProjectionMethod.MERCATOR_A : ProjectionMethod.WEB_MERCATOR,
          lon,
          0,
          p.scale());
    }
    if (projection instanceof Krovak p) {
      return step(ProjectionMethod.KROVAK, lon, p.centreLatitude(), 1).with("k_0", p.scale());
    }
    if (projection instanceof AzimuthalEquidistant p) {
      return step(ProjectionMethod.AZIMUTHAL_EQUIDISTANT, lon, p.centreLatitude(), 1);
    }
    if (projection instanceof EquidistantCylindrical p) {
      return step(ProjectionMethod.EQUIDISTANT_CYLINDRICAL, lon, p.originLatitude(), 1)
          .with("lat_ts", p.parallel());
    }
    if (projection instanceof ObliqueMercator p) {
      return hotine(p);
    }
    if (projection instanceof SisProjection p) {
      return byDefinition(p.definition(), lon);
    }
    throw unknown(projection);
  }

  private static ProjStep hotine(ObliqueMercator p) {
    // No other line may run due east, and PROJ has a method of its own for this one.
    if (Math.abs(p.azimuth() - 90) < 1e-9) {
      return step(ProjectionMethod.HOTINE_B, p.centralMeridian(), p.centreLatitude(), p.scale());
    }
    ProjStep step =
        named(ProjectionMethod.HOTINE_A)
            .with("lat_0", p.centreLatitude())
            .with("lonc", p.centralMeridian())
            .with("alpha", p.azimuth())
            .with("gamma", p.skew())
            .with("k_0", p.scale());
    return p.fromCentre() ? step : step.flag("no_uoff");
  }

  private static ProjStep byDefinition(ProjectionDefinition definition, double lon) {
    double lat = definition.values().getOrDefault(ParameterRole.LATITUDE, 0.0);
    double scale = definition.values().getOrDefault(ParameterRole.SCALE, 1.0);
    return switch (definition.method()) {
      case AZIMUTHAL_EQUAL_AREA_SPHERICAL ->
          step(ProjectionMethod.AZIMUTHAL_EQUAL_AREA, lon, lat, scale);
      case CYLINDRICAL_EQUAL_AREA, CYLINDRICAL_EQUAL_AREA_SPHERICAL ->
          step(ProjectionMethod.CYLINDRICAL_EQUAL_AREA, lon, lat, scale)
              .with("lat_ts", definition.get(ParameterRole.PARALLEL));
      case CASSINI_HYPERBOLIC -> step(ProjectionMethod.CASSINI, lon, lat, scale).flag("hyperbolic");
      default -> step(definition.method(), lon, lat, scale);
    };
  }

  private static ProjStep step(ProjectionMethod method, double lon, double lat, double scale) {
    return named(method).with("lat_0", lat).with("lon_0", lon).unless(1, "k_0", scale);
  }

  private static ProjStep named(ProjectionMethod method) {
    return ProjStep.of(
        method.projNames().findFirst().orElseThrow(() -> unknown(method.epsgName())));
  }

  private static double pole(PolarStereographic projection) {
    return Math.copySign(90, projection.parallel());
  }

  /** The northing of PROJ's origin: that of a polar plane is always the pole. */
  private static double originNorth(DescribedProjection projection) {
    if (!(projection instanceof PolarStereographic polar)) {
      return 0;
    }
    double[] pole = {polar.centralMeridian(), pole(polar)};
    polar.forward(pole);
    return pole[1];
  }

  /** The authalic sphere is given by its radius, as PROJ's series for it misses by 0.1 mm. */
  private static Ellipsoid figure(DescribedProjection projection) {
    Ellipsoid ellipsoid = projection.ellipsoid();
    if (!(projection instanceof SisProjection sis
        && sis.definition().method() == ProjectionMethod.CYLINDRICAL_EQUAL_AREA_SPHERICAL)) {
      return ellipsoid;
    }
    // A quarter of the standard parallel keeps its length.
    double[] point = {sis.centralMeridian() + 90, 0};
    sis.forward(point);
    double parallel = Math.toRadians(sis.definition().get(ParameterRole.PARALLEL));
    return new Ellipsoid(point[0] / (Math.PI / 2 * StrictMath.cos(parallel)), 0);
  }

  private static DefinitionException unknown(Projection projection) {
    return unknown(projection.getClass().getSimpleName());
  }

  private static DefinitionException unknown(String name) {
    return new DefinitionException(
        "No step of a PROJ pipeline says the projection " + name + ". Use --format tinshift.");
  }
}
