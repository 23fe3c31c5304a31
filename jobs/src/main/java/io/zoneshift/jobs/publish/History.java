package io.zoneshift.jobs.publish;

import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * Lists the earlier outputs of one path, which lie in a hidden folder beside it. Each is in a
 * folder named by its run, under its own name and with its report, so that it can be read as any
 * output can.
 */
public record History(Storage storage, Path output) {
  /** How that hidden folder ends. */
  public static final String SUFFIX = ".zoneshift-history";

  private static final String WITHDRAWN = ".withdrawn";
  private static final Pattern NAME = Pattern.compile("\\d{8}T\\d{6}\\.\\d{3}Z(\\.withdrawn)?");

  /**
   * One earlier output.
   *
   * @param withdrawn whether a rollback took it out of its place, and not a later run
   */
  public record EarlierOutput(String runId, boolean withdrawn, Path path) {}

  Path folder() {
    return Storage.sibling(".", output, SUFFIX);
  }

  static String folderName(Manifest run, boolean withdrawn) {
    return run.runId() + (withdrawn ? WITHDRAWN : "");
  }

  /** The newest first. */
  public List<EarlierOutput> entries() throws IOException {
    List<EarlierOutput> entries = new ArrayList<>();
    for (FileStatus own :
        storage.exists(folder()) ? storage.list(folder()) : List.<FileStatus>of()) {
      String name = own.getPath().getName();
      if (own.isDirectory() && NAME.matcher(name).matches()) {
        entries.add(
            0,
            new EarlierOutput(
                name.replace(WITHDRAWN, ""),
                name.endsWith(WITHDRAWN),
                Storage.child(own.getPath(), output.getName())));
      }
    }
    return entries;
  }

  /** Those that must go if so many stay: first the withdrawn ones, then the oldest. */
  List<EarlierOutput> beyond(int count) throws IOException {
    return entries().stream()
        .sorted(Comparator.comparing(EarlierOutput::withdrawn))
        .skip(count)
        .toList();
  }

  /** That of a run, or with none named the last that was replaced. */
  EarlierOutput choose(@Nullable String runId) throws IOException {
    List<EarlierOutput> entries = entries();
    return entries.stream()
        .filter(
            own -> runId == null ? !own.withdrawn() : own.runId().equalsIgnoreCase(runId.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                JobException.usage(
                    "%s keeps %s. %s"
                        .formatted(
                            Storage.show(output),
                            runId == null ? "no earlier output to go back to" : "no run " + runId,
                            entries.isEmpty()
                                ? "Only convert --history N keeps any."
                                : "--run takes "
                                    + entries.stream()
                                        .map(EarlierOutput::runId)
                                        .collect(Collectors.joining(", "))
                                    + ".")));
  }
}
