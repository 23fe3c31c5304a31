package io.zoneshift.grid;

import static io.zoneshift.grid.GridDamage.require;
import static mil.nga.tiff.util.TiffConstants.COMPRESSION_DEFLATE;
import static mil.nga.tiff.util.TiffConstants.COMPRESSION_LZW;
import static mil.nga.tiff.util.TiffConstants.COMPRESSION_NO;
import static mil.nga.tiff.util.TiffConstants.PLANAR_CONFIGURATION_CHUNKY;
import static mil.nga.tiff.util.TiffConstants.PLANAR_CONFIGURATION_PLANAR;
import static mil.nga.tiff.util.TiffConstants.PREDICTOR_FLOATINGPOINT;
import static mil.nga.tiff.util.TiffConstants.PREDICTOR_HORIZONTAL;
import static mil.nga.tiff.util.TiffConstants.PREDICTOR_NO;
import static mil.nga.tiff.util.TiffConstants.SAMPLE_FORMAT_FLOAT;
import static mil.nga.tiff.util.TiffConstants.SAMPLE_FORMAT_SIGNED_INT;
import static mil.nga.tiff.util.TiffConstants.SAMPLE_FORMAT_UNSIGNED_INT;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.compression.Predictor;

/**
 * Reads the samples of one image in a TIFF, a row of a strip or tile at a time. The library's own
 * rasters unpack a block to whatever size it comes to, and hang on one that is cut short.
 */
final class TiffRaster {
  private static final int COMPRESSION_OLD_DEFLATE = 32946;
  private static final int MAX_BANDS = 32;
  private static final int MAX_ROW_BYTES = 4 << 20;
  // Neither DEFLATE nor LZW can pack more bytes into one.
  private static final int MAX_PACKING = 4096;
  private static final String REPACK =
      GridDamage.translate("-ot Float32 -co COMPRESS=DEFLATE -co PREDICTOR=3");

  /** Takes a sample, whose node counts row by row. */
  @FunctionalInterface
  interface SampleConsumer {
    void accept(int node, double sample);
  }

  private final byte[] file;
  private final ByteOrder order;
  private final int width;
  private final int height;
  private final int bands;
  private final int format;
  private final int sampleBytes;
  private final int compression;
  private final int predictor;
  private final int bandsInBlock;
  private final int blockWidth;
  private final int blockHeight;
  private final double[] offsets;
  private final double[] lengths;

  TiffRaster(byte[] file, TiffDirectory tags) throws IOException {
    this.file = file;
    order = file[0] == 'M' ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    width = tags.integer(FieldTagType.ImageWidth, 0);
    height = tags.integer(FieldTagType.ImageLength, 0);
    bands = tags.integer(FieldTagType.SamplesPerPixel, 1);
    format = tags.integer(FieldTagType.SampleFormat, SAMPLE_FORMAT_UNSIGNED_INT);
    int bits = tags.integer(FieldTagType.BitsPerSample, 1);
    sampleBytes = bits / Byte.SIZE;
    compression = tags.integer(FieldTagType.Compression, COMPRESSION_NO);
    predictor =
        compression == COMPRESSION_NO
            ? PREDICTOR_NO
            : tags.integer(FieldTagType.Predictor, PREDICTOR_NO);
    boolean planar =
        tags.integer(FieldTagType.PlanarConfiguration, PLANAR_CONFIGURATION_CHUNKY)
            == PLANAR_CONFIGURATION_PLANAR;
    bandsInBlock = planar ? 1 : bands;
    boolean tiled = tags.has(FieldTagType.TileWidth);
    blockWidth = tiled ? tags.integer(FieldTagType.TileWidth, 0) : width;
    blockHeight = tags.integer(tiled ? FieldTagType.TileLength : FieldTagType.RowsPerStrip, height);
    offsets = tags.numbers(tiled ? FieldTagType.TileOffsets : FieldTagType.StripOffsets);
    lengths = tags.numbers(tiled ? FieldTagType.TileByteCounts : FieldTagType.StripByteCounts);
    requireKnownCoding(bits);
    requireBlocksInFile();
  }

  private void requireKnownCoding(int bits) throws IOException {
    boolean integers = format == SAMPLE_FORMAT_SIGNED_INT || format == SAMPLE_FORMAT_UNSIGNED_INT;
    if (!(integers && (bits == 16 || bits == 32))
        && !(format == SAMPLE_FORMAT_FLOAT && (bits == 32 || bits == 64))) {
      throw new IOException(
          "its samples are neither integers of 16 or 32 bits nor floats of 32 or 64, so it may be"
              + " a picture.");
    }
    if (compression != COMPRESSION_NO
        && compression != COMPRESSION_LZW
        && compression != COMPRESSION_DEFLATE
        && compression != COMPRESSION_OLD_DEFLATE) {
      throw new IOException(
          "its compression, %d, is neither DEFLATE nor LZW. %s".formatted(compression, REPACK));
    }
    if (predictor != PREDICTOR_NO
        && !(predictor == PREDICTOR_HORIZONTAL && bits < 64)
        && !(predictor == PREDICTOR_FLOATINGPOINT && !integers)) {
      throw new IOException(
          "its predictor, %d, does not suit its samples. %s".formatted(predictor, REPACK));
    }
  }

