package io.zoneshift.jobs.format.geojson;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Staging;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/**
 * One FeatureCollection. Each split is encoded as a part of its own, so that joining them only
 * copies bytes. The digest is of the features' coordinates.
 *
 * @param head all that comes before the first feature
 */
record GeoJsonSink(Staging staging, FeatureColumns columns, String head) implements Sink {
  private static final String BETWEEN = ",\n";
  private static final String TAIL = "\n]}\n";
  private static final int BUFFER_BYTES = 1 << 16;
  private static final JsonFactory JSON =
      new JsonFactoryBuilder()
          .rootValueSeparator(BETWEEN)
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .build();

  static JsonGenerator generator(OutputStream out) throws IOException {
    return JSON.createGenerator(out);
  }

  @Override
  public String format() {
    return GeoJsonLayer.FORMAT;
  }

  private Path part(int split) {
    return new Path(new Path(staging.drafts()), "features-" + split);
  }

  @Override
  public SplitWriter open(Storage storage, int split) throws IOException {
    return new FeatureEncoder(columns, staging.draft(storage, part(split)), split);
  }

  @Override
  public Completed complete(Storage storage, Written written) throws IOException {
    CRC32C checksum = new CRC32C();
    try (OutputStream out = new CheckedOutputStream(storage.create(staging.path()), checksum)) {
      out.write(head.getBytes(UTF_8));
      String before = "";
      for (Written.Part part : written.partsInOrder()) {
        out.write(before.getBytes(UTF_8));
        before = BETWEEN;
        try (InputStream in = storage.open(part(part.split()))) {
          IOUtils.copy(in, out, BUFFER_BYTES);
        }
        storage.delete(part(part.split()));
      }
      out.write(TAIL.getBytes(UTF_8));
    }
    return new Completed(checksum.getValue(), written.notes().stream().sorted().toList());
  }

  /** Each part's place in the file is parsed by a task of its own. The last runs to the tail. */
  @Override
  public Digest readBack(Cluster cluster, Written written) throws IOException {
    List<long[]> ranges = new ArrayList<>();
    long start = head.getBytes(UTF_8).length;
    List<Written.Part> parts = written.partsInOrder();
    for (Written.Part part : parts.subList(0, Math.max(0, parts.size() - 1))) {
      ranges.add(new long[] {start, start + part.bytes()});
      start += part.bytes() + BETWEEN.length();
    }
    long length = cluster.storage().status(staging.path()).orElseThrow().getLen();
    ranges.add(new long[] {start, Math.max(start, length - TAIL.length())});
    return cluster.runner().map(ranges, this::digest).stream().reduce(Digest.EMPTY, Digest::plus);
  }

  private Digest digest(Storage storage, long[] range) throws IOException {
    try (FSDataInputStream file = storage.open(staging.path())) {
      file.seek(range[0]);
      List<InputStream> array =
          List.of(
              new ByteArrayInputStream(new byte[] {'['}),
              BoundedInputStream.builder()
                  .setInputStream(file)
                  .setMaxCount(range[1] - range[0])
                  .get(),
              new ByteArrayInputStream(new byte[] {']'}));
      try (JsonParser in =
          JSON.createParser(new SequenceInputStream(Collections.enumeration(array)))) {
        return digestOfFeatures(in);
      }
    }
  }

  private static Digest digestOfFeatures(JsonParser in) throws IOException {
    long rows = 0;
    long sum = 0;
    for (in.nextToken(); in.nextToken() == JsonToken.START_OBJECT; rows++) {
      for (String name; (name = in.nextFieldName()) != null; in.skipChildren()) {
        if (in.nextToken() == JsonToken.START_OBJECT && name.equals(GeoJsonMember.GEOMETRY)) {
          sum += mixGeometry(0, in);
        }
      }
    }
    return new Digest(rows, sum);
  }

  /** Reads from a geometry's opening brace to its closing one. */
  private static long mixGeometry(long before, JsonParser in) throws IOException {
    long hash = before;
    for (String name; (name = in.nextFieldName()) != null; in.skipChildren()) {
      in.nextToken();
      for (int depth = GeoJsonGeometry.MEMBERS.contains(name) ? 1 : 0; depth > 0; ) {
        switch (in.nextToken()) {
          case START_ARRAY -> depth++;
          case END_ARRAY -> depth--;
          case START_OBJECT -> hash = mixGeometry(hash, in);
          default -> hash = Digest.mix(hash, Double.doubleToLongBits(in.getDoubleValue()));
        }
      }
    }
    return hash;
  }
}
