package io.zoneshift.surveying;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.Status;
import io.zoneshift.Transform;
import io.zoneshift.testing.Reference;
import org.junit.jupiter.api.Test;

class CoursebookTest {
  private static final double MERIDIAN = 33;
  private static final double FALSE_EASTING = 6_500_000;

  @Test
  void theShortSeriesAgreeWithinAZone() {
    Transform forward = Transform.between("sk42/lonlat", "sk42/gk6/6");
    Transform inverse = Transform.between("sk42/gk6/6", "sk42/lonlat");
    for (double lat = 40; lat <= 70; lat += 2.5) {
      for (double lon = -3.5; lon <= 3.5; lon += 0.5) {
        double[] point = {MERIDIAN + lon, lat};
        assertThat(forward.apply(point)).isEqualTo(Status.OK);
        double[] natural = {point[0] - FALSE_EASTING, point[1]};
        assertThat(Reference.distance(natural, Coursebook.project(lon, lat), false))
            .isLessThan(5e-4);

        assertThat(inverse.apply(point)).isEqualTo(Status.OK);
        point[0] -= MERIDIAN;
        // The inverse series leaves out a term in y⁷, which is a millimetre at 3.5°.
        if (Math.abs(lon) <= 3) {
          assertThat(Reference.distance(point, Coursebook.unproject(natural[0], natural[1]), true))
              .isLessThan(5e-4);
        }
        // The rounded coefficients are this far from PROJ too.
        assertThat(
                Reference.distance(
                    point, Coursebook.unprojectByTable(natural[0], natural[1]), true))
            .isLessThan(5e-3);
      }
    }
  }
}
