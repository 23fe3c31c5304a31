package io.zoneshift.jobs.format.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Builds a Shapefile from the format's description, with none of the product's code. */
final class ShapefileBytes {
  /** By their endings. */
  final Map<String, byte[]> files = new TreeMap<>();

  /** Takes the contents of the records. */
  ShapefileBytes(int type, byte[]... shapes) {
    int length = 100 + Stream.of(shapes).mapToInt(shape -> 8 + shape.length).sum();
    ByteBuffer shp = ByteBuffer.allocate(length);
    ByteBuffer shx = ByteBuffer.allocate(100 + 8 * shapes.length);
    putHeader(shp, type);
    putHeader(shx, type);
    for (int i = 0; i < shapes.length; i++) {
      shx.putInt(shp.position() / 2).putInt(shapes[i].length / 2);
      shp.putInt(i + 1).putInt(shapes[i].length / 2).put(shapes[i]);
    }
    files.put(".shp", shp.array());
    files.put(".shx", shx.array());
  }

  private static void putHeader(ByteBuffer file, int type) {
    file.putInt(0, 9994).putInt(24, file.capacity() / 2).put(28, fields(1000, type)).position(100);
  }

  /** Little-endian ints and doubles. */
  static byte[] fields(Number... numbers) {
    ByteBuffer bytes = ByteBuffer.allocate(8 * numbers.length).order(ByteOrder.LITTLE_ENDIAN);
    for (Number number : numbers) {
      if (number instanceof Integer whole) {
        bytes.putInt(whole);
      } else {
        bytes.putDouble(number.doubleValue());
      }
    }
    return Arrays.copyOf(bytes.array(), bytes.position());
  }

  /** So many points, from east 1 on. */
  static ShapefileBytes points(int count) {
    return new ShapefileBytes(
        1,
        IntStream.rangeClosed(1, count)
            .mapToObj(i -> fields(1, (double) i, 2.0))
            .toArray(byte[][]::new));
  }

  /** A square for each pair of numbers, from one corner to the other; clockwise if they rise. */
  static byte[] squares(int... corners) {
    int rings = corners.length / 2;
    List<Number> all = new ArrayList<>(List.of(5, 0.0, 0.0, 0.0, 0.0, rings, 5 * rings));
    IntStream.range(0, rings).forEach(ring -> all.add(5 * ring));
    for (int i = 0; i < corners.length; i += 2) {
      double low = Math.min(corners[i], corners[i + 1]);
      double high = Math.max(corners[i], corners[i + 1]);
      double from = corners[i];
      double to = corners[i + 1];
      all.addAll(List.of(low, low, from, to, high, high, to, from, low, low));
    }
    return fields(all.toArray(Number[]::new));
  }

  /** A MultiPatch of one strip of two triangles, from an east on, with its bounds. */
  static byte[] patch(double west) {
    double east = west + 1;
    return fields(
        31, west, 0.0, east, 1.0, 1, 4, 0, 0, west, 0.0, west, 1.0, east, 0.0, east, 1.0, 5.0, 8.0,
        5.0, 6.0, 7.0, 8.0);
  }

  /**
   * Adds a .dbf.
   *
   * @param fields such as {@code area N 12 3}, divided by commas
   * @param records each with its mark of deletion first
   */
  ShapefileBytes table(int language, Charset charset, String fields, String... records) {
    List<String[]> all = Stream.of(fields.split(", ", -1)).map(own -> own.split(" ", -1)).toList();
    int start = 33 + 32 * all.size();
    int width = 1 + all.stream().mapToInt(field -> Integer.parseInt(field[2])).sum();
    ByteBuffer dbf = ByteBuffer.allocate(start + width * records.length + 1);
    dbf.put(fields(3, records.length, start | width << 16)).put(29, (byte) language);
    for (int i = 0, at = 32; i < all.size(); i++, at += 32) {
      String[] field = all.get(i);
      dbf.put(at, field[0].getBytes(charset)).put(at + 11, (byte) field[1].charAt(0));
      dbf.put(at + 16, (byte) Integer.parseInt(field[2])).put(at + 17, Byte.parseByte(field[3]));
    }
    dbf.position(start - 1).put((byte) 0x0D);
    for (String record : records) {
      dbf.put((record + " ".repeat(width)).getBytes(charset), 0, width);
    }
    files.put(".dbf", dbf.put((byte) 0x1A).array());
    return this;
  }

  /** Adds a .dbf of one text. */
  ShapefileBytes named(String... records) {
    return table(0, UTF_8, "name C 4 0", records);
  }

  ShapefileBytes with(String ending, String text) {
    files.put(ending, text.getBytes(UTF_8));
    return this;
  }

  byte[] get(String ending) {
    return requireNonNull(files.get(ending));
  }

  void write(java.nio.file.Path folder, String stem) throws IOException {
    Files.createDirectories(folder);
    for (String ending : files.keySet()) {
      Files.write(folder.resolve(stem + ending), get(ending));
    }
  }

  /** A zip that holds it under each of some stems. */
  byte[] zipped(String... stems) throws IOException {
    return zipped(UTF_8, stems);
  }

  byte[] zipped(Charset names, String... stems) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes, names)) {
      for (String stem : stems) {
        for (String ending : files.keySet()) {
          zip.putNextEntry(new ZipEntry(stem + ending));
          zip.write(get(ending));
        }
      }
    }
    return bytes.toByteArray();
  }
}
