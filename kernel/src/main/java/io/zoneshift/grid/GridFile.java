package io.zoneshift.grid;

import static java.util.Objects.requireNonNull;

import io.zoneshift.definition.Checksums;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.definition.DefinitionFiles;
import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.lang.ref.WeakReference;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stands for the file of a grid or a triangulation, which is known by its checksum. Only the
 * checksum, the path and the header are serialized; {@link #expect} brings the content to another
 * JVM once. Thread-safe.
 */
public final class GridFile implements Serializable {
  // Weak, so that a long session forgets a grid with the last plan that uses it.
  private static final Map<String, WeakReference<GridContent>> LOADED = new ConcurrentHashMap<>();

  private final String path;
  private final String sha256;
  private final GridHeader header;
  private transient volatile @Nullable GridContent content;

  private GridFile(String path, String sha256, GridHeader header) {
    this.path = path;
    this.sha256 = sha256;
    this.header = header;
  }

  /** Reads and checks a file of any of the formats, gzipped or not. */
  public static GridFile open(String path, DefinitionFiles files) {
    MessageDigest digest = Checksums.digest();
    GridContent read;
    try (InputStream in = new DigestInputStream(files.open(path), digest)) {
      read = GridFormats.read(in, path, new GridBudget(Runtime.getRuntime().maxMemory()));
    } catch (FileNotFoundException | NoSuchFileException e) {
      throw new MissingGridException(path);
    } catch (EOFException e) {
      throw new DefinitionException(
          "The grid " + path + " can't be read: it is cut short. Copy or download it again.");
    } catch (IOException | InvalidPathException e) {
      throw new DefinitionException("The grid " + path + " can't be read: " + e.getMessage());
    }
    GridFile file = new GridFile(path, Checksums.finish(digest), read.header());
    file.expect(() -> read);
    return file;
  }

  public GridHeader header() {
    return header;
  }

  public GridContent content() {
    return requireNonNull(content, "The grid was not sent to this JVM.");
  }

  /** The content, unless it is triangulated. */
  public Grid grid() {
    return (Grid) content();
  }

  /** The content, if it is triangulated. */
  public Tin tin() {
    return (Tin) content();
  }

  /** Takes the content from this JVM if it is here, and else from a supplier. */
  public void expect(Supplier<GridContent> supplier) {
    synchronized (LOADED) {
      WeakReference<GridContent> known = LOADED.get(sha256);
      GridContent present = known == null ? null : known.get();
      content = present != null ? present : supplier.get();
      LOADED.put(sha256, new WeakReference<>(content));
    }
  }

  /** The refusal of this file where another kind is needed. */
  public DefinitionException wrongKind(String expected) {
    return new DefinitionException(
        "%s is %s, but %s is needed here.".formatted(path, header.kind(), expected));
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
