package io.zoneshift.jobs.cli;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import io.zoneshift.jobs.command.GivenFlag;
import io.zoneshift.jobs.format.text.Dialect;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.report.Manifest;
import io.zoneshift.jobs.storage.Json;
import io.zoneshift.jobs.storage.Storage;
import io.zoneshift.text.Names;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/**
 * Reads flags from a file that has a {@code name = value} on each line, a JSON object, or a run's
 * manifest.
 */
record JobFile(List<JobFileEntry> entries) {
  private static final Pattern LINE = Pattern.compile("([\\w-]+)(?:\\h*[=:]\\h*|\\h+|$)(.*)");
  private static final Pattern CELLS = Pattern.compile("\"?[\\w-]+\"?([;,\\t])(?!\\s*[=:]).*");
  private static final Pattern QUOTED = Pattern.compile("([\"'])(.*)\\1");
  private static final Pattern PADDED =
      Pattern.compile("(?!(?:--)?columns.*,$)(.*[^;,=:\\s])[;,]+");
  private static final Pattern TITLE =
      Pattern.compile("(?U)\\[?([\\p{L}&&[^a-z]]\\p{L}*)(?![\\w-])[^=]*|\\[[^=]*]|sep=.");
  private static final String SPARK_SETTING = "--conf";

  /** A flag, with its place for messages. */
  record JobFileEntry(String place, GivenFlag given) {
    JobException refusal(String fault) {
      return JobException.usage(place + ": '" + given.name() + "' " + fault + ".");
    }
  }

  static JobFile read(Storage storage, String location) throws IOException {
    String text = storage.readText("--config", location);
    return new JobFile(
        text.strip().startsWith("{") ? fromJson(location, text) : fromLines(location, text));
  }

  private static List<JobFileEntry> fromLines(String shown, String text) {
    List<JobFileEntry> entries = new ArrayList<>();
    List<String> lines = text.lines().map(String::strip).toList();
    for (int i = 0; i < lines.size(); i++) {
      String line = withoutCells(lines.get(i));
      if (line.isEmpty() || line.startsWith("#") || (entries.isEmpty() && isTitle(line))) {
        continue;
      }
      String place = shown + " line " + (i + 1);
      Matcher parts = LINE.matcher(line);
      if (!parts.matches()) {
        throw JobException.usage(place + " is not like 'name = value'.");
      }
      Matcher quoted = QUOTED.matcher(parts.group(2));
      boolean bare = parts.group(1).equals(line);
      entries.add(
          new JobFileEntry(
              place,
              new GivenFlag(
                  parts.group(1),
                  bare ? "true" : quoted.matches() ? quoted.group(2) : parts.group(2))));
    }
    return entries;
  }

  /** A line as it would be typed, where a spreadsheet has saved it as one cell or two. */
  private static String withoutCells(String line) {
    Matcher cells = CELLS.matcher(line);
    Matcher padded = PADDED.matcher(line);
    if (line.matches("[;,\\s]*")) {
      return "";
    }
    if (!cells.matches() && !line.startsWith("\"")) {
      return padded.matches() ? padded.group(1) : line;
    }
    char delimiter = cells.matches() ? cells.group(1).charAt(0) : line.endsWith(",") ? ',' : ';';
    List<String> all = Dialect.PLAIN.withDelimiter(delimiter).split(line);
    String value =
        all.stream()
            .skip(1)
            .filter(cell -> !cell.isBlank())
            .collect(Collectors.joining("" + delimiter));
    return (all.get(0).strip() + " " + value).strip();
  }

  /** A sentence or a heading, whose first word is no flag, even misspelt: that must not be lost. */
  private static boolean isTitle(String line) {
    Matcher title = TITLE.matcher(line);
    String word = title.matches() ? Objects.requireNonNullElse(title.group(1), "") : "";
    LevenshteinDistance near = new LevenshteinDistance(word.length() / 3);
    return title.matches()
        && CommandSpec.forAnnotatedObject(new ConvertCommand()).options().stream()
            .map(option -> option.longestName().substring(2))
            .noneMatch(
                flag ->
                    near.apply(flag, word.toLowerCase(Locale.ROOT)) >= 0
                        || (flag.contains("-") && Names.key(line).startsWith(Names.key(flag))));
  }

  private static List<JobFileEntry> fromJson(String shown, String text) {
    JsonNode json;
    try {
      json = Json.parse(text);
    } catch (JsonProcessingException e) {
      throw JobException.usage(shown + " is not valid JSON: " + e.getOriginalMessage());
    }
    List<JobFileEntry> entries = new ArrayList<>();
    for (Map.Entry<String, JsonNode> field :
        Manifest.recognise(json).map(Manifest::flags).orElse(json).properties()) {
      for (JsonNode value :
          field.getValue().isArray() ? field.getValue() : List.of(field.getValue())) {
        if (!value.isValueNode() || value.isNull()) {
          throw JobException.usage(
              shown + ": '" + field.getKey() + "' must be a string, a number or a boolean.");
        }
        entries.add(new JobFileEntry(shown, new GivenFlag(field.getKey(), value.asText())));
      }
    }
    return entries;
  }

  /** The entries as arguments, less those that the command line has set. */
  List<String> argumentsFor(CommandSpec command) {
    ParseResult typed = command.commandLine().getParseResult();
    Map<String, String> typedSettings = typed.matchedOptionValue(SPARK_SETTING, Map.of());
    Set<String> seen = new HashSet<>();
    List<String> arguments = new ArrayList<>();
    for (JobFileEntry entry : entries) {
      GivenFlag given = entry.given();
      OptionSpec option = command.findOption(given.flag());
      if (option == null
          || option.usageHelp()
          || option.versionHelp()
          || given.flag().equals("--config")) {
        throw entry.refusal("is not a flag that a job file can set");
      }
      if (!option.isMultiValue() && !seen.add(given.flag())) {
        throw entry.refusal("is set twice");
      }
      if (given.value().isEmpty()) {
        throw entry.refusal("has no value");
      }
      if (given.flag().equals(SPARK_SETTING)
          ? !typedSettings.containsKey(given.value().replaceFirst("=.*", ""))
          : !typed.hasMatchedOption(option)) {
        arguments.add(given.argument());
      }
    }
    return arguments;
  }
}
