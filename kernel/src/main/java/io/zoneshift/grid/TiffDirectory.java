package io.zoneshift.grid;

import java.io.IOException;
import java.io.UnsupportedEncodingException;
import java.util.List;
import mil.nga.tiff.FieldTagType;
import mil.nga.tiff.FileDirectory;
import mil.nga.tiff.FileDirectoryEntry;
import mil.nga.tiff.TiffReader;
import mil.nga.tiff.io.ByteReader;
import mil.nga.tiff.util.TiffException;

/**
 * Reads the tags of one image in a TIFF. A damaged file may give any tag any type and any count.
 */
record TiffDirectory(FileDirectory tags) {
  static List<TiffDirectory> readAll(byte[] file, GridBudget budget) throws IOException {
    try {
      return TiffReader.readTiff(new RationedReader(file, budget)).getFileDirectories().stream()
          .map(TiffDirectory::new)
          .toList();
    } catch (RuntimeException e) {
      // The library casts and indexes by what the file says, so any exception may mean damage.
      throw new IOException("it is cut short, or damaged in its TIFF directories.", e);
    }
  }

  boolean has(FieldTagType tag) {
    return tags.get(tag) != null;
  }

  /** Empty if the tag is absent. */
  double[] numbers(FieldTagType tag) throws IOException {
    List<?> values = values(tag);
    GridDamage.require(values.stream().allMatch(Number.class::isInstance), "its tag " + tag);
    return values.stream().mapToDouble(value -> ((Number) value).doubleValue()).toArray();
  }

  /** The value, which must be the same for all bands. One beyond an int is the largest int. */
  int integer(FieldTagType tag, int otherwise) throws IOException {
    double[] numbers = numbers(tag);
    for (double number : numbers) {
      GridDamage.require(number == numbers[0] && number >= 0, "its tag " + tag);
    }
    return numbers.length == 0 ? otherwise : (int) numbers[0];
  }

  /** Empty if the tag is absent. */
  String text(FieldTagType tag) {
    return values(tag).stream().findFirst().map(Object::toString).orElse("").strip();
  }

  private List<?> values(FieldTagType tag) {
    FileDirectoryEntry entry = tags.get(tag);
    if (entry == null) {
      return List.of();
    }
    return entry.getValues() instanceof List<?> list ? list : List.of(entry.getValues());
  }

  /**
   * Stops the library after more work than a sound file's tags take. It would follow a loop of
   * directories for ever, and box as many values as a tag claims.
   */
  private static final class RationedReader extends ByteReader {
    private static final int MAX_READS = 1 << 21;
    // So many are allowed on any heap, lest a sound file that just fits be called damaged.
    private static final int ALLOWED_READS = 1 << 16;
    private static final int HEAP_BYTES_PER_READ = 64;
    // Directories may share their values, which are then read several times.
    private static final int MAX_READS_PER_BYTE = 16;
    // Each jump leads to a new entry or directory, which takes more memory than a value.
    private static final int READS_PER_JUMP = 8;

    private long ration;

    RationedReader(byte[] file, GridBudget budget) {
      super(file);
      long affordable =
          Math.min(MAX_READS, ALLOWED_READS + budget.spareBytes() / HEAP_BYTES_PER_READ);
      ration = Math.min(affordable, (long) MAX_READS_PER_BYTE * file.length);
    }

    private void spend(int reads) {
      ration -= reads;
      if (ration < 0) {
        throw new TiffException("The directories do not end.");
      }
    }

    @Override
    public void setNextByte(long offset) {
      spend(READS_PER_JUMP);
      super.setNextByte(offset);
    }

    @Override
    public String readString(int offset, int length) throws UnsupportedEncodingException {
      spend(1);
      return super.readString(offset, length);
    }

    @Override
    public byte readByte(int offset) {
      spend(1);
      return super.readByte(offset);
    }

    @Override
    public short readShort(int offset) {
      spend(1);
      return super.readShort(offset);
    }

    @Override
    public int readInt(int offset) {
      spend(1);
      return super.readInt(offset);
    }

    @Override
    public float readFloat(int offset) {
      spend(1);
      return super.readFloat(offset);
    }

    @Override
    public double readDouble(int offset) {
      spend(1);
      return super.readDouble(offset);
    }
  }
}
