package io.zoneshift.grid;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;

/** Picks the reader for a grid by how its file begins. */
final class GridFormats {
  private static final int START_BYTES = 256;
  private static final int MAX_TRAILING_BYTES = 1 << 20;
  private static final Pattern GZIP = Pattern.compile("\\x1F\\x8B");
  private static final Pattern NTV2 = Pattern.compile("(?i)NUM_OREC");
  private static final Pattern TIFF = Pattern.compile("II\\*\\x00|MM\\x00\\*");
  private static final Pattern BIG_TIFF = Pattern.compile("II\\+\\x00|MM\\x00\\+");
  private static final Pattern JSON = Pattern.compile("(\\xEF\\xBB\\xBF)?\\s*\\{");

  private GridFormats() {}

  /** Reads the stream to its end. An exception's message says what is wrong with the file. */
  static GridContent read(InputStream file, String name, GridBudget budget) throws IOException {
    InputStream stored = new BufferedInputStream(file);
    InputStream in =
        begins(start(stored), GZIP) ? new BufferedInputStream(new GZIPInputStream(stored)) : stored;
    GridContent content = readPlain(in, name, budget);
    // The checksum is of the whole file, and gzip has its own at the end.
    for (InputStream rest : new InputStream[] {in, stored}) {
      GridDamage.require(
          rest.readNBytes(MAX_TRAILING_BYTES).length < MAX_TRAILING_BYTES, "what follows its end");
    }
    return content;
  }

  private static GridContent readPlain(InputStream in, String name, GridBudget budget)
      throws IOException {
    byte[] start = start(in);
    if (begins(start, NTV2)) {
      return Ntv2Reader.read(in, budget);
    }
    if (begins(start, TIFF)) {
      return GeoTiffReader.read(in, budget);
    }
    if (begins(start, BIG_TIFF)) {
      throw new IOException("it is a BigTIFF. " + GridDamage.translate("-co BIGTIFF=NO"));
    }
    if (begins(start, JSON)) {
      return TinReader.read(in, budget);
    }
    if (GtxReader.isHeader(start) || name.toLowerCase(Locale.ROOT).endsWith(".gtx")) {
      return GtxReader.read(in, budget);
    }
    throw new IOException(
        "it is not a binary NTv2 file (.gsb), a GeoTIFF, a GTX file or a triangulation in JSON.");
  }

  private static byte[] start(InputStream in) throws IOException {
    in.mark(START_BYTES);
    byte[] start = in.readNBytes(START_BYTES);
    in.reset();
    return start;
  }

  private static boolean begins(byte[] start, Pattern signature) {
    return signature.matcher(new String(start, ISO_8859_1)).lookingAt();
  }
}
