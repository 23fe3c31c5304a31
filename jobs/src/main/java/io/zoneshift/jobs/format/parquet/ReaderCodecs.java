package io.zoneshift.jobs.format.parquet;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/**
 * Has Parquet's own reader unpack Snappy by a {@link PageCodec}. By itself it takes time that grows
 * with the square of a page's size.
 */
record ReaderCodecs(CompressionCodecFactory others) implements CompressionCodecFactory {
  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    return others.getCompressor(codec);
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    if (codec != CompressionCodecName.SNAPPY) {
      return others.getDecompressor(codec);
    }
    return new BytesInputDecompressor() {
      /** Each page gets its own array, as the values that are read from it point into that. */
      @Override
      public BytesInput decompress(BytesInput page, int length) throws IOException {
        ByteBuffer stored = ByteBuffer.wrap(page.toByteArray());
        return BytesInput.from(new PageCodec(codec, others).unpack(stored, length));
      }

      @Override
      public void decompress(ByteBuffer page, int stored, ByteBuffer into, int length)
          throws IOException {
        others.getDecompressor(codec).decompress(page, stored, into, length);
      }

      @Override
      public void release() {}
    };
  }

  @Override
  public void release() {
    others.release();
  }
}
