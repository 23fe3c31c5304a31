package io.zoneshift.jobs;

import io.zoneshift.jobs.cli.Commands;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.runner.Cluster;
import java.io.IOException;

/** The entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws IOException {
    int exitCode = Commands.run(arguments, Terminal.system());
    Cluster.stopIfStarted();
    // YARN takes any System.exit for a failure, and every scheduler takes a return for a success.
    if (exitCode != 0) {
      System.exit(exitCode);
    }
  }
}
