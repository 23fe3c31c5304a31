package io.zoneshift.jobs.command;

import io.zoneshift.jobs.message.JobException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/**
 * A flag that comes from a job file, a program or a data source's options. Its name may be in any
 * case, with underscores for dashes.
 */
public record GivenFlag(String name, String value) {
  /** Its name on the command line. */
  public String flag() {
    return "--" + name.replaceFirst("^--", "").replace('_', '-').toLowerCase(Locale.ROOT);
  }

  public String argument() {
    return flag() + "=" + value;
  }

  /** Sets a command's options. A value of several lines gives its flag once for each. */
  public static void parse(List<GivenFlag> flags, CommandLine parser) {
    parser
        .setExpandAtFiles(false)
        .parseArgs(
            flags.stream()
                .flatMap(given -> given.byLine(parser.getCommandSpec().findOption(given.flag())))
                .map(GivenFlag::argument)
                .toArray(String[]::new));
  }

  /**
   * An unknown flag is left for the parser to refuse. So is an empty value, since dropping it would
   * turn a guard off. A CRS and JSON stay whole, as they may span lines.
   */
  private Stream<GivenFlag> byLine(@Nullable OptionSpec option) {
    if (option == null
        || value.isEmpty()
        || option.paramLabel().equals("CRS")
        || value.startsWith("{")) {
      return Stream.of(this);
    }

    List<String> lines = value.lines().toList();
    JobException.requireUsage(
        option.isMultiValue() || lines.size() <= 1,
        "'%s' takes one value, but has %s lines.".formatted(name, lines.size()));
    return lines.stream().map(line -> new GivenFlag(name, line));
  }
}
