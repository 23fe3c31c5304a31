package io.zoneshift.jobs.format.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.ParquetDecodingException;
import org.xerial.snappy.Snappy;

/** Unpacks the pages of one chunk. */
final class PageCodec {
  private final CompressionCodecName codec;
  private final CompressionCodecFactory others;
  private byte[] unpacked = {};

  PageCodec(CompressionCodecName codec, CompressionCodecFactory others) {
    this.codec = codec;
    this.others = others;
  }

  /** Takes a page in an array. The result is valid until the next call. */
  ByteBuffer unpack(ByteBuffer stored, int length) throws IOException {
    if (codec != CompressionCodecName.SNAPPY || length == 0) {
      return others
          .getDecompressor(codec)
          .decompress(BytesInput.from(stored), length)
          .toByteBuffer();
    }
    // Parquet's own way to the same library copies a page four times.
    int start = stored.arrayOffset() + stored.position();
    if (Snappy.uncompressedLength(stored.array(), start, stored.remaining()) != length) {
      throw new ParquetDecodingException("a page has another length than its header says");
    }
    unpacked = unpacked.length < length ? new byte[length] : unpacked;
    Snappy.uncompress(stored.array(), start, stored.remaining(), unpacked, 0);
    return ByteBuffer.wrap(unpacked, 0, length);
  }
}
