package io.zoneshift.jobs.command;

import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Terminal;
import java.io.IOException;

/** A command whose flags are parsed. It fails by throwing; see {@link JobException#of}. */
public interface Subcommand {
  void run(Terminal terminal) throws IOException;
}
