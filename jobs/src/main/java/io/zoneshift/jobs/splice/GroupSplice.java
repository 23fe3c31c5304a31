package io.zoneshift.jobs.splice;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.jobs.parquet.ChunkStyle;
import io.zoneshift.jobs.parquet.DoubleWriter;
import io.zoneshift.jobs.parquet.FieldWriter;
import io.zoneshift.jobs.parquet.NewField;
import io.zoneshift.jobs.parquet.ParquetInput;
import io.zoneshift.jobs.parquet.ParquetOutput;
import io.zoneshift.jobs.survey.Tally;
import io.zoneshift.spark.function.Points;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/**
 * One row group on its way to the output. Its other columns are copied as bytes, unless a row is
 * rejected: then this group alone is decoded, to leave that row out.
 */
final class GroupSplice {
  private final Splicer splicer;
  private final ParquetInput in;
  private final int group;
  private final ParquetOutput out;
  private final MessageType schema;
  private final List<DoubleWriter> coordinates = new ArrayList<>();
  private final List<FieldWriter> tiles = new ArrayList<>();
  private final Map<String, NewField> rewritten = new HashMap<>();
  private final BitSet rejected = new BitSet();
  private final ByteArrayOutputStream rejectedStatuses = new ByteArrayOutputStream();

  GroupSplice(Splicer splicer, ParquetInput in, int group, ParquetOutput out, MessageType schema)
      throws IOException {
    this.splicer = splicer;
    this.in = in;
    this.group = group;
    this.out = out;
    this.schema = schema;
    List<String> sources = splicer.scanner().coordinates();
    for (int axis = 0; axis < sources.size(); axis++) {
      String name = splicer.names().get(axis);
      coordinates.add(out.newDoubles(schema.getType(name), in.style(group, sources.get(axis))));
      rewritten.put(name, coordinates.get(axis));
    }
    for (String name : splicer.tileColumns()) {
      tiles.add(
          out.newField(
              schema.getType(name),
              in.schema().containsField(name) ? in.style(group, name) : ChunkStyle.USUAL));
      rewritten.put(name, tiles.get(tiles.size() - 1));
    }
  }

  void run(Tally tally, RowPlaces places, SetAside aside) throws IOException {
    int rows = convert(splicer.scanner().batches(in, group, tally, places));
    int kept = rows - rejected.cardinality();
    if (kept > 0) {
      out.startGroup(kept);
    }
    if (kept < rows) {
      aside.startGroup(group, rejected);
    }
    for (int i = 0; i < schema.getFieldCount(); i++) {
      Type field = schema.getType(i);
      NewField writer = rewritten.get(field.getName());
      String source = i < splicer.stored().size() ? splicer.stored().get(i) : null;
      boolean held = source != null && in.schema().containsField(source);
      if (writer == null && !held) {
        FieldWriter absent = out.newField(field, ChunkStyle.USUAL);
        absent.addNulls(kept);
        writer = absent;
      }
      if (kept < rows && source != null && held) {
        FieldWriter others = writer == null ? out.newField(field, in.style(group, source)) : null;
        aside.deal(source, others);
        writer = others == null ? writer : others;
      } else if (kept < rows && source != null) {
        aside.addNulls();
      }
      if (writer == null) {
        out.copy(in, group, field.getName());
      } else if (kept > 0) {
        out.add(writer);
      }
    }
    if (kept > 0) {
      out.endGroup();
    }
    if (kept < rows) {
      aside.endGroup(rejectedStatuses.toByteArray());
    } else {
      tally.addCopied(rows);
    }
  }

  /** Gives the number of rows. */
  private int convert(Batches batches) throws IOException {
    int rows = 0;
    for (; batches.next(); rows += batches.count) {
      for (int axis = 0; axis < coordinates.size(); axis++) {
        write(batches, batches.image[axis], coordinates.get(axis));
      }
      tiles.forEach(writer -> writeTiles(batches, writer));
      for (int i = 0; i < batches.count; i++) {
        if (batches.statuses[i] > StatusCode.OK) {
          rejected.set(rows + i);
          rejectedStatuses.write(batches.statuses[i]);
        }
      }
    }
    return rows;
  }

  private static void write(Batches batches, double[] values, DoubleWriter writer)
      throws IOException {
    for (int i = 0; i < batches.count; i++) {
      if (batches.statuses[i] == StatusCode.OK) {
        writer.add(values[i]);
      } else if (batches.statuses[i] == Points.ALL_NULL) {
        writer.addNull();
      }
    }
  }

  private static void writeTiles(Batches batches, FieldWriter writer) {
    for (int i = 0; i < batches.count; i++) {
      if (batches.statuses[i] == StatusCode.OK) {
        writer.add(batches.tiles[i]);
      } else if (batches.statuses[i] == Points.ALL_NULL) {
        writer.addNull();
      }
    }
  }
}
