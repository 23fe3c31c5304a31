package io.zoneshift.jobs.format.parquet;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.geometry.Extent;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Parquet's own GEOMETRY or GEOGRAPHY type. The numbers of fields are those of parquet.thrift.
 *
 * @param crs as it is stored; null means longitude and latitude on WGS 84
 * @param algorithm how the edges of a GEOGRAPHY run; null for a GEOMETRY
 */
record GeospatialType(@Nullable String crs, @Nullable String algorithm) {
  static final String UNKNOWN_CRS = "srid:0";
  static final String SPHERICAL = "spherical";

  private static final List<String> ALGORITHMS =
      List.of(SPHERICAL, "vincenty", "thomas", "andoyer", "karney");
  private static final int GEOMETRY = 17;
  private static final int GEOGRAPHY = 18;
  private static final int CRS = 1;
  private static final int ALGORITHM = 2;
  private static final int BOX = 1;
  private static final int TYPE_CODES = 2;

  /** Empty if the logical type is another, or has an algorithm that is newer than we know. */
  static Optional<GeospatialType> of(ThriftStruct logical) {
    Optional<GeospatialType> plane =
        logical.struct(GEOMETRY).map(type -> new GeospatialType(crsOf(type), null));
    return plane.or(() -> logical.struct(GEOGRAPHY).flatMap(GeospatialType::geography));
  }

  private static Optional<GeospatialType> geography(ThriftStruct type) {
    return Optional.of(type.get(ALGORITHM, Integer.class).orElse(0))
        .filter(index -> index >= 0 && index < ALGORITHMS.size())
        .map(index -> new GeospatialType(crsOf(type), ALGORITHMS.get(index)));
  }

  private static @Nullable String crsOf(ThriftStruct type) {
    return type.get(CRS, ByteBuffer.class)
        .map(bytes -> UTF_8.decode(bytes.duplicate()).toString())
        .filter(text -> !text.isEmpty())
        .orElse(null);
  }

  ThriftStruct logicalType() {
    ThriftStruct type = new ThriftStruct();
    if (crs != null) {
      type.put(CRS, crs.getBytes(UTF_8));
    }
    if (algorithm != null) {
      type.putInteger(ALGORITHM, Math.max(0, ALGORITHMS.indexOf(algorithm)));
    }
    return new ThriftStruct().put(algorithm == null ? GEOMETRY : GEOGRAPHY, type);
  }

  /** Of a chunk. A geodesic may leave the box of its ends, so only points have one there. */
  ThriftStruct statistics(Extent extent) {
    ThriftStruct statistics = new ThriftStruct().putIntegers(TYPE_CODES, extent.codes());
    Optional<double[]> sides = extent.box().filter(own -> algorithm == null || extent.isPoints());
    if (sides.isEmpty()) {
      return statistics;
    }
    double[] plane = sides.get();
    List<Optional<double[]>> ranges =
        List.of(
            Optional.of(new double[] {plane[0], plane[2]}),
            Optional.of(new double[] {plane[1], plane[3]}),
            extent.heights(),
            extent.measures());
    ThriftStruct box = new ThriftStruct();
    for (int axis = 0; axis < ranges.size(); axis++) {
      int least = 2 * axis + 1;
      ranges.get(axis).ifPresent(own -> box.putDouble(least, own[0]).putDouble(least + 1, own[1]));
    }
    return statistics.put(BOX, box);
  }
}
