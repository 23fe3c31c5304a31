package io.zoneshift.jobs.engine;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.plan.Options;
import io.zoneshift.plan.Request;
import io.zoneshift.spelling.CrsParser;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Holds a transform as the user spelt it, before any file that it names is read.
 *
 * @param options by the names that they have in SQL
 */
public record TransformSpec(
    @Nullable String from,
    @Nullable String to,
    Map<String, String> options,
    @Nullable String siteFile) {
  /** Reads the site file, if there is one. */
  public DefinitionFiles withSite(DefinitionFiles files) {
    return siteFile == null ? files : files.withSiteFile(siteFile);
  }

  /** Reads the files that it names. A declared source stands where {@code --from} is left out. */
  public Request resolve(DefinitionFiles opener, @Nullable ReferenceSystem declared) {
    DefinitionFiles files = withSite(opener);
    return new Request(
        from == null && declared != null ? declared : crs("--from", from, files),
        crs("--to", to, files),
        Options.parse(options, files));
  }

  /** Parses the value of a flag. */
  public static ReferenceSystem crs(String flag, @Nullable String spelling, DefinitionFiles files) {
    if (spelling == null) {
      throw JobException.usage(flag + " is missing. Give a CRS, as in " + flag + " EPSG:28406.");
    }
    try {
      return CrsParser.parse(spelling, files);
    } catch (DefinitionException e) {
      throw JobException.usage(flag + ": " + e.getMessage());
    }
  }
}
