package io.zoneshift.jobs.storage;

import java.io.IOException;
import java.nio.charset.Charset;

/** A file can't be read, at all or from a line on. The message follows the file's name. */
public final class UnreadableFileException extends IOException {
  public UnreadableFileException(String problem) {
    super(problem + ".");
  }

  /** For bytes that do not decode. */
  public static UnreadableFileException notIn(long line, Charset charset) {
    return new UnreadableFileException(
        line,
        "is not "
            + charset.name()
            + ". Name its encoding with --encoding, such as windows-1250, windows-1251,"
            + " windows-1252 or gbk");
  }

  public UnreadableFileException(long line, String problem) {
    this("line " + line + " " + problem);
  }
}
