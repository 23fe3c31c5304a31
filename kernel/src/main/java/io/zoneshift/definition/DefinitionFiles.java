package io.zoneshift.definition;

import io.zoneshift.encoding.Decoding;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Opens the files that definitions name: {@code @FILE}, and grids. */
@FunctionalInterface
public interface DefinitionFiles {
  /** A CRS is a few kilobytes; more is some other file, named by mistake. */
  int MAX_BYTES = 1 << 20;

  /** The same for the polygons of an area. */
  int MAX_OUTLINE_BYTES = 64 << 20;

  /** The files of this machine. */
  DefinitionFiles LOCAL = path -> Files.newInputStream(Path.of(path));

  /** For definitions that come from data, which must not reach into the file system. */
  DefinitionFiles FORBIDDEN =
      path -> {
        throw new DefinitionException("@" + path + ": a CRS from a column can't name a file.");
      };

  InputStream open(String path) throws IOException;

  /** The content of the site file, which gives systems names; empty if there is none. */
  default String site() {
    return "";
  }

  /** The same files, with the content of a site file. */
  default DefinitionFiles withSite(String content) {
    DefinitionFiles files = this;
    return new DefinitionFiles() {
      @Override
      public InputStream open(String path) throws IOException {
        return files.open(path);
      }

      @Override
      public String site() {
        return content;
      }

      @Override
      public Outline outline(String reference) {
        return files.outline(reference);
      }
    };
  }

  /** The same files, with a site file that is read now. */
  default DefinitionFiles withSiteFile(String path) {
    return withSite(expand("@" + path));
  }

  /** The definition itself, or the content of the file that it names. */
  default String expand(String definition) {
    String text = definition.strip();
    return text.startsWith("@") ? decode(text, read(text, MAX_BYTES)) : text;
  }

  /** The polygons of an {@code @FILE}. */
  default Outline outline(String reference) {
    return Outline.parse(reference, decode(reference, read(reference, MAX_OUTLINE_BYTES)));
  }

  /** The content of an {@code @FILE}. */
  default byte[] read(String reference, int maxBytes) {
    byte[] content;
    try (InputStream in = open(reference.substring(1))) {
      content = in.readNBytes(maxBytes + 1);
    } catch (FileNotFoundException | NoSuchFileException e) {
      throw new DefinitionException(reference + ": no such file.");
    } catch (IOException | InvalidPathException e) {
      throw new DefinitionException(reference + " can't be read: " + e.getMessage());
    }
    if (content.length > maxBytes) {
      throw new DefinitionException(
          reference + " is over " + (maxBytes >> 20) + " MB, too large for a definition.");
    }
    return content;
  }

  /** The text of an {@code @FILE}. */
  static String decode(String reference, byte[] content) {
    try {
      return Decoding.text(content).strip();
    } catch (IllegalArgumentException e) {
      throw new DefinitionException(
          reference
              + ": "
              + e.getMessage()
              + ". Save the file as UTF-8; --encoding is for the input alone.");
    }
  }
}