  private void requireBlocksInFile() throws IOException {
    require(
        Math.min(Math.min(width, height), Math.min(blockWidth, blockHeight)) > 0
            && bands > 0
            && bands <= MAX_BANDS
            && (long) blockWidth * bandsInBlock * sampleBytes <= MAX_ROW_BYTES
            && offsets.length == (double) blocksAcross() * blocksDown() * bands / bandsInBlock
            && lengths.length == offsets.length,
        "the size of its image");
    double stored = 0;
    for (int i = 0; i < offsets.length; i++) {
      if (!(offsets[i] > 0 && lengths[i] > 0)) {
        throw new IOException("some of its strips or tiles are left out. " + REPACK);
      }
      if (offsets[i] + lengths[i] > file.length) {
        throw new EOFException();
      }
      stored += lengths[i];
    }
    require(
        stored <= file.length
            && (double) width * height * bands * sampleBytes
                <= stored * (compression == COMPRESSION_NO ? 1 : MAX_PACKING),
        "the size of its image");
  }

  int width() {
    return width;
  }

  int height() {
    return height;
  }

  int bands() {
    return bands;
  }

  private int blocksAcross() {
    return (width - 1) / blockWidth + 1;
  }

  private int blocksDown() {
    return (height - 1) / blockHeight + 1;
  }

  /** Gives every sample of a band. The caller has checked that an int can count the nodes. */
  void read(int band, SampleConsumer consumer) throws IOException {
    int blocks = blocksAcross() * blocksDown();
    byte[] row = new byte[blockWidth * bandsInBlock * sampleBytes];
    for (int block = 0; block < blocks; block++) {
      int left = block % blocksAcross() * blockWidth;
      int top = block / blocksAcross() * blockHeight;
      int columns = Math.min(blockWidth, width - left);
      int rows = Math.min(blockHeight, height - top);
      try (InputStream in = unpacked(band / bandsInBlock * blocks + block)) {
        for (int y = 0; y < rows; y++) {
          require(in.readNBytes(row, 0, row.length) == row.length, "a strip or tile");
          ByteBuffer samples = withoutPredictor(row);
          for (int x = 0; x < columns; x++) {
            consumer.accept(
                (top + y) * width + left + x,
                sample(samples, (x * bandsInBlock + band % bandsInBlock) * sampleBytes));
          }
        }
        // Only at its end does DEFLATE check its sum. More than the padding shows a wrong header.
        long padding = (long) (blockHeight - rows) * row.length;
        require(in.skip(padding + 1) <= padding, "a strip or tile");
      } catch (ZipException | EOFException e) {
        throw GridDamage.in("a strip or tile");
      }
    }
  }

  private InputStream unpacked(int block) {
    InputStream stored = new ByteArrayInputStream(file, (int) offsets[block], (int) lengths[block]);
    return switch (compression) {
      case COMPRESSION_NO -> stored;
      case COMPRESSION_LZW -> new LzwStream(stored);
      default -> new InflaterInputStream(stored);
    };
  }

  /** The library sums integers in this machine's byte order, and gives floats little-endian. */
  private ByteBuffer withoutPredictor(byte[] row) {
    if (predictor == PREDICTOR_NO) {
      return ByteBuffer.wrap(row).order(order);
    }
    boolean sumsIntegers = predictor == PREDICTOR_HORIZONTAL;
    if (sumsIntegers) {
      ByteBuffer stored = ByteBuffer.wrap(row).order(order);
      ByteBuffer local = ByteBuffer.wrap(row).order(ByteOrder.nativeOrder());
      while (stored.hasRemaining()) {
        if (sampleBytes == Short.BYTES) {
          local.putShort(stored.getShort());
        } else {
          local.putInt(stored.getInt());
        }
      }
    }
    return ByteBuffer.wrap(
            Predictor.decode(
                row,
                predictor,
                blockWidth,
                1,
                Collections.nCopies(bandsInBlock, sampleBytes * Byte.SIZE),
                PLANAR_CONFIGURATION_CHUNKY))
        .order(sumsIntegers ? ByteOrder.nativeOrder() : ByteOrder.LITTLE_ENDIAN);
  }

  private double sample(ByteBuffer samples, int at) {
    if (format == SAMPLE_FORMAT_FLOAT) {
      return sampleBytes == Float.BYTES ? samples.getFloat(at) : samples.getDouble(at);
    }
    boolean signed = format == SAMPLE_FORMAT_SIGNED_INT;
    if (sampleBytes == Short.BYTES) {
      return signed ? samples.getShort(at) : Short.toUnsignedInt(samples.getShort(at));
    }
    return signed ? samples.getInt(at) : (double) Integer.toUnsignedLong(samples.getInt(at));
  }
}
