package io.zoneshift.jobs.format.parquet;

import java.util.Map;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/**
 * Gives the codec and the bloom filters of new column chunks.
 *
 * @param filtered the leaves that get a bloom filter, with how many values it must hold
 */
record ChunkStyle(CompressionCodecName codec, Map<String, Long> filtered) {
  static final ChunkStyle USUAL = new ChunkStyle(CompressionCodecName.SNAPPY, Map.of());

  ParquetProperties properties(boolean dictionary) {
    ParquetProperties.Builder builder =
        ParquetProperties.builder().withDictionaryEncoding(dictionary);
    filtered.forEach(
        (leaf, values) ->
            builder
                .withBloomFilterEnabled(leaf, true)
                .withBloomFilterNDV(leaf, Math.max(1, values)));
    return builder.build();
  }
}
