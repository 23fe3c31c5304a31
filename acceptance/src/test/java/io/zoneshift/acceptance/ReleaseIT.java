package io.zoneshift.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Child;
import io.zoneshift.testing.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.zip.ZipEntry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The last commit as its users get it: a clone, an archive and Maven artifacts. */
class ReleaseIT {
  private static final String CONVERT =
      " convert --input 'a clone/data-samples/sk42-gauss-krueger.csv' --from sk42/gk6 --to sk42/gk3 --output ";

  @TempDir Path folder;

  private Outcome shell(String script) throws Exception {
    return Child.run(
        folder,
        Map.of("ROOT", Checkout.root().toString(), "JAVA_TOOL_OPTIONS", "-XX:TieredStopAtLevel=1"),
        List.of("bash", "-ec", script));
  }

  @Test
  void aCloneAndItsArchiveRunFromElsewhereAndItsArtifactsServeAnotherProject() throws Exception {
    shell("git clone --quiet \"file://$ROOT\" 'a clone'").succeeds();
    shell("'a clone/zoneshift'" + CONVERT + "'by clone'").succeeds("Converted 20 rows");
    shell("'a clone/release'").succeeds("target/zoneshift-0.2.0.tar.gz");
    shell(
            "mkdir 'an archive'; tar -xzf 'a clone'/target/*.tar.gz -C 'an archive' --strip-components 1; rm -r 'a clone/jobs'")
        .succeeds();
    shell("'an archive/zoneshift'" + CONVERT + "'by archive'").succeeds("Converted 20 rows");

    for (String module : List.of("kernel", "udf")) {
      for (String part : List.of("sources", "javadoc")) {
        assertThat(
                Files.size(
                    folder.resolve(
                        "a clone/%s/target/zoneshift-%s-0.2.0-%s.jar"
                            .formatted(module, module, part))))
            .isPositive();
      }
    }
    shell(
            """
            cp -R 'a clone/acceptance/consumer' .
            cd consumer
            mvn -B -q compile dependency:build-classpath -Dmdep.outputFile=classpath
            java '@../an archive/lib/spark-jvm.options' -cp "target/classes:$(<classpath)" example.Consumer
            """)
        .succeeds("kernel OK 7247929.587", "functions 7247929.587");
  }

  @Test
  void theJarCarriesItsLicencesAndNoClassThatCouldClash() throws Exception {
    try (JarFile jar = new JarFile(Distribution.JAR.toFile())) {
      List<String> names = jar.stream().map(ZipEntry::getName).toList();
      assertThat(names)
          .contains(
              "META-INF/LICENSE",
              "META-INF/NOTICE",
              "META-INF/licenses/MIT.txt",
              "META-INF/licenses/BSD-3-Clause.txt",
              "io/zoneshift/crs/EPSG-TERMS-OF-USE.txt");
      assertThat(names)
          .filteredOn(name -> name.endsWith(".class"))
          // SQLite's native code finds its classes by name, so they alone can't be moved.
          .allMatch(name -> name.startsWith("io/zoneshift/") || name.startsWith("org/sqlite/"));
    }
  }

  @Test
  void theJarRunsBesideSedonaInOneSession() throws Exception {
    shell(
            """
            for peer in org.apache.sedona:sedona-spark-shaded-3.5_2.12:1.8.0 org.datasyslab:geotools-wrapper:1.8.0-33.1; do
              mvn -B -q -N -f "$ROOT/pom.xml" dependency:copy "-Dartifact=$peer" "-DoutputDirectory=$PWD/peers"
            done
            export SCARF_NO_ANALYTICS=true DO_NOT_TRACK=true ZONESHIFT_CLASSPATH='peers/*'
            "$ROOT/zoneshift" sql --format csv --conf spark.sql.extensions=org.apache.sedona.sql.SedonaSqlExtensions "
              SELECT round(ST_X(ST_GeomFromWKB(zs_transform_geometry(ST_AsBinary(ST_Point(10, 52)), 4258, 3035)))) AS ours,
                round(ST_X(ST_Transform(ST_Point(10, 52), 'EPSG:4258', 'EPSG:3035'))) AS sedonas"
            """)
        .succeeds("4321000", ",4321000");
  }
}
