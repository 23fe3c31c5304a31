package io.zoneshift.jobs.convert;

import picocli.CommandLine.Option;

/** The flags that let {@code --overwrite} do more than it does by default. */
public final class ReplaceFlags {
  @Option(
      names = "--allow-new-columns",
      description = "With --overwrite, replace a table whose columns or types differ.")
  boolean allowNewColumns;
}
