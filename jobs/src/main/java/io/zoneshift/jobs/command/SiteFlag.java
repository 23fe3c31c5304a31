package io.zoneshift.jobs.command;

import io.zoneshift.definition.DefinitionFiles;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that names a site file. */
public final class SiteFlag {
  @Option(
      names = "--crs-file",
      paramLabel = "FILE",
      description = "A site file, which gives local systems names and datums.")
  private @Nullable String file;

  public Optional<String> file() {
    return Optional.ofNullable(file);
  }

  /** Reads the flag's file, or else the one that Spark's settings name. */
  public DefinitionFiles addTo(DefinitionFiles files, @Nullable String fromSetting) {
    return file().or(() -> Optional.ofNullable(fromSetting)).map(files::withSiteFile).orElse(files);
  }
}
