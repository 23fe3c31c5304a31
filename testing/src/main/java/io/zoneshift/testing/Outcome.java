package io.zoneshift.testing;

import static org.assertj.core.api.Assertions.assertThat;

/** Holds a command's exit code and output. */
public record Outcome(int exitCode, String out, String err) {
  /** Asserts the exit code, that the output or the messages hold each text, and no stack trace. */
  public Outcome expect(int code, String... texts) {
    assertThat(exitCode).as("%s%s", out, err).isEqualTo(code);
    assertThat(err).doesNotContain("\tat ");
    for (String text : texts) {
      assertThat(out + err).contains(text);
    }
    return this;
  }

  public Outcome succeeds(String... texts) {
    return expect(0, texts);
  }
}
