package io.zoneshift.jobs.message;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.CharacterCodingException;
import org.apache.commons.io.input.BOMInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A command's streams, all UTF-8. Results go to {@code out}, and everything else to {@code err}.
 *
 * @param interactive whether a person is watching
 */
public record Terminal(BufferedReader in, PrintWriter out, PrintWriter err, boolean interactive) {
  public static Terminal system() throws IOException {
    return new Terminal(
        new BufferedReader(
            new InputStreamReader(
                BOMInputStream.builder().setInputStream(System.in).get(), UTF_8.newDecoder())),
        // Not through System.out, which would hide a full disk or a closed pipe.
        new PrintWriter(
            new BufferedWriter(
                new OutputStreamWriter(new FileOutputStream(FileDescriptor.out), UTF_8))),
        new PrintWriter(new BufferedWriter(new OutputStreamWriter(System.err, UTF_8)), true),
        hasConsole());
  }

  @SuppressWarnings("SystemConsoleNull") // On Java 22 to 24 this draws a progress bar into logs.
  private static boolean hasConsole() {
    return System.console() != null;
  }

  /** The next line of standard input; null at its end. */
  public @Nullable String readLine() throws IOException {
    try {
      return in.readLine();
    } catch (CharacterCodingException e) {
      throw JobException.refused("Standard input is not UTF-8.", e);
    }
  }

  public void warn(String message) {
    err.println("Warning: " + message);
  }
}
