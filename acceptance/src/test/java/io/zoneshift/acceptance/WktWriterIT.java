package io.zoneshift.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.conversion.ParameterRole;
import io.zoneshift.crs.EpsgTable;
import io.zoneshift.crs.EsriNames;
import io.zoneshift.crs.ProjectedCrs;
import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.spelling.CrsParser;
import io.zoneshift.spelling.WktWriter;
import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Child;
import io.zoneshift.testing.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** PROJ reads the WKT that we write as the same system, to 1 mm, and so do we. */
class WktWriterIT {
  // With -Dwkt.every=1 every code is tried, in some minutes.
  private static final int EVERY = Integer.getInteger("wkt.every", 200);
  private static final Map<String, Function<ReferenceSystem, Optional<String>>> DIALECTS =
      Map.of("esri", WktWriter::esri, "ogc", WktWriter::ogc, "iso", WktWriter::iso);
  private static final List<String> WITHOUT_CODES =
      List.of(
          "+proj=tmerc +lon_0=15.1 +lat_0=45.5 +k=1.0001 +x_0=1000 +y_0=-20 +ellps=krass +towgs84=23.57,-140.95,-79.8,0,0.35,0.79,-0.22",
          "+proj=tmerc +lon_0=32 +ellps=bessel +pm=ferro +units=us-ft",
          "+proj=tmerc +lon_0=15 +ellps=GRS80 +axis=wsu",
          "+proj=lcc +lat_1=45 +lat_0=45 +lon_0=15 +k_0=0.999 +datum=WGS84 +to_meter=0.7",
          "+proj=merc +lon_0=10 +k=0.99 +ellps=intl",
          "+proj=stere +lat_0=46 +lon_0=15 +k=0.999 +ellps=GRS80",
          "+proj=stere +lat_0=90 +lat_ts=60 +lon_0=15 +ellps=GRS80",
          "+proj=ortho +lat_0=46 +lon_0=15 +ellps=GRS80",
          "+proj=eqc +lat_ts=30 +lon_0=15 +R=6371000",
          "+proj=omerc +lat_0=46 +lonc=15 +alpha=40 +gamma=10 +ellps=GRS80",
          "+proj=longlat +ellps=krass +towgs84=1,2,3",
          "+proj=geocent +ellps=krass",
          "EPSG:28406+5705",
          "EPSG:4326+5715",
          "LOCAL_CS[\"Old town\",UNIT[\"foot\",0.3048],AXIS[\"Easting\",EAST],AXIS[\"Northing\",NORTH]]");

  @TempDir Path folder;

  @Test
  void eachDialectSaysTheSameSystem() throws Exception {
    List<String> lines = new ArrayList<>();
    for (String definition : Stream.concat(sample(), WITHOUT_CODES.stream()).toList()) {
      ReferenceSystem crs = CrsParser.parse(definition);
      assertThat(WktWriter.iso(crs)).as(definition).isPresent();
      DIALECTS.forEach(
          (dialect, writer) ->
              writer
                  .apply(crs)
                  .ifPresent(
                      text -> {
                        lines.add(String.join("\t", definition, dialect, text));
                        assertIsReadBack(crs, text);
                      }));
    }
    assertThat(lines).hasSizeGreaterThan(300);
    Files.write(folder.resolve("texts.tsv"), lines);
    Outcome outcome =
        Child.run(
            folder,
            Map.of("PROJ_NETWORK", "OFF"),
            List.of(
                Distribution.of("PROJ_PREFIX").prefix().resolve("bin/python").toString(),
                "-B",
                Checkout.root().resolve("acceptance/wkt_check.py").toString(),
                "texts.tsv"));
    outcome.succeeds();
    assertThat(outcome.out().lines().filter(line -> !hasNoNameInProj(line))).isEmpty();
  }

  /** PROJ computes these rightly, but WKT 1 gives their methods or datums the names of others. */
  private static boolean hasNoNameInProj(String fault) {
    if (!fault.matches("EPSG:\\d+ as (esri|ogc): is not identified")) {
      return false;
    }
    ReferenceSystem crs = CrsParser.parse(fault.substring(0, fault.indexOf(' ')));
    String method =
        crs instanceof ProjectedCrs projected
            ? Objects.requireNonNull(projected.plane()).conversion().method().epsgName()
            : "";
    return method.matches(".*(South Orientated|variant C|Modified|Spherical).*")
        || (fault.contains("esri") && EsriNames.asKnown(crs.datum()).code() != crs.datum().code());
  }

  private static void assertIsReadBack(ReferenceSystem crs, String text) {
    ReferenceSystem read = CrsParser.parse(text);
    assertThat(read.datum().agreesWith(crs.datum())).as(text).isTrue();
    assertThat(read.datum().heights()).as(text).isEqualTo(crs.datum().heights());
    assertThat(read.isThreeDimensional()).as(text).isEqualTo(crs.isThreeDimensional());
    if (crs instanceof ProjectedCrs given) {
      assertThat(onPlane((ProjectedCrs) read, given))
          .as(text)
          .containsExactly(onPlane(given, given), within(1e-4));
    } else {
      assertThat(read.reads(crs)).as(text).isTrue();
    }
  }

  /** The coordinates of a place near the origin of the system that was meant. */
  private static double[] onPlane(ProjectedCrs crs, ProjectedCrs meant) {
    Map<ParameterRole, Double> origin = Objects.requireNonNull(meant.plane()).conversion().values();
    double latitude =
        origin.getOrDefault(
            ParameterRole.PARALLEL, origin.getOrDefault(ParameterRole.LATITUDE, 0.0));
    double[] point = {
      origin.getOrDefault(ParameterRole.MERIDIAN, 0.0) + meant.datum().primeMeridian() + 0.5,
      0.99 * latitude + 0.1
    };
    assertThat(crs.projection().forward(point)).as(meant.spelling()).isTrue();
    crs.axes().fromMetres(point);
    return point;
  }

  /** The first current code of each method, unit, meridian and order of axes, and some more. */
  private static Stream<String> sample() {
    Set<List<Object>> kinds = new HashSet<>();
    return EpsgTable.entries()
        .map(EpsgTable.Entry::code)
        .filter(EpsgTable::isCurrent)
        .filter(code -> kinds.add(kindOf(code)) || code % EVERY == 0)
        .map(code -> "EPSG:" + code);
  }

  private static List<Object> kindOf(int code) {
    ReferenceSystem crs = EpsgTable.crs(code);
    return List.of(
        crs instanceof ProjectedCrs plane
            ? Objects.requireNonNull(plane.plane()).conversion().method()
            : crs.getClass(),
        crs.metric(),
        crs.isThreeDimensional(),
        crs.datum().heights() == null,
        crs.datum().primeMeridian(),
        EpsgTable.isNorthFirst(code));
  }
}
