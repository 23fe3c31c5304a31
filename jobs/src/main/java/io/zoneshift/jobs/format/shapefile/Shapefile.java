package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.Components.DBF;

import io.zoneshift.jobs.message.JobException;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One Shapefile, as its headers and a survey of its .dbf show it.
 *
 * @param table null if it has no .dbf
 * @param crs the text of its .prj
 * @param splitRecords how many records one task takes
 */
record Shapefile(
    ShapeIndex index,
    @Nullable DbfHeader table,
    DbfEncoding encoding,
    DbfSurvey survey,
    @Nullable String crs,
    int splitRecords)
    implements Serializable {
  Components components() {
    return index.components();
  }

  List<DbfField> fields() {
    return table == null ? List.of() : table.fields(encoding.charset());
  }

  long rows() {
    return (long) index.records() - survey.deleted;
  }

  /**
   * Whether a cell that its field's width cuts inside a character is read without that character.
   * The last letter of another encoding may look the same, so this one must be named or borne out.
   */
  boolean dropsCutCharacters() {
    return encoding.charset().newEncoder().maxBytesPerChar() > 1
        && (encoding.cpg() != null || survey.hasWholeCharacter);
  }

  /** Takes words such as "record 3 has text in 'OWNER'". */
  JobException undecodable(String place) {
    return components()
        .refusal(
            DBF,
            "%s that is not %s, %s. Name its encoding with --encoding, such as windows-1250, windows-1251, windows-1252 or gbk."
                .formatted(place, encoding.name(), encoding.authority()));
  }
}
