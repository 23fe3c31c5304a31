package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.ByteFields.intAt;
import static io.zoneshift.jobs.format.shapefile.ByteFields.putInt;
import static io.zoneshift.jobs.format.shapefile.Components.DBF;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.message.JobException;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;

/** The header of a .dbf, which is a table of dBase III. */
final class DbfHeader implements Serializable {
  static final int MOST_NAME_BYTES = 10;
  static final byte DELETED = '*';
  static final byte END_OF_FILE = 0x1A;

  // The bytes of the table's own description, and of each field's.
  private static final int BLOCK = 32;
  private static final int COUNT_AT = 4;
  private static final int LENGTHS_AT = 8;
  private static final int INDEXED_AT = 28;
  private static final int LANGUAGE_AT = 29;
  private static final int TYPE_AT = 11;
  private static final int WIDTH_AT = 16;
  private static final byte END_OF_FIELDS = 0x0D;

  private final byte[] bytes;

  private DbfHeader(byte[] bytes) {
    this.bytes = bytes;
  }

  /** Refuses a file that is cut off, or has fields that can't be read. */
  static DbfHeader read(Components components, ByteWindow file) throws IOException {
    int length = file.length < BLOCK ? BLOCK : intAt(file.copy(0, BLOCK), LENGTHS_AT) & 0xFFFF;
    if (file.length < length) {
      throw components.cutOff(DBF, file.length, length);
    }
    DbfHeader header = new DbfHeader(file.copy(0, Math.max(BLOCK, length)));
    List<DbfField> fields = header.fields(ISO_8859_1);
    if (length < BLOCK
        || header.records() < 0
        || 1 + fields.stream().mapToInt(DbfField::width).sum() > header.recordBytes()) {
      throw components.refusal(DBF, "is damaged, or is no table of dBase III.");
    }
    for (DbfField field : fields) {
      if ("CNFDL".indexOf(field.type()) < 0) {
        throw components.refusal(
            DBF,
            "has the %s field '%s' (type %s), and a Shapefile's are of the types C, N, F, D and L. Remove it, or save it as text."
                .formatted(
                    field.type() == 'M' ? "memo" : "unknown",
                    field.name().replaceAll("\\P{Print}", "?"),
                    Character.toString(field.type()).replaceAll("\\P{Graph}", "?")));
      }
    }
    if (file.length < header.positionOf(header.records())) {
      throw components.cutOff(DBF, file.length, header.positionOf(header.records()));
    }
    return header;
  }

  /** Of a new table with no records, whose names are UTF-8. */
  static DbfHeader of(List<DbfField> fields) {
    byte[] bytes = new byte[BLOCK * (1 + fields.size()) + 1];
    LocalDate today = LocalDate.now(ZoneOffset.UTC);
    bytes[0] = 3;
    bytes[1] = (byte) (today.getYear() - 1900);
    bytes[2] = (byte) today.getMonthValue();
    bytes[3] = (byte) today.getDayOfMonth();
    int recordBytes = 1 + fields.stream().mapToInt(DbfField::width).sum();
    putInt(bytes, LENGTHS_AT, bytes.length | recordBytes << 16);
    DbfHeader header = new DbfHeader(bytes);
    for (int i = 0; i < fields.size(); i++) {
      DbfField field = fields.get(i);
      int at = BLOCK * (1 + i);
      header = header.renamed(i, field.name(), UTF_8);
      header.bytes[at + TYPE_AT] = (byte) field.type();
      header.bytes[at + WIDTH_AT] = (byte) field.width();
      header.bytes[at + WIDTH_AT + 1] = (byte) field.decimals();
    }
    header.bytes[bytes.length - 1] = END_OF_FIELDS;
    return header;
  }

  int records() {
    return intAt(bytes, COUNT_AT);
  }

  int recordBytes() {
    return intAt(bytes, LENGTHS_AT) >>> 16;
  }

  int language() {
    return bytes[LANGUAGE_AT] & 0xFF;
  }

  /** Records are counted from 0. */
  long positionOf(long record) {
    return bytes.length + record * recordBytes();
  }

  /** A byte of a name that does not decode becomes U+FFFD. */
  List<DbfField> fields(Charset charset) {
    List<DbfField> fields = fields(charset, false);
    List<DbfField> wide = fields(charset, true);
    return 1 + wide.stream().mapToInt(DbfField::width).sum() == recordBytes() ? wide : fields;
  }

  /** Some programs store the high byte of a text's width in the place of the decimals. */
  private List<DbfField> fields(Charset charset, boolean wideText) {
    List<DbfField> fields = new ArrayList<>();
    int offset = 1;
    for (int at = BLOCK; at + BLOCK <= bytes.length && bytes[at] != END_OF_FIELDS; at += BLOCK) {
      int length = 0;
      while (length < TYPE_AT && bytes[at + length] != 0) {
        length++;
      }
      char type = Character.toUpperCase((char) (bytes[at + TYPE_AT] & 0xFF));
      int decimals = bytes[at + WIDTH_AT + 1] & 0xFF;
      int width =
          (bytes[at + WIDTH_AT] & 0xFF) + (wideText && type == DbfField.TEXT ? decimals << 8 : 0);
      String name = new String(bytes, at, length, charset).stripTrailing();
      fields.add(new DbfField(name, type, offset, width, decimals));
      offset += width;
    }
    return fields;
  }

  /** Refuses names that a .dbf in that encoding can't hold. */
  static void requireFit(List<String> names, Charset charset) {
    CharsetEncoder encoder = charset.newEncoder();
    List<String> unfit =
        names.stream()
            .filter(
                name ->
                    !encoder.canEncode(name)
                        || name.getBytes(charset).length > MOST_NAME_BYTES
                        || name.chars().anyMatch(Character::isISOControl))
            .toList();
    if (!unfit.isEmpty()) {
      throw JobException.usage(
          "A Shapefile's field has a name of at most %d bytes, here in %s, which can't hold '%s'. Give another with --rename %s, or write a GeoPackage."
              .formatted(
                  MOST_NAME_BYTES,
                  charset.name(),
                  String.join("', '", unfit),
                  unfit.stream().map(name -> name + "=NAME").collect(Collectors.joining(","))));
    }
  }

  DbfHeader renamed(int field, String name, Charset charset) {
    requireFit(List.of(name), charset);
    byte[] copy = bytes.clone();
    byte[] padded = Arrays.copyOf(name.getBytes(charset), TYPE_AT);
    System.arraycopy(padded, 0, copy, BLOCK * (1 + field), TYPE_AT);
    return new DbfHeader(copy);
  }

  /** As it is written for so many records, which no index of dBase's knows. */
  byte[] bytesFor(long records) {
    byte[] copy = bytes.clone();
    putInt(copy, COUNT_AT, (int) records);
    copy[INDEXED_AT] &= ~1;
    return copy;
  }
}
