package io.zoneshift.crs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.Crs;
import io.zoneshift.Transform;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.conversion.ProjectionMethod;
import io.zoneshift.exact.Chains;
import io.zoneshift.geodesy.TransverseMercator;
import io.zoneshift.testing.Reference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class EpsgTableTest {
  // ProjectionsTest has EPSG's own examples for these. PROJ leaves out the turn of Belgium's
  // method.
  private static final Set<Integer> UNLIKE_PROJ = Set.of(31300);
  private static final Set<ProjectionMethod> NOT_IN_PROJ =
      Set.of(ProjectionMethod.LAMBERT_WEST, ProjectionMethod.POLAR_C);

  @Test
  void everyProjectedCodeAgreesWithProjBothWays() {
    Map<Integer, List<Reference.Line>> byCode =
        Reference.table("epsg-codes.csv").stream()
            .collect(Collectors.groupingBy(line -> (int) line.number("projected")));
    List<ProjectedCrs> unknownToProj = new ArrayList<>();
    for (int code : EpsgTable.codes().filter(code -> !UNLIKE_PROJ.contains(code)).toArray()) {
      if (EpsgTable.crs(code) instanceof ProjectedCrs crs) {
        if (byCode.containsKey(code)) {
          byCode.get(code).forEach(line -> compare(crs, line));
        } else {
          unknownToProj.add(crs);
        }
      }
    }
    assertThat(unknownToProj)
        .allMatch(
            crs ->
                crs.name().endsWith("(deprecated)")
                    || NOT_IN_PROJ.contains(crs.plane().conversion().method()));
  }

  private static void compare(ProjectedCrs crs, Reference.Line line) {
    double[] lonLat = {line.number("lon"), line.number("lat"), 0};
    double[] plane = {line.number("easting"), line.number("northing"), 0};
    double[] forward = lonLat.clone();
    double[] inverse = plane.clone();
    ReferenceSystem base = EpsgTable.crs((int) line.number("geographic"));
    Chains.between(base, crs, false).apply(forward);
    Chains.between(crs, base, false).apply(inverse);
    double tolerance = crs.projection() instanceof TransverseMercator ? 1e-6 : 1e-3;
    assertThat(Reference.distance(plane, forward, false)).as("%s", line).isLessThan(tolerance);
    // On the plane, where the table is rounded: two deprecated codes have a scale of 1e-6.
    double scale =
        crs.projection() instanceof TransverseMercator mercator ? mercator.centralScale() : 1;
    assertThat(scale * Reference.distance(lonLat, inverse, true))
        .as("%s", line)
        .isLessThan(tolerance);
    if (!crs.name().endsWith("(deprecated)")) {
      assertThat(Chains.toDegrees(crs, true).apply(plane))
          .as("%s", line)
          .isIn(StatusCode.OK, StatusCode.WRONG_ZONE);
    }
  }

  @Test
  void aPrimeMeridianAndGradsAreHonoured() {
    // Paris is 2.5969213 grads east of Greenwich.
    double[] point = {1, 50};
    Transform.between(Crs.parse("EPSG:4807"), Crs.parse("EPSG:4275"), Map.of("via", "none"))
        .apply(point);
    assertThat(point).containsExactly(new double[] {3.23722917, 45}, within(1e-12));
  }

  @Test
  void theTermsOfUseAndTheVersionAreShipped() {
    assertThat(EpsgTable.class.getResource("EPSG-TERMS-OF-USE.txt")).isNotNull();
    assertThat(EpsgTable.version()).matches("v\\d+\\.\\d+ \\(\\d{4}-\\d\\d-\\d\\d\\)");
  }
}
