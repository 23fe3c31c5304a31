package io.zoneshift.via;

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
import java.util.List;

/** Makes a link of the result of {@code fit}. */
final class FitLink {
  private FitLink() {}

  static Link of(FitFile file, DefinitionFiles files) {
    FitPlane plane =
        file.sourcePlane() == null ? null : plane(file.sourcePlane(), "source_plane", files);
    ReferenceSystem source = crs(file.sourceCrs(), "source_crs", files);
    ReferenceSystem target = crs(file.targetCrs(), "target_crs", files);
    Shift shift =
        plane == null || file.targetPlane() == null
            ? Helmert.positionVector(file.values(FitFile.HELMERT))
            : new PlaneShift(
                plane, map(file), plane(file.targetPlane(), "target_plane", files), false);
    Double rms = file.crossValidatedRms();
    Accuracy accuracy =
        rms == null
            ? Accuracy.unknown("the fit was not cross-validated")
            : new Accuracy(Math.rint(rms * 1000) / 1000, "cross-validated RMS");
    return new Link(
        Side.exactly(source),
        Side.exactly(target),
        List.of(new Leg(shift, source.datum().ellipsoid(), target.datum().ellipsoid())),
        file.heights() ? Link.Effect.IN_SPACE : Link.Effect.POSITION,
        new Link.Facts(
            "the fit",
            "a fitted " + file.model().label() + ", accuracy " + accuracy,
            accuracy,
            Area.UNRESTRICTED),
        plane == null
            ? null
            : new FittedArea(plane, new Coverage(file.hull(), file.margin()), false),
        false);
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
}
