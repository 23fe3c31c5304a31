package io.zoneshift.acceptance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * A fenced block of a page of the manual.
 *
 * @param introduction the last line of prose before it
 * @param output the {@code text} block right after it, or else empty
 */
record Block(String introduction, String kind, String text, String output) {
  private static final Pattern FENCED =
      Pattern.compile("(?m)^(.*)\n\n```(.*)\n((?s:.*?))^```$(?:\n\n```text\n((?s:.*?))^```$)?");

  /** DeclarationsTest writes what follows this marker, and runs its examples. */
  private static final String GENERATED = "<!-- Generated from Functions.java";

  static List<Block> allOf(Path page) throws IOException {
    String written = Files.readString(page).split(GENERATED, -1)[0];
    // A block may introduce the next, so each gets an empty line to be its introduction.
    String spaced = written.replaceAll("(?m)^```\n\n(?=```(?!text))", "```\n\n\n");
    assertThat(FENCED.matcher(spaced).replaceAll(""))
        .as("%s has no indented fence, and an empty line before each block", page)
        .doesNotContain("```", "~~~");
    return FENCED
        .matcher(spaced)
        .results()
        .map(
            found ->
                new Block(
                    found.group(1),
                    found.group(2),
                    found.group(3),
                    Objects.requireNonNullElse(found.group(4), "")))
        .toList();
  }

  /** Whether it is a part of a program, which needs a session, and not a command or a file. */
  boolean isProgram() {
    return Set.of("sql", "python", "java").contains(kind);
  }
}
