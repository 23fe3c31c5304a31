package io.zoneshift.jobs.manual;

import static org.assertj.core.api.Assertions.assertThat;

import io.zoneshift.jobs.JobTest;
import io.zoneshift.testing.Checkout;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Checks that a reader can find every page, command and flag. ManualIT runs the examples. */
class ManualTest extends JobTest {
  private static final String RELATIVE_LINK = "]\\((?!https?:)([^)\\s]+)\\)";

  private static List<String> found(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }

  /** The anchors that GitHub makes of a page's headings. */
  private static List<String> anchors(Path page) throws IOException {
    return found("(?m)^#+ (.*)", Files.readString(page)).stream()
        .map(heading -> heading.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d_ -]", ""))
        .map(heading -> heading.replace(' ', '-'))
        .toList();
  }

  @Test
  void everyRelativeLinkAndAnchorResolves() throws IOException {
    List<Path> pages = new ArrayList<>(Pages.belowTheReadme());
    pages.addAll(List.of(Pages.README, Checkout.root().resolve("notebooks/README.md")));
    List<String> broken = new ArrayList<>();
    for (Path page : pages) {
      for (String link : found(RELATIVE_LINK, Files.readString(page))) {
        String[] parts = link.split("#", -1);
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        if (!Files.exists(target) || (parts.length > 1 && !anchors(target).contains(parts[1]))) {
          broken.add(page + ": " + link);
        }
      }
    }
    assertThat(broken).isEmpty();
  }

  @Test
  void theReadmeLinksEveryPage() throws IOException {
    assertThat(found(RELATIVE_LINK, Files.readString(Pages.README)))
        .map(Pages.README::resolveSibling)
        .containsAll(Pages.belowTheReadme());
  }

  @Test
  void everyCommandAndFlagIsDescribed() throws IOException {
    String index = Files.readString(Checkout.root().resolve("docs/commands.md"));
    StringBuilder manual = new StringBuilder();
    for (Path page : Pages.belowTheReadme()) {
      manual.append(page.endsWith("CHANGELOG.md") ? "" : Files.readString(page));
    }
    List<String> commands = found("(?m)^  ([a-z]+)  ", run("--help").succeeds().out());
    assertThat(commands).contains("convert", "rollback");
    for (String command : commands) {
      assertThat(index).contains("`" + command + "`");
      String help = run(command + " --help").succeeds().out().replace("[no-]", "");
      assertThat(found("`(--[a-z-]+)", command.equals("convert") ? index : manual.toString()))
          .as(command)
          .containsAll(found("(?m)^ {2,6}(?:-\\w, )?(--[a-z-]+)", help));
    }
  }
}
