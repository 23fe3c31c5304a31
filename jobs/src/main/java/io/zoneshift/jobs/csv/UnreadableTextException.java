package io.zoneshift.jobs.csv;

import java.io.IOException;
import java.nio.charset.Charset;

/** A file can't be read, at all or from a line on. The message follows the file's name. */
public final class UnreadableTextException extends IOException {
  UnreadableTextException(String problem) {
    super(problem + ".");
  }

  /** For bytes that do not decode. */
  static UnreadableTextException notIn(long line, Charset charset) {
    return new UnreadableTextException(
        line,
        "is not "
            + charset.name()
            + ". Name its encoding with --encoding, such as windows-1250, windows-1251,"
            + " windows-1252 or gbk");
  }

  UnreadableTextException(long line, String problem) {
    this("line " + line + " " + problem);
  }
}
