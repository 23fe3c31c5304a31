package io.zoneshift.jobs.format.shapefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.format.ByteSearch;
import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.CharsetDecoder;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the records of a .dbf for what its header does not say: which are deleted, what type each
 * field's cells need, what encoding the text may have, and which cells are cut inside a character.
 */
final class DbfSurvey implements Serializable {

  // No Western word has so many letters with accents in a row.
  private static final int FOREIGN_RUN = 4;

  final List<FieldProfile> profiles;
  int deleted;

  /** For each field, how many cells fill it and end inside a character. */
  final int[] cutCells;

  /** Whether a whole character beyond ASCII bears the encoding out. */
  boolean hasWholeCharacter;

  // Found only if the encoding is in doubt.
  boolean beyondAscii;
  boolean beyondUtf8;
  boolean beyondWestern;

  DbfSurvey(int fields) {
    profiles = Stream.generate(FieldProfile::new).limit(fields).toList();
    cutCells = new int[fields];
  }

  /** Of the records from one number up to another. The encoding is null if it is in doubt. */
  static DbfSurvey of(
      DbfHeader header, ByteWindow file, int from, int to, @Nullable DbfEncoding declared)
      throws IOException {
    DbfField[] fields = header.fields(ISO_8859_1).toArray(DbfField[]::new);
    DbfSurvey survey = new DbfSurvey(fields.length);
    CharsetDecoder decoder = (declared == null ? UTF_8 : declared.charset()).newDecoder();
    int length = header.recordBytes();
    for (int record = from; record < to; record++) {
      int at = file.show(header.positionOf(record), length);
      survey.add(fields, file.bytes, at, length, decoder, declared == null);
    }
    return survey;
  }

  private void add(
      DbfField[] fields,
      byte[] bytes,
      int record,
      int length,
      CharsetDecoder decoder,
      boolean inDoubt) {
    if (bytes[record] == DbfHeader.DELETED) {
      deleted++;
      return;
    }
    boolean withText = !ByteSearch.isAscii(bytes, record, record + length);
    for (int i = 0; i < fields.length; i++) {
      DbfField field = fields[i];
      if (field.type() != DbfField.TEXT) {
        int end = field.endIn(bytes, record);
        int start = field.startIn(bytes, record, end);
        if (!field.isNull(bytes, start, end)) {
          profiles.get(i).add(field, bytes, start, end);
        }
      } else if (withText) {
        int start = record + field.offset();
        int last = start + field.width();
        // Where the encoding is settled, only a cell that fills its field needs a look.
        if (inDoubt || !hasWholeCharacter || bytes[last - 1] != ' ') {
          int end = field.endIn(bytes, record);
          int whole = end == last ? DbfColumn.wholeEnd(decoder, bytes, start, end) : end;
          cutCells[i] += whole < end ? 1 : 0;
          if (inDoubt) {
            addText(bytes, start, whole, end);
          } else if (!hasWholeCharacter && !ByteSearch.isAscii(bytes, start, whole)) {
            hasWholeCharacter =
                new String(bytes, start, whole - start, decoder.charset()).indexOf('\uFFFD') < 0;
          }
        }
      }
    }
  }

  /** Takes text whose last bytes, from {@code whole} on, may be a cut character of UTF-8. */
  void addText(byte[] bytes, int start, int whole, int end) {
    int longest = 0;
    for (int at = start, run = 0; at < end; at++) {
      run = bytes[at] < 0 ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    beyondAscii |= longest > 0;
    hasWholeCharacter |= !ByteSearch.isAscii(bytes, start, whole);
    beyondWestern |= longest >= FOREIGN_RUN;
    if (longest > 0 && !beyondUtf8) {
      beyondUtf8 = new String(bytes, start, whole - start, UTF_8).indexOf('\uFFFD') >= 0;
    }
  }

  /** Takes in the survey of further records. */
  void merge(DbfSurvey other) {
    for (int i = 0; i < profiles.size(); i++) {
      profiles.get(i).merge(other.profiles.get(i));
      cutCells[i] += other.cutCells[i];
    }
    deleted += other.deleted;
    hasWholeCharacter |= other.hasWholeCharacter;
    beyondAscii |= other.beyondAscii;
    beyondUtf8 |= other.beyondUtf8;
    beyondWestern |= other.beyondWestern;
  }
}
