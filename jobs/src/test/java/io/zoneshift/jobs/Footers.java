package io.zoneshift.jobs;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.Util;

/** Reads and changes the footers of Parquet files, as other programs may have written them. */
final class Footers {
  private Footers() {}

  static FileMetaData read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    return Util.readFileMetaData(
        new ByteArrayInputStream(bytes, start(bytes), bytes.length - start(bytes)));
  }

  private static int start(byte[] file) throws IOException {
    return file.length - 8 - BytesUtils.readIntLittleEndian(file, file.length - 8);
  }

  static void edit(Path file, Consumer<FileMetaData> editor) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    FileMetaData footer = read(file);
    editor.accept(footer);
    ByteArrayOutputStream edited = new ByteArrayOutputStream();
    edited.write(bytes, 0, start(bytes));
    Util.writeFileMetaData(footer, edited);
    BytesUtils.writeIntLittleEndian(edited, edited.size() - start(bytes));
    edited.write(bytes, 0, 4);
    Files.write(file, edited.toByteArray());
    Files.deleteIfExists(file.resolveSibling("." + file.getFileName() + ".crc"));
  }

  /** The value of a key; empty if there is none. */
  static String value(Path file, String key) throws IOException {
    return read(file).getKey_value_metadata().stream()
        .filter(entry -> entry.getKey().equals(key))
        .map(KeyValue::getValue)
        .collect(Collectors.joining());
  }
}
