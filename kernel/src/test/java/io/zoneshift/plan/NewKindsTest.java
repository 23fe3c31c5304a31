package io.zoneshift.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.chain.ChainBuilder;
import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.crs.Datum;
import io.zoneshift.crs.Metric;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.exact.Chains;
import io.zoneshift.geodesy.Area;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.shift.Shift;
import io.zoneshift.spelling.CrsParser;
import org.junit.jupiter.api.Test;

/** Shows that a new kind of CRS or of shift needs nothing but its own class. */
class NewKindsTest {
  private static final ReferenceSystem WGS84 = CrsParser.parse("EPSG:4326");

  private record Rescale(double factor) implements Step {
    @Override
    public byte apply(double[] point) {
      point[0] *= factor;
      point[1] *= factor;
      return StatusCode.OK;
    }

    @Override
    public String describe() {
      return "multiply by " + factor;
    }
  }

  /** Has 100,000 units to a degree. */
  private record SquareCrs(String spelling, Datum datum, Area area) implements ReferenceSystem {
    @Override
    public String name() {
      return "squares";
    }

    @Override
    public Metric metric() {
      return new Metric(false, 1);
    }

    @Override
    public SquareCrs as(String newSpelling, Datum newDatum, Area newArea) {
      return new SquareCrs(newSpelling, newDatum, newArea);
    }

    @Override
    public void addStepsToDegrees(ChainBuilder chain) {
      chain.add(new Rescale(1e-5));
    }

    @Override
    public void addStepsFromDegrees(ChainBuilder chain) {
      chain.add(new Rescale(1e5));
    }
  }

  private record Stretch(double factor) implements Shift {
    @Override
    public Stretch inverse() {
      return new Stretch(1 / factor);
    }

    @Override
    public void addSteps(ChainBuilder chain, Ellipsoid from, Ellipsoid to) {
      chain.add(new Rescale(factor));
    }
  }

  private static double[] convert(ReferenceSystem from, ReferenceSystem to, double... point) {
    Plan plan = Plan.of(new Request(from, to, Options.DEFAULTS));
    assertThat(plan.transform().apply(point)).isEqualTo(StatusCode.OK);
    return point;
  }

  @Test
  void aNewKindOfCrsConvertsBothWays() {
    ReferenceSystem squares = new SquareCrs("squares", WGS84.datum(), Area.UNRESTRICTED);
    assertThat(convert(WGS84, squares, 30, 50)).containsExactly(3e6, 5e6);
    assertThat(convert(squares, WGS84, 3e6, 5e6))
        .containsExactly(new double[] {30, 50}, within(1e-12));
  }

  @Test
  void aNewKindOfShiftConvertsBothWays() {
    ReferenceSystem shifted =
        WGS84.as("stretched", WGS84.datum().carrying(new Stretch(2)), WGS84.area());
    assertThat(convert(shifted, WGS84, 10, 20)).containsExactly(20, 40);
    assertThat(convert(WGS84, shifted, 20, 40)).containsExactly(10, 20);
  }

  @Test
  void theStepsOfANewKindAreConcealedIfItCameFromAFile() {
    ReferenceSystem secret = new SquareCrs("@city.prj", WGS84.datum(), Area.UNRESTRICTED);
    assertThat(Chains.toDegrees(secret, true).describe())
        .containsExactly("as @city.prj defines; not shown");
  }
}
