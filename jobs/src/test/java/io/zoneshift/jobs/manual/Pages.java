package io.zoneshift.jobs.manual;

import io.zoneshift.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds the pages of the manual. */
public final class Pages {
  public static final Path README = Checkout.root().resolve("README.md");

  private Pages() {}

  /** Every page of {@code docs}, the changelog, and the page about the samples. */
  public static List<Path> belowTheReadme() throws IOException {
    Path root = Checkout.root();
    try (Stream<Path> docs = Files.list(root.resolve("docs"))) {
      return Stream.concat(
              docs.filter(file -> file.toString().endsWith(".md")).sorted(),
              Stream.of("CHANGELOG.md", "data-samples/README.md").map(root::resolve))
          .toList();
    }
  }
}
