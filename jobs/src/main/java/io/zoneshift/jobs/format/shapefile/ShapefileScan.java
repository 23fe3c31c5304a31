package io.zoneshift.jobs.format.shapefile;

import static io.zoneshift.jobs.format.shapefile.Components.CPG;
import static io.zoneshift.jobs.format.shapefile.Components.DBF;
import static io.zoneshift.jobs.format.shapefile.Components.PRJ;
import static io.zoneshift.jobs.format.shapefile.Components.SHP;
import static io.zoneshift.jobs.format.shapefile.Components.SHX;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import io.zoneshift.encoding.Decoding;
import io.zoneshift.jobs.format.Delivery;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads what must be known of Shapefiles before their rows, and refuses those that are broken. */
final class ShapefileScan {
  private static final int MOST_TEXT_BYTES = 1 << 20;
  // Several splits for each core even out their ends.
  private static final int SPLITS_PER_TASK = 2;
  private static final int LEAST_SPLIT_BYTES = 1 << 20;

  private record FileHeads(
      ShapeIndex index,
      @Nullable DbfHeader table,
      @Nullable DbfEncoding declared,
      @Nullable String crs,
      long bytes)
      implements Serializable {}

  private record SurveyRange(int shapefile, FileHeads heads, int from, int to)
      implements Serializable {}

  private ShapefileScan() {}

  static List<Shapefile> of(List<Components> all, Delivery delivery) throws IOException {
    Cluster cluster = delivery.cluster();
    String flag = delivery.options().encoding();
    List<FileHeads> heads =
        cluster.runner().map(all, (storage, own) -> headsOf(storage, own, flag));
    long even = cluster.splitBytesOf(heads.stream().mapToLong(FileHeads::bytes).sum());
    long splitBytes =
        Math.min(cluster.splitBytes(), Math.max(LEAST_SPLIT_BYTES, even / SPLITS_PER_TASK));
    List<SurveyRange> ranges = new ArrayList<>();
    List<DbfSurvey> surveys = new ArrayList<>();
    for (FileHeads own : heads) {
      int records = own.table() == null ? 0 : own.index().records();
      int step = splitRecords(own, splitBytes);
      for (int from = 0; from < records; from += step) {
        ranges.add(new SurveyRange(surveys.size(), own, from, Math.min(records, from + step)));
      }
      surveys.add(surveyOfNames(own));
    }
    List<DbfSurvey> found = cluster.runner().map(ranges, ShapefileScan::survey);
    for (int i = 0; i < ranges.size(); i++) {
      surveys.get(ranges.get(i).shapefile()).merge(found.get(i));
    }
    return IntStream.range(0, heads.size())
        .mapToObj(i -> finish(heads.get(i), surveys.get(i), splitBytes, delivery.warnings()))
        .toList();
  }

  /** What is packed can only be read from its start. */
  private static int splitRecords(FileHeads heads, long splitBytes) {
    long splits = heads.index().components().zipped() ? 1 : (heads.bytes() - 1) / splitBytes + 1;
    return (int) Math.max(1, (heads.index().records() + splits - 1) / splits);
  }

  private static FileHeads headsOf(Storage storage, Components components, @Nullable String flag)
      throws IOException {
    try (OpenComponents open = new OpenComponents(storage, components)) {
      ShapeIndex index = ShapeIndex.read(components, open);
      DbfHeader table = components.has(DBF) ? DbfHeader.read(components, open.window(DBF)) : null;
      if (table != null && table.records() != index.records()) {
        throw components.refusal(
            DBF,
            "has %s, but %s has %s, so no shape can be sure of its attributes. Ask for a whole Shapefile."
                .formatted(
                    Words.counted(table.records(), "record"),
                    components.shown(components.has(SHX) ? SHX : SHP),
                    Words.counted(index.records(), "shape")));
      }
      String cpg = textOf(components, open, CPG);
      return new FileHeads(
          index,
          table,
          DbfEncoding.declared(flag, cpg, table == null ? 0 : table.language()).orElse(null),
          Optional.ofNullable(textOf(components, open, PRJ))
              .map(String::trim)
              .filter(text -> !text.isEmpty())
              .orElse(null),
          open.window(SHP).length + (table == null ? 0 : open.window(DBF).length));
    }
  }

