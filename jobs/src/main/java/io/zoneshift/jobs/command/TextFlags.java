package io.zoneshift.jobs.command;

import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.text.AngleFormat;
import io.zoneshift.text.Choices;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;

/** The flags that say how to read a file, where the file does not tell. */
public final class TextFlags {
  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "Of text, such as ; or tab or blanks. Default: told from the file.")
  private @Nullable String delimiter;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "Of text, such as windows-1251 or gbk.")
  private @Nullable String encoding;

  @Option(
      names = "--columns",
      paramLabel = "A,B,C",
      description = "The names of the columns of text that has no header.")
  private @Nullable String columns;

  @Option(
      names = "--title-rows",
      paramLabel = "N",
      description = "The lines before the header. Default: told from the file.")
  private @Nullable Integer titleRows;

  @Option(
      names = "--decimal-mark",
      paramLabel = "point|comma",
      description = "Of coordinates in text. Default: told from the file.")
  private @Nullable String decimalMark;

  @Option(
      names = "--angles",
      paramLabel = "FORMAT",
      description = "decimal, dms or packed (DD.MMSS), in text that is read or written.")
  private @Nullable String angles;

  @Option(
      names = "--layer",
      paramLabel = "NAME",
      description = "A layer or a sheet of a file that holds several.")
  private @Nullable String layer;

  /** Refuses values that are wrong whatever the data. */
  public TextOptions options() {
    if (titleRows != null && (titleRows < 0 || titleRows > 100)) {
      throw JobException.usage("--title-rows must be from 0 to 100.");
    }
    if (decimalMark != null && !decimalMark.matches("(?i)point|comma|[.,]")) {
      throw JobException.usage(
          "Unknown --decimal-mark '" + decimalMark + "'. Write point or comma.");
    }
    return new TextOptions(
        delimiter == null ? null : delimiter(delimiter),
        encoding == null ? null : encoding(encoding),
        columns == null ? List.of() : Stream.of(columns.split(",", -1)).map(String::strip).toList(),
        titleRows,
        decimalMark == null ? null : decimalMark.matches("(?i)comma|,"),
        angles == null ? null : Choices.of("--angles", angles, AngleFormat.values()),
        layer);
  }

  /** The values of the flags that are given, by their names. */
  public Map<String, String> asFlags() {
    Map<String, String> given = new LinkedHashMap<>();
    for (OptionSpec option : CommandSpec.forAnnotatedObject(this).options()) {
      Optional.ofNullable(option.getValue())
          .ifPresent(value -> given.put(option.longestName(), value.toString()));
    }
    return given;
  }

  private static char delimiter(String given) {
    String text =
        Map.of(
                "tab",
                "\t",
                "\\t",
                "\t",
                "blanks",
                " ",
                "space",
                " ",
                "whitespace",
                " ",
                "comma",
                ",",
                "semicolon",
                ";")
            .getOrDefault(given.toLowerCase(Locale.ROOT), given);
    if (!text.matches("[\\p{Punct}\\t ]") || "\".-+".contains(text)) {
      throw JobException.usage(
          "--delimiter '"
              + given
              + "' is not one character that can divide numbers, such as ; or tab.");
    }
    return text.charAt(0);
  }

  private static String encoding(String given) {
    try {
      return Charset.forName(given.strip()).name();
    } catch (IllegalArgumentException e) {
      throw JobException.usage(
          "Unknown --encoding '"
              + given
              + "'. Write it like utf-8, utf-16, windows-1251, windows-1252 or gbk.");
    }
  }
}
