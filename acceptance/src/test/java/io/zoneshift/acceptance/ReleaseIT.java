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
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The last commit as its users get it: a clone, an archive, Maven artifacts and Python's package.
 */
class ReleaseIT {
  private static final String CONVERT =
      " convert --input 'a clone/data-samples/sk42-gauss-krueger.csv' --from sk42/gk6 --to sk42/gk3 --output ";

  private static final String QUERY =
      """
      import zoneshift
      spark = zoneshift.session()
      point = zoneshift.functions.zs_transform(6684481.472, 5463809.24, 28406, 28407)
      print("Spark", spark.version, round(spark.range(1).select(point).first()[0].easting, 3))
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void cloneAndRelease() throws Exception {
    shell("git clone --quiet \"file://$ROOT\" 'a clone'").succeeds();
    shell("'a clone/zoneshift'" + CONVERT + "'by clone'").succeeds("Converted 20 rows");
    shell("'a clone/release'").succeeds("target/zoneshift-0.2.0.tar.gz");
    // What was released must not lean on the clone's jar.
    shell("rm -r 'a clone/jobs'").succeeds();
  }

  private static Outcome shell(String script) throws Exception {
    return Child.run(
        folder, Map.of("ROOT", Checkout.root().toString()), List.of("bash", "-ec", script));
  }

  @Test
  void theArchiveRunsFromElsewhere() throws Exception {
    shell(
            "mkdir 'an archive'; tar -xzf 'a clone'/target/*.tar.gz -C 'an archive' --strip-components 1")
        .succeeds();
    shell("'an archive/zoneshift'" + CONVERT + "'by archive'").succeeds("Converted 20 rows");
  }

  @ParameterizedTest
  @CsvSource({"SPARK35_PREFIX, 3.5.5", "SPARK4_PREFIX, 4.1.2"})
  void theWheelServesANewEnvironmentAndLeavesNothingInIt(String spark, String version)
      throws Exception {
    String bin = installAndUse("wheel", "'a clone'/target/*.whl", spark, version);
    // Each file has a JVM of its own, as one of them needs a JVM that has never had the jar.
    shell(
            "for test in 'a clone'/python/tests/test_*.py; do (cd \"${test%/*}\"; "
                + bin
                + "python -m unittest \"${test##*/}\"); done")
        .succeeds();
    shell(
            bin
                + "pip uninstall --yes zoneshift; find "
                + bin
                + ".. -ipath '*/site-packages/zoneshift*' | wc -l | grep -x 0")
        .succeeds();
  }

  @ParameterizedTest
  @CsvSource({"SPARK35_PREFIX, 3.5.5", "SPARK4_PREFIX, 4.1.2"})
  void pipInstallsFromAGitUrl(String spark, String version) throws Exception {
    installAndUse("git", "\"git+file://$ROOT\"", spark, version);
  }

  /** Returns the new environment's folder of programs, quoted for the shell. */
  private static String installAndUse(String name, String requirement, String spark, String version)
      throws Exception {
    String environment = name + " on " + version;
    String bin = "'" + folder.resolve(environment) + "'/bin/";
    Path python = Distribution.of(spark).prefix().resolve("bin/python");
    shell("'%s' -m venv --system-site-packages '%s'".formatted(python, environment)).succeeds();
    shell(bin + "pip install --no-index --no-cache-dir " + requirement).succeeds();
    shell(bin + "zoneshift" + CONVERT + "'by " + environment + "'").succeeds("Converted 20 rows");
    shell(bin + "python -c '" + QUERY + "'").succeeds("Spark " + version + " 7247929.587");
    return bin;
  }

  @Test
  void theArtifactsServeAnotherProject() throws Exception {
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
            java '@../a clone/.mvn/spark-jvm.options' -cp "target/classes:$(<classpath)" example.Consumer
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
