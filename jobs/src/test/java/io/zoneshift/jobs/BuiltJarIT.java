package io.zoneshift.jobs;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.jobs.manual.Block;
import io.zoneshift.jobs.manual.Pages;
import io.zoneshift.jobs.manual.Walkthrough;
import io.zoneshift.testing.Checkout;
import io.zoneshift.testing.Child;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The built jar, as users start it. */
class BuiltJarIT {
  private static final Path ROOT = Checkout.root();
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin", "java").toString();

  @Test
  void theReadmeShowsTheRealOutputOfEachCommand(@TempDir Path temporary) throws Exception {
    // Its Python needs an environment, so ManualIT runs that.
    List<Block> commands =
        Block.allOf(Pages.README).stream().filter(block -> !block.isProgram()).toList();
    assertThat(commands).anyMatch(block -> block.text().startsWith("$ ./zoneshift convert"));
    new Walkthrough(temporary, "").follow(commands);
  }

  @Test
  void pointNeedsNoSpark() throws Exception {
    List<String> command =
        List.of(
            JAVA,
            "-jar",
            "jobs/target/zoneshift.jar",
            "point",
            "--from",
            "28406",
            "--to",
            "28407",
            "1",
            "2");
    Child.run(ROOT, Map.of(), command).expect(3, "wrong_zone");
  }
}