  private static @Nullable String textOf(Components components, OpenComponents open, String ending)
      throws IOException {
    if (!components.has(ending)) {
      return null;
    }
    ByteWindow file = open.window(ending);
    if (file.length > MOST_TEXT_BYTES) {
      throw components.refusal(ending, "has over 1 MB, and should be a line of text.");
    }
    byte[] bytes = file.copy(0, (int) file.length);
    try {
      return Decoding.text(bytes);
    } catch (IllegalArgumentException notUnicode) {
      // Only the names in a .prj can be beyond ASCII.
      return new String(bytes, ISO_8859_1);
    }
  }

  private static DbfSurvey surveyOfNames(FileHeads heads) {
    DbfHeader table = heads.table();
    List<DbfField> fields = table == null ? List.of() : table.fields(ISO_8859_1);
    DbfSurvey survey = new DbfSurvey(fields.size());
    if (heads.declared() == null) {
      for (DbfField field : fields) {
        byte[] name = field.name().getBytes(ISO_8859_1);
        survey.addText(name, 0, name.length, name.length);
      }
    }
    return survey;
  }

  private static DbfSurvey survey(Storage storage, SurveyRange range) throws IOException {
    FileHeads heads = range.heads();
    try (OpenComponents open = new OpenComponents(storage, heads.index().components())) {
      DbfSurvey survey =
          DbfSurvey.of(
              requireNonNull(heads.table()),
              open.window(DBF),
              range.from(),
              range.to(),
              heads.declared());
      open.requireIntact();
      return survey;
    }
  }

  private static Shapefile finish(
      FileHeads heads, DbfSurvey survey, long splitBytes, Consumer<String> warnings) {
    DbfEncoding encoding =
        Objects.requireNonNullElseGet(heads.declared(), () -> DbfEncoding.toldFrom(survey));
    Shapefile shapefile =
        new Shapefile(
            heads.index(),
            heads.table(),
            encoding,
            survey,
            heads.crs(),
            splitRecords(heads, splitBytes));
    if (shapefile.fields().stream().anyMatch(field -> field.name().contains("\uFFFD"))) {
      throw shapefile.undecodable("has a field's name");
    }
    Components components = shapefile.components();
    if (heads.table() == null) {
      warnings.accept(components.shown(SHP) + " has no .dbf, so its rows have no attributes.");
    }
    if (survey.beyondAscii && !encoding.charset().equals(US_ASCII)) {
      warnings.accept(
          "%s names no code page, and its text is taken for %s. If that is wrong, give --encoding."
              .formatted(components.shown(DBF), encoding.name()));
    }
    List<String> cut =
        IntStream.range(0, survey.cutCells.length)
            .filter(i -> survey.cutCells[i] > 0)
            .mapToObj(
                i ->
                    "%s of '%s'"
                        .formatted(
                            Words.counted(survey.cutCells[i], "cell"),
                            shapefile.fields().get(i).name()))
            .toList();
    if (!cut.isEmpty() && shapefile.dropsCutCharacters()) {
      warnings.accept(
          "%s has text that its field's width cuts inside a character: %s. That character is dropped, unless the .dbf is copied as bytes."
              .formatted(components.shown(DBF), String.join(", ", cut)));
    }
    if (survey.deleted > 0) {
      warnings.accept(
          "%s has %s marked as deleted. Such a record is no row, and is left out."
              .formatted(components.shown(DBF), Words.counted(survey.deleted, "record")));
    }
    return shapefile;
  }
}
