package io.zoneshift.jobs.format.shapefile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.jobs.format.Written;
import io.zoneshift.jobs.layer.Cells;
import io.zoneshift.jobs.message.JobException;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.types.StructField;

/**
 * A .dbf in UTF-8 that is made from an output's columns. A part has each cell as a byte for its
 * length and its text, since the widths are known only at the end, and the row's length as its
 * number.
 */
final class PrintedTable implements AttributeTable {
  private static final int MOST_FIELDS = 255;

  /** Programs expect a field, so a table with none gets this one, of the rows' numbers. */
  private static final DbfField ROW_NUMBER = new DbfField("FID", DbfField.NUMBER, 1, 9, 0);

  private final List<NewDbfField> fields;
  private List<DbfField> fitted = List.of();
  private byte[] record = {};
  private int written;

  /** Refuses columns that a .dbf can't hold. */
  PrintedTable(List<StructField> columns) {
    fields = fieldsOf(columns);
  }

  static List<NewDbfField> fieldsOf(List<StructField> columns) {
    JobException.requireUsage(
        columns.size() <= MOST_FIELDS,
        "A Shapefile holds at most %d fields, and the output has %d. Write a GeoPackage or GeoParquet."
            .formatted(MOST_FIELDS, columns.size()));
    List<NewDbfField> fields = columns.stream().map(NewDbfField::new).toList();
    DbfHeader.requireFit(columns.stream().map(StructField::name).toList(), UTF_8);
    return fields;
  }

  /** Puts a row's cells into an array that has room for the longest, and gives their length. */
  int print(List<Cells> columns, int row, long origin, byte[] into) {
    int length = 0;
    for (int i = 0; i < fields.size(); i++) {
      byte[] cell = fields.get(i).print(columns.get(i).get(row), origin);
      into[length++] = (byte) cell.length;
      System.arraycopy(cell, 0, into, length, cell.length);
      length += cell.length;
    }
    return length;
  }

  /** The hash of the cells that {@link #print} has put into an array. */
  static long hashOf(byte[] printed, int length) {
    long cells = 0;
    for (int at = 0; at < length; at += 1 + (printed[at] & 0xFF)) {
      cells = RecordHash.mixPrinted(cells, printed, at + 1, printed[at] & 0xFF);
    }
    return cells;
  }

  byte[] totals() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (NewDbfField field : fields) {
      field.storeTotals(new DataOutputStream(bytes));
    }
    return bytes.toByteArray();
  }

  @Override
  public int totalsBytes() {
    return NewDbfField.TOTALS_BYTES * fields.size();
  }

  @Override
  public void addTotals(DataInput totals) throws IOException {
    for (NewDbfField field : fields) {
      field.addTotals(totals);
    }
  }

  @Override
  public Optional<DbfHeader> header() {
    fitted = new ArrayList<>();
    int offset = 1;
    for (NewDbfField field : fields) {
      fitted.add(field.fitted(offset));
      offset += field.fitted(offset).width();
    }
    DbfHeader header = DbfHeader.of(fields.isEmpty() ? List.of(ROW_NUMBER) : fitted);
    record = new byte[header.recordBytes()];
    return Optional.of(header);
  }

  @Override
  public Optional<String> codePage() {
    return Optional.of(UTF_8.name());
  }

  @Override
  public int write(Written.Part from, int length, ByteWindow part, long position, OutputStream dbf)
      throws IOException {
    Arrays.fill(record, (byte) ' ');
    int at = part.show(position, length);
    for (DbfField field : fitted) {
      int count = part.bytes[at++] & 0xFF;
      pad(field, part.bytes, at, count);
      at += count;
    }
    if (fields.isEmpty()) {
      byte[] digits = Integer.toString(written++).getBytes(UTF_8);
      pad(ROW_NUMBER, digits, 0, digits.length);
    }
    dbf.write(record);
    return length;
  }

  private void pad(DbfField field, byte[] bytes, int start, int count) {
    int end = field.offset() + field.width();
    if (count == 0 || !field.isNumeric()) {
      if (count == 0 && field.type() != DbfField.TEXT) {
        char filler = field.isNumeric() ? '*' : field.type() == DbfField.DATE ? '0' : '?';
        Arrays.fill(record, field.offset(), end, (byte) filler);
      }
      System.arraycopy(bytes, start, record, field.offset(), count);
      return;
    }
    // Every number has all the field's decimals, unless it has an exponent.
    int point = count;
    boolean exponent = false;
    for (int i = 0; i < count; i++) {
      point = bytes[start + i] == '.' ? i : point;
      exponent |= bytes[start + i] == 'E';
    }
    int first = end - count;
    if (field.decimals() > 0 && !exponent) {
      Arrays.fill(record, end - field.decimals(), end, (byte) '0');
      record[end - field.decimals() - 1] = '.';
      first = end - field.decimals() - 1 - point;
    }
    System.arraycopy(bytes, start, record, first, count);
  }

  @Override
  public List<String> notes() {
    return fields.isEmpty()
        ? List.of("A Shapefile needs a field, so the rows are numbered in 'FID'.")
        : fields.stream().flatMap(field -> field.note().stream()).toList();
  }
}
