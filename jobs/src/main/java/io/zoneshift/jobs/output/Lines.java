package io.zoneshift.jobs.output;

import io.zoneshift.jobs.csv.BoundaryHeader;
import io.zoneshift.jobs.csv.Cells;
import io.zoneshift.jobs.csv.Dialect;
import io.zoneshift.jobs.csv.Formulas;
import io.zoneshift.jobs.csv.TextShape;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.io.ByteOrderMark;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.util.LongAccumulator;
import org.jspecify.annotations.Nullable;

/**
 * Turns a task's rows into the lines of a text file.
 *
 * @param required how many cells reach to the last coordinate
 * @param escaped counts the cells that gain an apostrophe
 * @param written counts the rows
 */
record Lines(
    TextShape shape,
    boolean escapeFormulas,
    int required,
    LongAccumulator escaped,
    LongAccumulator written)
    implements MapPartitionsFunction<Row, String> {
  // Words that read back as one last cell, and so need no quotes.
  private static final Pattern REMARK = Pattern.compile("(?U)\\p{L}[^\\s°]* [^\\r\\n]*\\S");

  /** All that comes before the rows, perhaps with their number, once they have been written. */
  String top(List<String> names, boolean counted) {
    List<String> top = new ArrayList<>(shape.title());
    // Rejects, or the rows of further files, change the count.
    if (counted) {
      top.set(top.size() - 1, written.value().toString());
    }
    if (shape.hasHeader()) {
      List<@Nullable String> header = new ArrayList<>();
      names.forEach(name -> header.add(name.isEmpty() ? null : name));
      top.add(shape.dialect().join(harmless(header)));
    }
    top.addAll(shape.subtitle());
    return (shape.dialect().byteOrderMark() ? String.valueOf(ByteOrderMark.UTF_BOM) : "")
        + joined(top);
  }

  /** All that comes after the rows. */
  String bottom() {
    return joined(shape.footer());
  }

  private String joined(List<String> lines) {
    return lines.stream()
        .map(line -> line + shape.dialect().lineEnd())
        .collect(Collectors.joining());
  }

  @Override
  public Iterator<String> call(Iterator<Row> rows) {
    return new Iterator<>() {
      private List<@Nullable String> parcel = List.of();

      @Override
      public boolean hasNext() {
        return rows.hasNext();
      }

      @Override
      public String next() {
        List<@Nullable String> cells = Cells.of(rows.next());
        written.add(1);
        if (shape.kind() != TextShape.Kind.BOUNDARY) {
          return line(cells);
        }
        // A land-boundary file is read by one task, so its parcels are whole here.
        int pointCells = cells.size() - BoundaryHeader.PARCEL_CELLS;
        List<@Nullable String> own = cells.subList(pointCells, cells.size());
        String opening =
            own.equals(parcel) ? "" : own.get(own.size() - 1) + shape.dialect().lineEnd();
        parcel = own;
        return opening + line(cells.subList(0, pointCells));
      }
    };
  }

  private List<@Nullable String> harmless(List<@Nullable String> cells) {
    for (int i = 0; escapeFormulas && i < cells.size(); i++) {
      if (Formulas.isFormula(cells.get(i))) {
        cells.set(i, "'" + cells.get(i));
        escaped.add(1);
      }
    }
    return cells;
  }

  private String line(List<@Nullable String> given) {
    List<@Nullable String> cells = harmless(given);
    Dialect dialect = shape.dialect();
    if (dialect.delimiter() != Dialect.BLANKS || cells.size() <= required) {
      return dialect.join(cells);
    }
    int end = cells.size();
    String last = cells.get(end - 1);
    if (last != null && shape.pattern().endsInRemark() && REMARK.matcher(last).matches()) {
      return dialect.join(cells.subList(0, end - 1)) + " " + last;
    }
    // Between blanks an empty cell would be a pair of quotes, so the last ones are left out.
    while (end > required && cells.get(end - 1) == null) {
      end--;
    }
    return dialect.join(cells.subList(0, end));
  }
}
