package io.zoneshift.jobs.input;

import io.zoneshift.jobs.csv.RecordScanner;
import io.zoneshift.jobs.csv.RowScanner;
import io.zoneshift.jobs.runtime.Storage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.apache.spark.sql.Row;

/** The rows of one chunk of text, in the shape of {@link Input#rows}. Runs in a task. */
final class TextRows implements Iterator<Row> {
  private final TextIndex.Chunk chunk;
  private final int columns;
  private final OpenFile file;
  private final RowScanner scanner;
  private boolean onRow;

  TextRows(Storage storage, TextIndex.Chunk chunk, int columns) throws IOException {
    this.chunk = chunk;
    this.columns = columns;
    file = new OpenFile(storage, chunk.file());
    file.in().seek(chunk.start());
    scanner =
        chunk.start() == 0
            ? chunk.shape().rowsFromStart(file.in())
            : chunk.shape().rowsFrom(file.in(), chunk.start(), chunk.line());
    advance();
  }

  @Override
  public boolean hasNext() {
    return onRow;
  }

  @Override
  public Row next() {
    if (!onRow) {
      throw new NoSuchElementException();
    }
    RecordScanner record = scanner.record();
    RowScanner.Row found = scanner.row();
    boolean malformed = found.malformed() || found.cells().size() != columns;
    Row row = file.row(found.cells(), columns, record.line(), malformed ? record.text() : null);
    advance();
    return row;
  }

  private void advance() {
    try {
      onRow = scanner.next() && scanner.record().offset() < chunk.end();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (!onRow) {
      file.close();
    }
  }
}
