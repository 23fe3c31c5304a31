package io.zoneshift.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.Geocentric;
import io.zoneshift.plan.Plan;
import io.zoneshift.plan.Request;
import io.zoneshift.testing.Reference;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class StateTransformTest {
  private static StateTransform at(
      String from, String to, AttitudeConvention convention, double... point) {
    Plan plan = Plan.of(Request.parse(from, to, Map.of(), DefinitionFiles.FORBIDDEN));
    double[] image = point.clone();
    assertThat(plan.transform().apply(image)).isZero();
    return new StateTransform(plan, convention, point, image);
  }

  private static double[] three(Reference.Line line, String... columns) {
    return Stream.of(columns).mapToDouble(line::number).toArray();
  }

  @Test
  void localStatesAgreeWithSciPysGeocentricOnes() {
    for (Reference.Line line : Reference.table("attitudes.csv")) {
      String frame = "wgs84/ned/%s,%s,0".formatted(line.text("lon"), line.text("lat"));
      double[] place = {line.number("lon"), line.number("lat"), 0};
      double[] local = three(line, "heading", "pitch", "roll");
      double[] velocity = three(line, "vx", "vy", "vz");
      double[] dis = three(line, "psi", "theta", "phi");
      StateTransform out = at(frame, "wgs84/ecef", AttitudeConvention.USUAL, 10, 20, 30);
      assertThat(out.velocity(three(line, "v_north", "v_east", "v_down")))
          .containsExactly(velocity, within(1e-7));
      assertThat(out.attitude(local)).containsExactly(dis, within(1e-7));
      new Geocentric(Ellipsoid.ofInverseFlattening(6378137, 298.257223563)).fromGeodetic(place);
      StateTransform back = at("wgs84/ecef", "wgs84/lonlat", AttitudeConvention.USUAL, place);
      assertThat(back.velocity(velocity))
          .containsExactly(
              new double[] {line.number("v_east"), line.number("v_north"), -line.number("v_down")},
              within(1e-7));
      assertThat(back.attitude(dis)).containsExactly(local, within(1e-7));
    }
  }

  @Test
  void aPlaneCountsFromGridNorth() {
    // PROJ's convergence at 36°E, 50°N in zone 6 is 2.299008°.
    StateTransform state = at("sk42/lonlat", "sk42/gk6/6", AttitudeConvention.USUAL, 36, 50, 0);
    assertThat(state.attitude(new double[] {0, 10, 20}))
        .containsExactly(new double[] {360 - 2.299008, 10, 20}, within(1e-5));
    assertThat(state.velocity(new double[] {0, 1, 0})[0])
        .isCloseTo(-Math.sin(Math.toRadians(2.299008)), within(1e-6));
  }

  @Test
  void anUprightBodyInEnuFacesEastAtZero() {
    AttitudeConvention upright =
        AttitudeConvention.parse(
            Map.of("attitude-frame", "enu", "rotation-order", "yzx", "body", "fru"));
    // At 0°, 0° east is +y and up is +x: forward along y, and down along -x.
    assertThat(at("wgs84/lonlat", "wgs84/ecef", upright, 0, 0, 0).attitude(new double[3]))
        .containsExactly(new double[] {90, 0, -90}, within(1e-12));
  }

  @ParameterizedTest
  @EnumSource(AttitudeConvention.RotationOrder.class)
  void everyOrderGivesItsAnglesBackAndKeepsTheRotationAtGimbalLock(
      AttitudeConvention.RotationOrder order) {
    AttitudeConvention convention =
        new AttitudeConvention(
            AttitudeConvention.LevelFrame.ENU, order, AttitudeConvention.Body.FRU);
    assertThat(convention.angles(convention.rotation(new double[] {-130, 40, 170})))
        .containsExactly(new double[] {-130, 40, 170}, within(1e-12));
    for (double middle : new double[] {90, -90, 90 - 1e-10}) {
      Rotation given = convention.rotation(new double[] {30, middle, 50});
      double[] angles = convention.angles(given);
      assertThat(angles[2] == 0).isEqualTo(Math.abs(middle) == 90);
      assertThat(convention.rotation(angles).apply(new double[] {1, 2, 3}))
          .containsExactly(given.apply(new double[] {1, 2, 3}), within(1e-12));
    }
  }
}
