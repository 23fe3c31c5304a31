package io.zoneshift.jobs.cli;

import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.jobs.command.Subcommand;
import io.zoneshift.jobs.command.TransformFlags;
import io.zoneshift.jobs.message.Terminal;
import io.zoneshift.plan.Explanation;
import io.zoneshift.plan.Plan;
import io.zoneshift.spelling.CrsSearch;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "explain",
    description =
        "Show the steps, the method and the tolerance of a conversion, or find a CRS by name.",
    footer = {
      "",
      "Examples:",
      "  zoneshift explain --from EPSG:28406 --to EPSG:28407",
      "  zoneshift explain --search 'Pulkovo 1942 zone 7'"
    })
final class ExplainCommand implements Subcommand {
  @Mixin private TransformFlags transform = new TransformFlags();

  @Option(
      names = "--search",
      paramLabel = "TEXT",
      description = "List the systems whose names have all these words.")
  private @Nullable String search;

  @Override
  public void run(Terminal terminal) {
    if (search == null) {
      terminal.out().println(Explanation.of(Plan.of(transform.resolve())));
      return;
    }
    Map<String, String> found =
        CrsSearch.find(search, transform.site().addTo(DefinitionFiles.LOCAL, null));
    found.forEach((spelling, name) -> terminal.out().printf("%-11s %s%n", spelling, name));
    if (found.isEmpty()) {
      terminal.err().println("No CRS has all the words of '" + search + "'. Try fewer.");
    }
  }
}
