package io.zoneshift.shift;

import static java.util.Objects.requireNonNull;

import io.zoneshift.definition.Checksums;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import io.zoneshift.geodesy.Ellipsoid;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A grid's file, known by its checksum. Only that and the path are serialized; {@link #expect}
 * brings the content to another JVM once. Thread-safe.
 */
public final class GridFile implements Serializable {
  // Weak, so that a long session forgets a grid with the last plan that uses it.
  private static final Map<String, WeakReference<Grid>> LOADED = new ConcurrentHashMap<>();

  private final String path;
  private final String sha256;
  private final List<Double> axes;
  private transient volatile @Nullable Grid grid;

  private GridFile(String path, String sha256, List<Double> axes) {
    this.axes = axes;
    this.path = path;
    this.sha256 = sha256;
  }

  static GridFile open(String path, DefinitionFiles files) {
    MessageDigest digest = Checksums.digest();
    Grid read;
    try (InputStream in = new DigestInputStream(files.open(path), digest)) {
      read = Ntv2Reader.read(in);
    } catch (FileNotFoundException | NoSuchFileException e) {
      throw new DefinitionException("The grid " + path + " does not exist.");
    } catch (IOException | InvalidPathException e) {
      throw new DefinitionException("The grid " + path + " can't be read: " + e.getMessage());
    }
    GridFile file = new GridFile(path, Checksums.finish(digest), read.axes());
    file.expect(() -> read);
    return file;
  }

  /** The content. */
  public Grid grid() {
    return requireNonNull(grid, "The grid was not sent to this JVM.");
  }

  /** Takes the content from this JVM if it is here, and else from a supplier. */
  public void expect(Supplier<Grid> supplier) {
    synchronized (LOADED) {
      WeakReference<Grid> known = LOADED.get(sha256);
      Grid present = known == null ? null : known.get();
      grid = present != null ? present : supplier.get();
      LOADED.put(sha256, new WeakReference<>(grid));
    }
  }

  /** Whether the header's ellipsoids show that it runs from the second of these to the first. */
  boolean runsAgainst(Ellipsoid source, Ellipsoid target) {
    return !near(axes.get(0), axes.get(1))
        && near(axes.get(0), target.semiMajorAxis())
        && near(axes.get(1), source.semiMajorAxis());
  }

  private static boolean near(double axis, double other) {
    return Math.abs(axis - other) < 0.5;
  }

  public String path() {
    return path;
  }

  public String sha256() {
    return sha256;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof GridFile that && path.equals(that.path) && sha256.equals(that.sha256);
  }

  @Override
  public int hashCode() {
    return sha256.hashCode();
  }

  @Override
  public String toString() {
    return path + " (SHA-256 " + sha256 + ")";
  }
}
