package io.zoneshift.benchmarks;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Runs PROJ's C library in a child process, which converts the same points each time it is asked.
 */
final class ProjProcess implements AutoCloseable {
  private final Path file;
  private final Process process;

  ProjProcess(Case route, double[][] points) throws IOException {
    file = Files.createTempFile("points", ".bin");
    ByteBuffer bytes =
        ByteBuffer.allocate(3 * Case.POINTS * Double.BYTES).order(ByteOrder.nativeOrder());
    bytes.asDoubleBuffer().put(points[0]).put(points[1]).put(points[2]);
    Files.write(file, bytes.array());
    String to = route == Case.LAMBERT ? "+proj=utm +zone=31 +ellps=GRS80" : route.to;
    process =
        new ProcessBuilder(
                System.getProperty("python"),
                "benchmarks/proj_peer.py",
                file.toString(),
                route.from,
                to,
                route.via,
                Case.GRIDS)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
  }

  void convert() throws IOException {
    ask('c');
  }

  /** Eastings, northings and heights. */
  double[][] answers() throws IOException {
    ask('w');
    double[][] points = new double[3][Case.POINTS];
    ByteBuffer.wrap(Files.readAllBytes(file))
        .order(ByteOrder.nativeOrder())
        .asDoubleBuffer()
        .get(points[0])
        .get(points[1])
        .get(points[2]);
    return points;
  }

  private void ask(char request) throws IOException {
    process.getOutputStream().write(request);
    process.getOutputStream().flush();
    if (process.getInputStream().read() < 0) {
      throw new IOException("PROJ's process ended.");
    }
  }

  @Override
  public void close() throws IOException {
    process.destroy();
    Files.delete(file);
  }
}
