package io.zoneshift.jobs.format.excel;

import io.zoneshift.jobs.format.LocalFiles;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.storage.Storage;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.lang3.StringUtils;
import org.apache.hadoop.fs.Path;

/** The zip that holds a workbook's parts. Nothing is unpacked to disk, or past its stated size. */
final class WorkbookZip implements Closeable {
  static final String CONTENT_TYPES = "[Content_Types].xml";

  private static final long MOST_BYTES = (4L << 30) - 2;
  private static final long SMALL_BYTES = 100L << 20;
  // Even a sheet of empty rows packs to no less than a hundredth.
  private static final int MOST_RATIO = 200;
  // The same input then gives the same bytes.
  private static final LocalDateTime STAMP = LocalDateTime.of(1980, 1, 2, 0, 0);

  private final String shown;
  private final ZipFile zip;
  private final Map<String, ZipEntry> entries = new LinkedHashMap<>();

  /** A link from one part to another. Its kind is the last word of its type, such as styles. */
  record PartLink(String id, String kind, String target) {}

  WorkbookZip(Storage storage, Path path) throws IOException {
    shown = Storage.show(path);
    try {
      zip = LocalFiles.open(storage, path, ZipFile::new);
    } catch (ZipException | EOFException e) {
      throw damaged(JobException.rootMessage(e));
    }
    try {
      list(storage.status(path).orElseThrow().getLen());
    } catch (RuntimeException e) {
      zip.close();
      throw e instanceof IllegalArgumentException ? damaged("a part's name is not UTF-8") : e;
    }
  }

  private void list(long packed) {
    double unpacked = zip.stream().mapToDouble(entry -> Math.abs((double) entry.getSize())).sum();
    if (unpacked > Math.min(MOST_BYTES, Math.max(SMALL_BYTES, MOST_RATIO * packed))) {
      throw refusal(
          "unpacks to %s bytes. The limit is 4 GB, and above 100 MB it is %d times the file's size. Save the table as CSV"
              .formatted(Words.grouped((long) unpacked), MOST_RATIO));
    }
    for (ZipEntry entry : zip.stream().filter(own -> !own.isDirectory()).toList()) {
      if (entries.put(key(entry.getName()), entry) != null) {
        throw damaged("it holds " + entry.getName() + " twice");
      }
    }
  }

  private static String key(String part) {
    return part.replace('\\', '/').toLowerCase(Locale.ROOT);
  }

  List<String> parts() {
    return entries.values().stream().map(ZipEntry::getName).toList();
  }

  /** A part's name as the zip spells it; empty if it has none such. */
  Optional<String> find(String part) {
    return Optional.ofNullable(entries.get(key(part))).map(ZipEntry::getName);
  }

  private ZipEntry entry(String part) {
    return Optional.ofNullable(entries.get(key(part)))
        .orElseThrow(() -> damaged("it lacks " + part));
  }

  long sizeOf(String part) {
    return entry(part).getSize();
  }

  /** Java's zip checks neither a part's size nor its checksum, so this does. */
  InputStream open(String part) throws IOException {
    ZipEntry entry = entry(part);
    CRC32 checksum = new CRC32();
    return new ProxyInputStream(new CheckedInputStream(zip.getInputStream(entry), checksum)) {
      private long bytes;

      @Override
      protected void afterRead(int count) {
        bytes += Math.max(0, count);
        if (bytes > entry.getSize() || (count < 0 && checksum.getValue() != entry.getCrc())) {
          throw damaged(part + " fails its checksum");
        }
      }

      @Override
      protected void handleIOException(IOException e) throws IOException {
        if (e instanceof ZipException || e instanceof EOFException) {
          throw damaged(part + ": " + JobException.rootMessage(e));
        }
        throw e;
      }
    };
  }

  /** The part that lists another's links; the empty name stands for the whole workbook. */
  static String linksPartOf(String part) {
    return part.replace('\\', '/').replaceFirst("[^/]*$", "_rels/$0.rels");
  }

  List<PartLink> linksOf(String part) throws IOException {
    if (find(linksPartOf(part)).isEmpty()) {
      return List.of();
    }
    List<PartLink> links = new ArrayList<>();
    for (XmlNode link : XmlReader.tree(this, linksPartOf(part)).children) {
      String target = link.get("Target");
      String whole =
          target.startsWith("/") ? target.substring(1) : FilenameUtils.getPath(part) + target;
      String plain =
          whole.contains(":")
              ? whole
              : Objects.requireNonNullElse(FilenameUtils.normalize(whole, true), whole);
      links.add(
          new PartLink(
              link.get("Id"),
              StringUtils.substringAfterLast(link.get("Type"), "/"),
              find(plain).orElse(plain)));
    }
    return links;
  }

  static void begin(ZipOutputStream out, String part) throws IOException {
    ZipEntry entry = new ZipEntry(part);
    entry.setTimeLocal(STAMP);
    out.putNextEntry(entry);
  }

  void copy(String part, ZipOutputStream out) throws IOException {
    begin(out, part);
    try (InputStream in = open(part)) {
      in.transferTo(out);
    }
  }

  JobException damaged(String detail) {
    return refusal(
        "is cut off or damaged ("
            + detail
            + "). Fetch it again, or open it in a spreadsheet and save it as .xlsx");
  }

  /** The words follow the file's name. */
  JobException refusal(String problem) {
    return JobException.refused(shown + " " + problem + ".");
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
