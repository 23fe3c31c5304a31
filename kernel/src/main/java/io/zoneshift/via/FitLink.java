package io.zoneshift.via;

import static java.util.Objects.requireNonNull;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.geodesy.Area;
import io.zoneshift.shift.Affine;
import io.zoneshift.shift.Coverage;
import io.zoneshift.shift.FitPlane;
import io.zoneshift.shift.HeightSurface;
import io.zoneshift.shift.Helmert;
import io.zoneshift.shift.PlaneMap;
import io.zoneshift.shift.PlaneShift;
import io.zoneshift.shift.Shift;
import io.zoneshift.spelling.CrsParser;
import java.util.List;
import java.util.stream.Stream;

/** Makes a link of the result of {@code fit}. */
final class FitLink {
  private FitLink() {}

  /** The links that a fit may mean; only one of heights can have several. */
  static List<Link> of(FitFile file, DefinitionFiles files) {
    ReferenceSystem source = crs(file.sourceCrs(), "source_crs", files);
    ReferenceSystem target = crs(file.targetCrs(), "target_crs", files);
    FitPlane plane =
        file.sourcePlane() == null
            ? null
            : plane(file.sourcePlane(), "source_plane", source, files);
    FittedArea area =
        plane == null
            ? null
            : new FittedArea(plane, new Coverage(file.hull(), file.margin()), false);
    if (file.model() == FitModel.HEIGHT) {
      return ofHeights(file, source, target, requireNonNull(area));
    }
    Shift shift;
    if (plane != null && file.targetPlane() != null) {
      shift =
          new PlaneShift(
              plane, map(file), plane(file.targetPlane(), "target_plane", target, files), false);
    } else if (source.datum().isLocal() || target.datum().isLocal()) {
      throw FitFile.damaged("model");
    } else {
      shift = Helmert.positionVector(file.values(FitFile.HELMERT));
    }
    return List.of(
        new Link(
            Side.exactly(source),
            Side.exactly(target),
            List.of(new Leg(shift, source.datum().ellipsoid(), target.datum().ellipsoid())),
            file.heights() ? Link.Effect.IN_SPACE : Link.Effect.POSITION,
            facts(file),
            area,
            false));
  }

  /**
   * The surface lies on the source's datum, whichever way it is used. The heights of a 2D side are
   * those that the same spelling gives; beside levelled ones they may also be declared ellipsoidal.
   */
  private static List<Link> ofHeights(
      FitFile file, ReferenceSystem source, ReferenceSystem target, FittedArea area) {
    double[] p = file.values(FitFile.HEIGHT);
    List<Leg> legs = List.of(Leg.of(new HeightSurface(area.plane(), p[0], p[1], p[2], p[3], p[4])));
    Side end = Side.exactly(target.datum().agreesWith(source.datum()) ? target : source);
    boolean spatial = source.isThreeDimensional() || target.isThreeDimensional();
    boolean levelled = source.datum().heights() != null || target.datum().heights() != null;
    return Stream.of(spatial, spatial || levelled)
        .map(
            ellipsoidal ->
                new Link(
                    Side.exactly(source).with(HeightReference.of(source, ellipsoidal)),
                    end.with(HeightReference.of(target, ellipsoidal)),
                    legs,
                    Link.Effect.HEIGHT,
                    facts(file),
                    area,
                    false))
        .distinct()
        .toList();
  }

  private static Link.Facts facts(FitFile file) {
    Double rms = file.crossValidatedRms();
    Accuracy accuracy =
        rms == null
            ? Accuracy.unknown("the fit was not cross-validated")
            : new Accuracy(Math.rint(rms * 1000) / 1000, "cross-validated RMS");
    String model = file.model() == FitModel.HEIGHT ? "surface of heights" : file.model().label();
    return new Link.Facts(
        "the fit", "a fitted " + model + ", accuracy " + accuracy, accuracy, Area.UNRESTRICTED);
  }

  private static PlaneMap map(FitFile file) {
    double[] p = file.values(FitFile.AFFINE);
    Affine trend = new Affine(p[0], p[1], p[2], p[3], p[4], p[5], p[6], p[7]);
    if (!(trend.determinant() > 0 && Double.isFinite(trend.determinant()))) {
      throw FitFile.damaged("parameters");
    }
    return new PlaneMap(trend, file.vertices(), file.triangles());
  }

  private static FitPlane plane(
      String definition, String field, ReferenceSystem side, DefinitionFiles files) {
    return FitPlanes.of(crs(definition, field, files))
        .filter(plane -> plane.isLocal() == side.datum().isLocal())
        .orElseThrow(() -> FitFile.damaged(field));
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
