package io.zoneshift.jobs;

import io.zoneshift.jobs.cli.Commands;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.runner.SparkLog;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;

/** The entry point. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) throws IOException {
    if (arguments.length > 0 && arguments[0].equals("convert")) {
      // This takes as long as reading the flags does, and needs none of them.
      CompletableFuture<?> unused = CompletableFuture.runAsync(SparkLog::start);
    }
    int exitCode = Commands.run(arguments, Terminal.system());
    Cluster.stopIfStarted();
    // YARN takes any System.exit for a failure, and every scheduler takes a return for a success.
    if (exitCode != 0) {
      System.exit(exitCode);
    }
  }
}
