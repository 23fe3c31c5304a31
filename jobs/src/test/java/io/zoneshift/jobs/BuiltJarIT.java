package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Child;
import io.zoneshift.testing.Outcome;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The built jar, whose libraries have other names than in the other tests. */
class BuiltJarIT extends JobTest {
  private static final Path TARGET = Checkout.root().resolve("jobs/target");
  private static final String JAR = TARGET.resolve("zoneshift.jar").toString();

  private Outcome java(String command, String... options) throws Exception {
    List<String> all = new ArrayList<>();
    all.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    all.addAll(List.of(options));
    all.addAll(words(command));
    return Child.run(folder, Map.of(), all);
  }

  @Test
  void convertRunsBesideSparksJars() throws Exception {
    write("in.csv", CLEAN);
    java(
            "io.zoneshift.jobs.Main convert --input in.csv --output out.csv" + ZONE_6_TO_7,
            "@" + Checkout.root().resolve(".mvn/spark-jvm.options"),
            "-cp",
            JAR + ":" + Files.readString(TARGET.resolve("spark.classpath")))
        .succeeds("Converted 3 rows");
    assertThat(read("out.csv")).isEqualTo(CLEAN_IN_ZONE_7);
  }

  @Test
  void pointNeedsNoSpark() throws Exception {
    java("point --from 28406 --to 28407 1 2", "-jar", JAR).expect(3, "wrong_zone");
  }
}
