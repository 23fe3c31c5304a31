package io.zoneshift.grid;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.chain.Step;
import io.zoneshift.shift.GridShift;
import io.zoneshift.shift.HeightGridShift;
import io.zoneshift.shift.TinShift;
import io.zoneshift.testing.Checkout;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;

/** Small grids: those that {@code kernel/grids/samples.py} wrote with GDAL, and some built here. */
final class SampleGrids {
  static final Path FOLDER = Checkout.root().resolve("kernel/src/test/resources/io/zoneshift/grid");

  private SampleGrids() {}

  static byte[] bytes(String name) {
    try {
      return Files.readAllBytes(FOLDER.resolve(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static GridFile open(String name) {
    return open(name, bytes(name));
  }

  static GridFile open(String name, byte[] content) {
    return GridFile.open(name, path -> new ByteArrayInputStream(content));
  }

  static Step step(GridFile file, boolean inverted) {
    if (file.header().triangulated()) {
      return new TinShift(file, inverted);
    }
    return file.header().horizontal()
        ? new GridShift(List.of(file), inverted)
        : new HeightGridShift(file, inverted);
  }

  /** The point after the step, or no numbers if it is outside the grid. */
  static double[] image(Step step, double... point) {
    double[] image = point.clone();
    return step.apply(image) == StatusCode.OUTSIDE_GRID ? new double[0] : image;
  }

  static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    }
    return packed.toByteArray();
  }

  /** With nodes a degree apart, from 10° E and 50° N. */
  static byte[] gtx(int rows, int columns, float... metres) {
    ByteBuffer file = ByteBuffer.allocate(40 + 4 * metres.length);
    file.putDouble(50).putDouble(10).putDouble(1).putDouble(1).putInt(rows).putInt(columns);
    file.asFloatBuffer().put(metres);
    return file.array();
  }

  /** A subgrid of one cell, in degrees, that moves every point north by so many arc seconds. */
  record Square(String name, String parent, double west, double south, double side, float north) {}

  static byte[] ntv2(Square... squares) {
    ByteBuffer file = ByteBuffer.allocate(16 * (12 + 15 * squares.length));
    words(file, "NUM_OREC").putInt(11).putInt(0);
    words(file, "NUM_SREC").putInt(11).putInt(0);
    words(file, "NUM_FILE").putInt(squares.length).putInt(0);
    words(file, "GS_TYPE", "DEGREES", "VERSION", "", "SYSTEM_F", "", "SYSTEM_T", "");
    Stream.of("MAJOR_F", "MINOR_F", "MAJOR_T", "MINOR_T")
        .forEach(name -> words(file, name).putDouble(0));
    for (Square square : squares) {
      words(file, "SUB_NAME", square.name, "PARENT", square.parent, "CREATED", "", "UPDATED", "");
      words(file, "S_LAT").putDouble(square.south);
      words(file, "N_LAT").putDouble(square.south + square.side);
      words(file, "E_LONG").putDouble(-square.west - square.side);
      words(file, "W_LONG").putDouble(-square.west);
      words(file, "LAT_INC").putDouble(square.side);
      words(file, "LONG_INC").putDouble(square.side);
      words(file, "GS_COUNT").putInt(4).putInt(0);
      for (int node = 0; node < 4; node++) {
        file.putFloat(square.north / 3600).putFloat(0).putLong(0);
      }
    }
    return words(file, "END").array();
  }

  private static ByteBuffer words(ByteBuffer file, String... words) {
    Stream.of(words).forEach(word -> file.put("%-8s".formatted(word).getBytes(US_ASCII)));
    return file;
  }

  static byte[] tin(String component, String columns, String vertices, String triangles) {
    return """
        {"file_type": "triangulation_file", "transformed_components": ["%s"],
         "vertices_columns": ["source_x", "source_y", "%s"], "vertices": [%s],
         "triangles_columns": ["idx_vertex1", "idx_vertex2", "idx_vertex3"], "triangles": [%s]}
        """
        .formatted(component, columns.replace(" ", "\", \""), vertices, triangles)
        .getBytes(UTF_8);
  }
}
