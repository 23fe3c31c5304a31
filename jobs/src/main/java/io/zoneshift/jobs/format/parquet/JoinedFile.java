package io.zoneshift.jobs.format.parquet;

import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.schema.Type;

/** Makes one file of a sink's parts, whose row groups are copied as bytes. */
final class JoinedFile {
  private static final List<String> CALENDAR_KEYS =
      List.of("org.apache.spark.legacyDateTime", "org.apache.spark.legacyINT96");

  private JoinedFile() {}

  /** The file takes the place of the parts' directory, with the keys that all of them share. */
  static void join(Storage storage, ParquetSink sink, List<Path> parts) throws IOException {
    Path target = sink.staging().path();
    GeoExtents extents = new GeoExtents(sink.geo(), List.of(sink.schema().fieldNames()), false);
    try (ParquetInput first = new ParquetInput(storage, parts.get(0));
        ParquetOutput out =
            new ParquetOutput(sink.staging().draft(storage, target), first.schema(), extents)) {
      Map<String, String> keys = new LinkedHashMap<>(first.metadata());
      for (Path part : parts) {
        try (ParquetInput in = new ParquetInput(storage, part)) {
          requireOneCalendar(first, in);
          keys.entrySet().retainAll(in.metadata().entrySet());
          extents.addPart(in.metadata());
          append(in, out);
        }
      }
      out.end(keys, first.createdBy());
      storage.delete(target);
      out.commit();
    }
  }

  private static void append(ParquetInput in, ParquetOutput out) throws IOException {
    for (int group = 0; group < in.groups().size(); group++) {
      out.startGroup(in.groups().get(group).getRowCount());
      for (Type field : in.schema().getFields()) {
        out.copy(in, group, field.getName());
      }
      out.endGroup();
    }
  }

  private static void requireOneCalendar(ParquetInput one, ParquetInput other) {
    if (Stream.of(one, other)
            .map(in -> CALENDAR_KEYS.stream().filter(in.metadata()::containsKey).toList())
            .distinct()
            .count()
        > 1) {
      throw JobException.refused(
          "Only some of the input's files have their dates in Spark's old calendar, and one file can't hold both kinds. Leave out --single-file, or convert them apart.");
    }
  }
}
