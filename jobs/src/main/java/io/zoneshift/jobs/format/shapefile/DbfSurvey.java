package io.zoneshift.jobs.format.shapefile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.format.ByteSearch;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

/**
 * Reads the records of a .dbf for what its header does not say: which are deleted, what type each
 * field's cells need, and what encoding the text may have.
 */
final class DbfSurvey implements Serializable {

  // No Western word has so many letters with accents in a row.
  private static final int FOREIGN_RUN = 4;

  final List<FieldProfile> profiles;
  int deleted;

  // Found only if the encoding is in doubt.
  boolean beyondAscii;
  boolean beyondUtf8;
  boolean beyondWestern;

  DbfSurvey(int fields) {
    profiles = Stream.generate(FieldProfile::new).limit(fields).toList();
  }

  /** Of the records from one number up to another. */
  static DbfSurvey of(DbfHeader header, ByteWindow file, int from, int to, boolean withText)
      throws IOException {
    DbfField[] fields = header.fields(ISO_8859_1).toArray(DbfField[]::new);
    DbfSurvey survey = new DbfSurvey(fields.length);
    int length = header.recordBytes();
    for (int record = from; record < to; record++) {
      int at = file.show(header.positionOf(record), length);
      survey.add(
          fields, file.bytes, at, withText && !ByteSearch.isAscii(file.bytes, at, at + length));
    }
    return survey;
  }

  private void add(DbfField[] fields, byte[] bytes, int record, boolean withText) {
    if (bytes[record] == DbfHeader.DELETED) {
      deleted++;
      return;
    }
    for (int i = 0; i < fields.length; i++) {
      DbfField field = fields[i];
      if (field.type() != DbfField.TEXT) {
        int end = field.endIn(bytes, record);
        int start = field.startIn(bytes, record, end);
        if (!field.isNull(bytes, start, end)) {
          profiles.get(i).add(field, bytes, start, end);
        }
      } else if (withText) {
        addText(bytes, record + field.offset(), field.endIn(bytes, record));
      }
    }
  }

  void addText(byte[] bytes, int start, int end) {
    int longest = 0;
    for (int at = start, run = 0; at < end; at++) {
      run = bytes[at] < 0 ? run + 1 : 0;
      longest = Math.max(longest, run);
    }
    beyondAscii |= longest > 0;
    beyondWestern |= longest >= FOREIGN_RUN;
    if (longest > 0 && !beyondUtf8) {
      beyondUtf8 = new String(bytes, start, end - start, UTF_8).indexOf('\uFFFD') >= 0;
    }
  }

  /** Takes in the survey of further records. */
  void merge(DbfSurvey other) {
    for (int i = 0; i < profiles.size(); i++) {
      profiles.get(i).merge(other.profiles.get(i));
    }
    deleted += other.deleted;
    beyondAscii |= other.beyondAscii;
    beyondUtf8 |= other.beyondUtf8;
    beyondWestern |= other.beyondWestern;
  }
}
