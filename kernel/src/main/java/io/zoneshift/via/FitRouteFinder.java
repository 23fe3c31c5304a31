package io.zoneshift.via;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.geodesy.Area;
import io.zoneshift.shift.Affine;
import io.zoneshift.shift.Coverage;
import io.zoneshift.shift.FitPlane;
import io.zoneshift.shift.Helmert;
import io.zoneshift.shift.PlaneMap;
import io.zoneshift.shift.PlaneShift;
import io.zoneshift.shift.Shift;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.text.Numbers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Applies the result of {@code fit}, in whichever direction fits.
 *
 * @param plane that of the coverage; both are null for a shift that holds everywhere
 */
record FitRouteFinder(
    ReferenceSystem source,
    ReferenceSystem target,
    Shift shift,
    @Nullable FitPlane plane,
    @Nullable Coverage coverage,
    boolean heights,
    String model,
    @Nullable Double crossValidatedRms)
    implements RouteFinder {
  static FitRouteFinder of(FitFile file, DefinitionFiles files) {
    FitPlane plane =
        file.sourcePlane() == null ? null : plane(file.sourcePlane(), "source_plane", files);

    return new FitRouteFinder(
        crs(file.sourceCrs(), "source_crs", files),
        crs(file.targetCrs(), "target_crs", files),
        plane == null || file.targetPlane() == null
            ? Helmert.positionVector(file.values(FitFile.HELMERT))
            : new PlaneShift(
                plane, map(file), plane(file.targetPlane(), "target_plane", files), false),
        plane,
        plane == null ? null : new Coverage(file.hull(), file.margin()),
        file.heights(),
        file.model().label(),
        file.crossValidatedRms());
  }

  @Override
  public String accuracy() {
    return "a fitted " + model + ", accuracy " + (crossValidatedRms == null ? "unknown" : rms());
  }

  private String rms() {
    return crossValidatedRms == null
        ? "unknown (the fit was not cross-validated)"
        : Numbers.fixed(crossValidatedRms, 3) + " m (cross-validated RMS)";
  }

  private static PlaneMap map(FitFile file) {
    double[] p = file.values(FitFile.AFFINE);
    Affine trend = new Affine(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]);
    if (!(trend.determinant() > 0 && Double.isFinite(trend.determinant()))) {
      throw FitFile.damaged("parameters");
    }
    return new PlaneMap(trend, file.vertices(), file.triangles());
  }

  private static FitPlane plane(String definition, String field, DefinitionFiles files) {
    if (crs(definition, field, files) instanceof ProjectedCrs plane) {
      return FitPlanes.of(plane);
    }
    throw FitFile.damaged(field);
  }

  private static ReferenceSystem crs(String definition, String field, DefinitionFiles files) {
    try {
      return CrsParser.parse(definition, files);
    } catch (DefinitionException e) {
      // The parser's own message would show the definition.
      throw new DefinitionException(
          "The fit file's '"
              + field
              + "' is no CRS, or names a file that is not here. Try it with the explain command.");
    }
  }

  @Override
  public Route route(ReferenceSystem from, ReferenceSystem to, boolean inverted) {
    int forward = fit(source, from) * fit(target, to);
    int backward = fit(target, from) * fit(source, to);
    boolean reversed = inverted || backward > forward;
    if ((reversed ? backward : forward) == 0) {
      throw new DefinitionException(
          forward > 0
              ? "It runs from %s to %s as it is. Leave out inverse:."
                  .formatted(from.spelling(), to.spelling())
              : "It was fitted from %s to %s, but %s is on %s and %s on %s."
                  .formatted(
                      nameOf(source.datum()),
                      nameOf(target.datum()),
                      from.spelling(),
                      from.datum().name(),
                      to.spelling(),
                      to.datum().name()));
    }
    Leg leg = new Leg(shift, source.datum().ellipsoid(), target.datum().ellipsoid());
    return new Route(
        List.of(reversed ? leg.inverse() : leg),
        (reversed ? "the inverse of " : "") + accuracy(),
        rms(),
        Area.UNRESTRICTED,
        plane == null || coverage == null ? null : new FittedArea(plane, coverage, reversed),
        !heights,
        null);
  }

  /**
   * 0 on another datum. The fit's own plane counts more, which settles the way within one datum.
   */
  private static int fit(ReferenceSystem fitted, ReferenceSystem given) {
    if (!fitted.datum().isSharedWith(given.datum())) {
      return fitted.datum().agreesWith(given.datum()) ? 1 : 0;
    }
    return given.reads(fitted) ? 3 : 2;
  }

  private static String nameOf(Datum datum) {
    return datum.isNamed() ? datum.name() : "a bare ellipsoid";
  }
}
