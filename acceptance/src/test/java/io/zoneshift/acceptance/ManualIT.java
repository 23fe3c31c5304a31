package io.zoneshift.acceptance;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.zoneshift.jobs.manual.Pages;
import io.zoneshift.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the examples of every page of the manual. {@link Walkthrough} lists the exceptions. */
class ManualIT {
  private static final String PREAMBLE =
      """
      export PATH=${PYTHON_PREFIX:?as .ci/run sets it}/bin:${SPARK35_PREFIX:?}/bin:$PATH
      # The benchmarks begin by building the checkout. CI has done that, and other tests are using the jar.
      mvn() { [[ $* == *package ]] || command mvn "$@"; }
      export -f mvn
      # Each benchmark runs one small race, once.
      benchmarks/process() { command benchmarks/process "$@" --rounds 1 --scale 0.0001 --work "$PWD" narrow; }
      benchmarks/kernel() { ROUNDS=1 command benchmarks/kernel "$@" lonlat; }
      benchmarks/spark() { ROUNDS=1 ROWS=10000 WORK=$PWD command benchmarks/spark "$@"; }
      """;

  /**
   * What the generators of tables and grids rewrite is copied, so that the checkout stays as it is.
   */
  private static final String FURNISH =
      """
      root='%s'
      mkdir kernel testing target
      cp -R "$root"/{pom.xml,.mvn} .
      cp -R "$root"/kernel/{epsg,grids,src} kernel
      cp -R "$root"/testing/src testing
      ln -s "$root"/benchmarks .
      ln -s "${PROJ_PREFIX:?}" target/proj
      ln -s "${GDAL_PREFIX:?}" target/gdal
      """
          .formatted(Checkout.root());

  private Walkthrough walkthrough;

  @BeforeEach
  void furnishTheScratchFolder(@TempDir Path temporary) throws Exception {
    walkthrough = new Walkthrough(temporary, PREAMBLE);
    walkthrough.shell(FURNISH).succeeds();
  }

  /** JUnit warns of every link that it finds when it clears a folder away. */
  @AfterEach
  void removeTheLinks() throws Exception {
    walkthrough.shell("find . -type l -delete").succeeds();
  }

  static Stream<Named<Path>> pages() throws IOException {
    return Stream.concat(Stream.of(Pages.README), Pages.belowTheReadme().stream())
        .map(page -> Named.of(Checkout.root().relativize(page).toString(), page));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void thePageWorksAsItIsWritten(Path page) throws Exception {
    walkthrough.follow(Block.allOf(page));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "```sh\nfalse\ntrue\n```",
        "```console\n$ echo one\ntwo\n```",
        "```console\n$ false\n...\n```",
        "```crontab\n* * * * * false\n```",
        "```python\nprint('one')\n```\n\n```text\ntwo\n```",
        "```bash\ntrue\n```",
        "  ```sh\n  true\n  ```",
        "```csv\nnever,used\n```"
      })
  void aWrongOrUnknownBlockFails(String block, @TempDir Path folder) throws Exception {
    Path page = Files.writeString(folder.resolve("page.md"), "As `a.csv`:\n\n" + block + "\n");
    assertThatThrownBy(() -> walkthrough.follow(Block.allOf(page)))
        .isInstanceOf(AssertionError.class);
  }
}
