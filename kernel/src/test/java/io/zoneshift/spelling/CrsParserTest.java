package io.zoneshift.spelling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.zoneshift.Crs;
import io.zoneshift.Transform;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.CharRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CrsParserTest {
  /** Expected values are from PROJ 9.9's cs2cs. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          +proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 | +ellps=airy | -1.5 | 52.25 | 434130.3419470 | 261475.3680606
          +proj=utm +zone=56 +south +no_defs +type=crs | +ellps=GRS80 | 151.2 | -33.87 | 333510.6500799 | 6250800.2412871
          +proj=tmerc +lon_0=29 +axis=wsu | +datum=WGS84 | 28.1 | -26.2 | 89955.0932400 | 2899304.4213947
          +proj=tmerc +lat_0=31 +lon_0=-110d10' +k_0=0.9999 +x_0=213360 +units=us-ft | +ellps=clrk66 | -110.9 | 32.2 | 473163.3530302 | 437249.3836066
          +proj=tmerc +lon_0=114 +x_0=500000 | +a=6378237 +rf=298.257222101 | 114.3 | 30.5 | 528800.1940170 | 3375632.9244535
          +proj=tmerc +lon_0=31 +pm=ferro +y_0=-5000000 | +ellps=bessel | 13.05 | 47.8 | -21222.8560224 | 295688.9308392
          +PROJ=TMERC +LON_0 = 10E | +R=6371000 | 12 | 50 | 142944.3956194 | 5561657.8529554
          """)
  void projStringsMeanWhatTheyMeanToProj(
      String projection, String earth, double lon, double lat, double east, double north) {
    double[] point = {lon, lat};
    Transform.between("+proj=longlat " + earth, projection + " " + earth).apply(point);
    assertThat(point).containsExactly(new double[] {east, north}, within(1e-6));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          EPSG:99999                                          | EPSG:99999 is not a CRS
          EPSG:22300 | Tunisia Mining Grid
          EPSG:4979+5705 | must be 2D
          EPSG:5703 | vertical
          ``                                                  | Unknown CRS
          gauss                                               | 'gauss'
          sk43/gk6/7                                          | Unknown datum 'sk43'
          EPSG:28406/lonlat                                   | geographic CRS
          sk42/gk6/61                                         | from 1 to 60
          sk42/gk3/0                                          | from 1 to 120
          sk42/gk6/noprefix                                   | gk3/ZONE/noprefix
          wgs84/utm/36                                        | with n or s
          PROJCS["a/b"]                                       | WKT
          +proj=lcc +ellps=GRS80                              | +proj=lcc
          +proj=utm +zone=36                                  | no ellipsoid
          +proj=utm +ellps=GRS80                              | +zone
          +proj=utm +zone=36 +south=no +ellps=GRS80           | takes no value
          +proj=utm +zone=36 +ellps=GRS80 +lon_0=3            | +lon_0
          +proj=tmerc +ellps=krass +towgs84=1,2 | 3 or 7
          +proj=tmerc +ellps=krass +nadgrids=a.gsb | can't name a file
          +proj=lcc +lat_1=5 +lat_2=9 +ellps=krass +approx    | +approx
          +proj=tmerc +ellps=krass +k=1 +k=2                  | twice
          +proj=tmerc +ellps=krass +k=1 +k_0=1                | only one
          +proj=tmerc +ellps=krass +k=0                       | above 0
          +proj=tmerc +ellps=krass +lon_0=33,5                | not a number
          +proj=tmerc +ellps=krass +lat_0=91                  | beyond 90
          +proj=tmerc +ellps=krass +axis=wsu +x_0=5           | +axis=wsu
          +proj=tmerc +ellps=krass +datum=WGS84               | not that of the +datum
          +proj=tmerc +rf=298.3                               | no ellipsoid
          +proj=tmerc +a=6378245 +rf=29.83                    | flattening
          +proj=longlat +ellps=krass +units=m                 | +units
          @some.prj                                           | can't name a file
          """)
  void aWrongSpellingIsNamed(String spelling, String message) {
    assertThatThrownBy(() -> CrsParser.parse(spelling))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "EPSG:28407, sk42/gk6, true",
    "sk42/gk6, sk42/gk6/7, true",
    "+proj=longlat +ellps=krass, EPSG:4284, true",
    "sk42/gk6, sk42/gk3, false",
    "EPSG:28406, EPSG:28407, false",
    "sk95/gk6, sk42/gk6, false",
    "sk42/lonlat, sk42/gk6, false"
  })
  void aSystemReadsWhatItsEqualsAndItsZonesWrote(String reader, String written, boolean reads) {
    assertThat(CrsParser.parse(reader).reads(CrsParser.parse(written))).isEqualTo(reads);
  }

  @Test
  void letterCaseDoesNotMatter() {
    assertThat(CrsParser.parse(" SK42/GK6/7/NoPrefix "))
        .isEqualTo(CrsParser.parse("sk42/gk6/7/noprefix"));
    assertThat(CrsParser.parse("epsg:28406")).isEqualTo(CrsParser.parse("28406"));
    assertThat(CrsParser.parse("epsg:4284/GK6").datum())
        .isEqualTo(CrsParser.parse("28406").datum());
  }

  @Test
  void aFileHoldsAnySpelling(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a b.txt"), "\uFEFFsk42/gk6/7\r\n");
    assertThat(CrsParser.parse("@" + file, DefinitionFiles.LOCAL).name()).endsWith("zone 7");
    assertThatThrownBy(() -> Crs.parse("@" + folder.resolve("absent")))
        .hasMessageContaining("absent: no such file");
    assertThatThrownBy(() -> Crs.parse("@" + folder)).hasMessageContaining("can't be read");
  }

  @Property(seed = "3", tries = 3000)
  void damagedSpellingsGiveAMessageOrACrs(
      @ForAll @IntRange(max = 2) int which,
      @ForAll @IntRange(max = 80) int at,
      @ForAll @CharRange(from = ' ', to = '~') char typed) {
    String spelling =
        List.of(
                "EPSG:4284/gk3/39/noprefix",
                "wgs84/utm/36n",
                "+proj=tmerc +lon_0=33d5' +x_0=6.5e6 +a=6378245 +rf=298.3")
            .get(which);
    StringBuilder damaged = new StringBuilder(spelling);
    damaged.setCharAt(at % spelling.length(), typed);
    try {
      assertThat(CrsParser.parse(damaged.toString()).fields()).hasSize(2);
    } catch (DefinitionException e) {
      assertThat(e.getMessage()).isNotBlank();
    }
  }
}
