package io.zoneshift.jobs.fit;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.format.Source;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.publish.Destination;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;

/**
 * Writes the fit file and the page beside it. Each replaces only a file of its own kind.
 *
 * @param file as the user typed it
 */
record FitOutput(Storage storage, String file, boolean overwrite) {
  private static final Pattern FIT_FILE =
      Pattern.compile(
          "\\{\\s*\"format_version\": ?\\d+,\\s*" + "\"model\": ?\"[\\w-]+\",\\s*\"source_crs\":");
  private static final Pattern PAGE =
      Pattern.compile("(?s)\\A<!doctype html>.*<title>Zoneshift: " + FitPage.TITLE);

  String page() {
    return file.replaceFirst("(?i)(\\.json)?/*$", "") + ".html";
  }

  void requireWritable(Source input) throws IOException {
    input.requireApart(storage, path(file), "--output " + file);
    input.requireApart(storage, path(page()), "The fit's page " + page());
    requireReplaceable();
  }

  void write(String json, String html) throws IOException {
    requireReplaceable();
    storage.write(path(file), json);
    storage.write(path(page()), html);
  }

  private void requireReplaceable() throws IOException {
    JobException.requireUsage(
        isFreeOr(file, FIT_FILE),
        "--output " + file + " exists, and is no fit file. Choose another name, or move it away.");
    JobException.requireUsage(
        isFreeOr(page(), PAGE),
        "The fit's page would be %s, which exists and is not the page of a fit. Choose another --output, or move it away."
            .formatted(page()));
    if (storage.exists(path(file))) {
      Destination.requireOverwrite(overwrite, file);
    }
  }

  /** Whether nothing would be lost there but a file that begins in that way. */
  private boolean isFreeOr(String name, Pattern beginning) throws IOException {
    Optional<FileStatus> existing = storage.status(path(name));
    return existing.isEmpty()
        || (existing.get().isFile()
            && (existing.get().getLen() == 0
                || beginning.matcher(new String(storage.head(path(name), 1 << 10), UTF_8)).find()));
  }

  private Path path(String name) {
    return storage.resolve("--output", name);
  }
}
