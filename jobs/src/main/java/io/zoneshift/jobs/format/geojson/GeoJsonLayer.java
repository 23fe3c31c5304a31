package io.zoneshift.jobs.format.geojson;

import com.fasterxml.jackson.databind.JsonNode;
import io.zoneshift.jobs.layer.Batch;
import io.zoneshift.jobs.layer.BatchReader;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.layer.GeometryColumn;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.Origin;
import io.zoneshift.jobs.layer.RowSample;
import io.zoneshift.jobs.layer.Sample;
import io.zoneshift.jobs.layer.Split;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * GeoJSON files: a split for each, a column for each property, and the geometry as WKB.
 *
 * @param sampled features from all through the files, each with the head of its WKB as its geometry
 */
record GeoJsonLayer(
    List<InputFile> files,
    @Nullable String encoding,
    Map<GeoJsonMember, ValueKind> members,
    List<GeometryColumn> geometries,
    List<String> collectionMembers,
    List<Long> rowCounts,
    List<JsonNode> sampled)
    implements Layer {
  static final String FORMAT = "geojson";

  private static final int BATCH_CHARACTERS = 1 << 20;

  @Override
  public boolean hasGdalAxes() {
    return true;
  }

  @Override
  public String format() {
    return FORMAT;
  }

  @Override
  public Map<String, String> describe() {
    return Map.of("Format", "GeoJSON");
  }

  @Override
  public StructType schema() {
    List<String> names = new ArrayList<>();
    members.keySet().forEach(member -> names.add(member.columnAmong(members)));
    names.add(GeoJsonMember.GEOMETRY);
    List<ValueKind> kinds = List.copyOf(members.values());
    return InputFile.schemaOf(
        files, names, i -> i < kinds.size() ? kinds.get(i).type() : DataTypes.BinaryType);
  }

  @Override
  public Sample sample(Cluster cluster, List<Integer> columns, int rows, int spots) {
    List<@Nullable Object[]> all =
        sampled.stream()
            .map(feature -> valuesOf(feature, members, wkb -> Uncheck.get(wkb::binaryValue)))
            .toList();
    return new Sample(
        RowSample.thinned(all, rows, columns, (row, i) -> i < row.length ? row[i] : null),
        rowCount().orElseThrow());
  }

  private static @Nullable Object[] valuesOf(
      JsonNode feature, Map<GeoJsonMember, ValueKind> members, Function<JsonNode, byte[]> toWkb) {
    List<@Nullable Object> values = new ArrayList<>();
    members.forEach((member, kind) -> values.add(kind.value(member.in(feature))));
    values.add(
        feature.hasNonNull(GeoJsonMember.GEOMETRY)
            ? toWkb.apply(feature.path(GeoJsonMember.GEOMETRY))
            : null);
    return values.toArray();
  }

  @Override
  public Optional<List<Split>> splits() {
    return Optional.of(
        files.stream().<Split>map(file -> new WholeFile(file, encoding, members)).toList());
  }

  private record WholeFile(
      InputFile file, @Nullable String encoding, Map<GeoJsonMember, ValueKind> members)
      implements Split {
    @Override
    public BatchReader open(Storage storage) throws IOException {
      FSDataInputStream in = storage.open(file.path());
      GeoJsonFeatures features = new GeoJsonFeatures(in, encoding);
      return new BatchReader() {
        private long place = 1;

        @Override
        public @Nullable Batch next() throws IOException {
          List<@Nullable Object[]> rows = new ArrayList<>();
          List<JsonNode> sources = new ArrayList<>();
          long limit = features.position() + BATCH_CHARACTERS;
          for (JsonNode feature;
              rows.size() < Batch.MOST_ROWS
                  && features.position() < limit
                  && (feature = features.next()) != null; ) {
            rows.add(valuesOf(feature, members, GeoJsonGeometry::toWkb));
            sources.add(feature);
          }

          long first = Origin.of(file.number(), place);
          place += rows.size();
          return file.batchOf(
              rows.size(),
              Batch.ofRows(rows, members.size() + 1).columns(),
              new SourceFeatures(sources, row -> first + row),
              Cells.NULLS);
        }

        @Override
        public void close() throws IOException {
          in.close();
        }
      };
    }
  }
}
