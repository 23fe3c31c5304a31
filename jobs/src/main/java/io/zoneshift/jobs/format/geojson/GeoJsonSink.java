package io.zoneshift.jobs.format.geojson;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import io.zoneshift.jobs.format.ConcatenatedFile;
import io.zoneshift.jobs.format.Digest;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Spool;
import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.Collections;
import java.util.List;

/**
 * Writes one FeatureCollection. Each split is encoded as a part of its own, so that joining them
 * only copies bytes. The digest is of the features' coordinates.
 *
 * @param head all that comes before the first feature
 */
record GeoJsonSink(Spool spool, FeatureColumns columns, String head) implements Sink {
  private static final String BETWEEN = ",\n";
  private static final String TAIL = "\n]}\n";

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

  @Override
  public SplitWriter open(Storage storage, int split) throws IOException {
    return new FeatureEncoder(columns, spool.create(storage, split));
  }

  private ConcatenatedFile file(Written written) {
    return new ConcatenatedFile(
        spool, written, head.getBytes(UTF_8), BETWEEN.getBytes(UTF_8), TAIL.getBytes(UTF_8));
  }

  @Override
  public Completed complete(Storage storage, Written written) throws IOException {
    return new Completed(file(written).write(storage), written.notes().stream().sorted().toList());
  }

  @Override
  public Digest readBack(Cluster cluster, Written written) throws IOException {
    return file(written).readBack(cluster, GeoJsonSink::digest);
  }

  private static Digest digest(InputStream features) throws IOException {
    List<InputStream> array =
        List.of(
            new ByteArrayInputStream(new byte[] {'['}),
            features,
            new ByteArrayInputStream(new byte[] {']'}));
    try (JsonParser in =
        JSON.createParser(new SequenceInputStream(Collections.enumeration(array)))) {
      return digestOfFeatures(in);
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
