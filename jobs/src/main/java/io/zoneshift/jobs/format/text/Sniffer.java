package io.zoneshift.jobs.format.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.encoding.Decoding;
import io.zoneshift.jobs.heading.Captions;
import io.zoneshift.jobs.heading.RowPattern;
import io.zoneshift.jobs.heading.TableHead.TrialLine;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.storage.Gzip;
import io.zoneshift.jobs.storage.UnreadableFileException;
import io.zoneshift.text.FullWidth;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.input.BOMInputStream;

/** Tells a text file's shape from its first bytes and the flags. */
public final class Sniffer {
  private static final int HEAD_BYTES = 1 << 20;
  private static final int BINARY_WITHIN = 4096;
  // The rarer in a cell, the earlier: a comma may be a decimal mark.
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',', Dialect.BLANKS);
  private static final Pattern LINE_END = Pattern.compile("\r\n|\n|\r");
  private static final Pattern EXCELS_HINT = Pattern.compile("(?i)sep=([;,|\\t])\\R");

  private final TrialReading reading;
  private final Dialect dialect;
  private final boolean gzipped;
  private final List<String> texts;

  private Sniffer(TrialReading reading, Dialect dialect, boolean gzipped) {
    this.reading = reading;
    this.dialect = dialect;
    this.gzipped = gzipped;
    texts = reading.lines().stream().map(TrialLine::text).toList();
  }

  /** Its names are empty if it has no header and is in no known format. */
  public static TextShape shapeOf(InputStream file, String name, TextOptions options)
      throws IOException {
    InputStream content = Gzip.contentOf(file);
    BOMInputStream in = Decoding.withoutMark(content);
    byte[] head = in.readNBytes(HEAD_BYTES);
    Charset charset = Decoding.charsetOf(in, unmarked(head, options));
    String text = new String(head, charset);
    if (text.lastIndexOf('\0', BINARY_WITHIN) >= 0) {
      throw new UnreadableFileException(
          "is neither text nor in another format that Zoneshift reads. Unpack an archive."
              + " For UTF-16 with no byte order mark add --encoding utf-16le or utf-16be");
    }
    boolean boundary = BoundaryHeader.isIn(text);
    TrialReading reading = boundary ? TrialReading.of(text, ',', true) : reading(text, options);
    Matcher end = LINE_END.matcher(text);
    Sniffer sniffer =
        new Sniffer(
            reading,
            new Dialect(
                reading.delimiter(), end.find() ? end.group() : "\n", charset.name(), in.hasBOM()),
            content instanceof Gzip);
    TextShape shape =
        boundary
            ? sniffer.boundary()
            : sniffer.table(name.toLowerCase(Locale.ROOT).matches(".*\\.dat(\\.gz)?"), options);
    if (shape.names().size() > RecordScanner.MAX_CELLS) {
      throw new UnreadableFileException("has more than " + RecordScanner.MAX_CELLS + " columns");
    }
    return shape;
  }

  /** The encoding of a file with no byte order mark. */
  private static Charset unmarked(byte[] head, TextOptions options) {
    if (options.encoding() != null) {
      // Java takes UTF-16 with no mark for big-endian, which Windows never writes.
      Charset named = Charset.forName(options.encoding());
      return named.equals(StandardCharsets.UTF_16) ? StandardCharsets.UTF_16LE : named;
    }
    return BoundaryHeader.isIn(new String(head, BoundaryHeader.GBK)) ? BoundaryHeader.GBK : UTF_8;
  }

  private static TrialReading reading(String text, TextOptions options) throws IOException {
    Matcher hint = EXCELS_HINT.matcher(text);
    List<Character> delimiters =
        options.delimiter() != null
            ? List.of(options.delimiter())
            : hint.lookingAt() ? List.of(hint.group(1).charAt(0)) : DELIMITERS;
    TrialReading best =
        TrialReading.of(text, delimiters.size() == 1 ? delimiters.get(0) : ',', false);
    long bestScore = 0;
    for (char delimiter : delimiters) {
      for (boolean fullWidth : List.of(false, true)) {
        if (text.indexOf(fullWidth ? FullWidth.of(delimiter) : delimiter) >= 0) {
          TrialReading reading = TrialReading.of(text, delimiter, fullWidth);
          long score = reading.score(options.columns().size());
          if (score > bestScore) {
            best = reading;
            bestScore = score;
          }
        }
      }
    }
    return best;
  }

  private TextShape boundary() throws UnreadableFileException {
    int title = BoundaryHeader.lengthIn(texts);
    List<String> names =
        BoundaryHeader.columns(
            reading.lines().stream()
                .skip(title)
                .takeWhile(line -> !BoundaryHeader.isSection(line.text()))
                .filter(line -> line.isRow() && !BoundaryHeader.isParcel(line.text()))
                // A line that decimal commas have split has no easting in its place.
                .filter(
                    line ->
                        Captions.longNumbers(
                                line.cells().stream().limit(BoundaryHeader.EASTING + 1).toList())
                            >= 2)
                .mapToInt(line -> line.cells().size())
                .max()
                .orElse(0));
    return headerless(
        TextShape.Kind.BOUNDARY,
        title,
        names,
        reading.pattern(names, names.size() - BoundaryHeader.PARCEL_CELLS));
  }

  private TextShape table(boolean dat, TextOptions options) throws UnreadableFileException {
    Integer chosen = options.titleRows();
    if (chosen != null && chosen >= texts.size()) {
      throw new UnreadableFileException(
          "has no table after --title-rows " + chosen + ", of which there may be at most 100");
    }
    OptionalInt header =
        !options.columns().isEmpty()
            ? OptionalInt.empty()
            : chosen != null ? OptionalInt.of(chosen) : reading.head().header();
    if (header.isPresent()) {
      List<String> names = reading.lines().get(header.getAsInt()).cells();
      RowPattern pattern = reading.pattern(names, names.size());
      return new TextShape(
          TextShape.Kind.CSV,
          dialect,
          gzipped,
          List.copyOf(texts.subList(0, header.getAsInt())),
          true,
          names,
          reading.subtitle(header.getAsInt(), pattern),
          List.of(),
          pattern);
    }
    boolean cass = options.columns().isEmpty() && reading.isCass(dat);
    List<String> names = cass ? TextShape.CASS_COLUMNS : options.columns();
    RowPattern pattern =
        reading.pattern(names, names.isEmpty() ? reading.head().fullestWidth() : names.size());
    return headerless(
        cass ? TextShape.Kind.CASS : TextShape.Kind.CSV,
        chosen != null
            ? chosen
            : reading.head().titleOfHeaderless(pattern, reading.delimiter() == Dialect.BLANKS),
        names,
        pattern);
  }

  private TextShape headerless(
      TextShape.Kind kind, int title, List<String> names, RowPattern pattern) {
    return new TextShape(
        kind,
        dialect,
        gzipped,
        List.copyOf(texts.subList(0, title)),
        false,
        names,
        List.of(),
        List.of(),
        pattern);
  }
}
