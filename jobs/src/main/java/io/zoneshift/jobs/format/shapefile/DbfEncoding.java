package io.zoneshift.jobs.format.shapefile;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.message.JobException;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The encoding of a .dbf's text.
 *
 * @param authority what says so, as the end of a sentence
 * @param cpg the text of the .cpg that a copy of the .dbf needs; null for none
 */
record DbfEncoding(String name, String authority, @Nullable String cpg) implements Serializable {
  private static final String ASCII_SAMPLE = "Az 09.-*";

  /** By the flag, the .cpg or the language byte, in that order. Empty if the text must tell. */
  static Optional<DbfEncoding> declared(@Nullable String flag, @Nullable String cpg, int language) {
    if (flag != null) {
      Charset charset = Charset.forName(flag);
      JobException.requireUsage(
          extendsAscii(charset), "No .dbf can be in " + flag + ". Give another --encoding.");
      return Optional.of(new DbfEncoding(flag, "as --encoding says", CodePages.nameOf(charset)));
    }
    if (cpg != null && !cpg.isBlank()) {
      return Optional.of(
          CodePages.named(cpg.strip())
              .filter(DbfEncoding::extendsAscii)
              .map(own -> new DbfEncoding(own.name(), "as its .cpg says", cpg))
              .orElse(
                  new DbfEncoding(
                      US_ASCII.name(), "and its .cpg names no encoding that is known", cpg)));
    }
    return language == CodePages.LOCAL_WINDOWS
        ? Optional.empty()
        : Optional.of(
            CodePages.ofLanguage(language)
                .map(own -> new DbfEncoding(own.name(), "as its language byte says", null))
                .orElse(new DbfEncoding(UTF_8.name(), "and no .cpg says what it is", null)));
  }

  private static boolean extendsAscii(Charset charset) {
    return charset.canEncode()
        && new String(ASCII_SAMPLE.getBytes(US_ASCII), charset).equals(ASCII_SAMPLE);
  }

  /**
   * For the language byte that names no particular code page. Programs take it for the Western one,
   * but files in any encoding carry it.
   */
  static DbfEncoding toldFrom(DbfSurvey text) {
    Charset charset =
        text.hasWholeCharacter && !text.beyondUtf8
            ? UTF_8
            : text.beyondAscii && !text.beyondWestern
                ? CodePages.numbered(CodePages.WESTERN).orElseThrow()
                : US_ASCII;
    return new DbfEncoding(charset.name(), "and no .cpg says what it is", null);
  }

  Charset charset() {
    return Charset.forName(name);
  }
}
