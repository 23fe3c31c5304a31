package io.zoneshift.jobs.format.text;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.Origin;
import io.zoneshift.jobs.layer.RowSample;
import io.zoneshift.jobs.layer.Sample;
import io.zoneshift.jobs.layer.Split;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.message.Words;
import io.zoneshift.jobs.runner.Cluster;
import io.zoneshift.text.Choices;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Text files with the same columns.
 *
 * @param indexes of the files that are not empty; the first gives an output its shape
 */
record TextLayer(
    List<InputFile> files,
    List<TextIndex> indexes,
    StructType schema,
    List<String> tileColumns,
    long blankLines)
    implements Layer {
  TextShape shape() {
    return indexes.get(0).shape();
  }

  @Override
  public String format() {
    return Choices.label(shape().kind());
  }

  @Override
  public List<Long> rowCounts() {
    List<Long> counts = new ArrayList<>(Collections.nCopies(files.size(), 0L));
    indexes.forEach(index -> counts.set(index.file().number(), index.rows()));
    return counts;
  }

  @Override
  public Optional<List<Split>> splits() {
    return Optional.of(indexes.stream().<Split>flatMap(index -> index.splits().stream()).toList());
  }

  /** From the scan, which has passed all through every file. */
  @Override
  public Sample sample(Cluster cluster, List<Integer> columns, int rows, int spots) {
    List<List<String>> all = indexes.stream().flatMap(index -> index.sample().stream()).toList();
    return new Sample(
        RowSample.thinned(
            all,
            rows,
            columns,
            (row, i) -> i < row.size() ? UTF8String.fromString(row.get(i)) : null),
        rowCount().orElseThrow());
  }

  /** Whether the first file has the number of its rows on the line above them. */
  boolean isCounted() {
    return shape().statedRows().equals(OptionalLong.of(indexes.get(0).rows()));
  }

  /** The first place where a cell looks like a formula. */
  Optional<String> firstFormula() {
    return indexes.stream()
        .filter(index -> index.firstFormulaLine() > 0)
        .map(index -> locate(Origin.of(index.file().number(), index.firstFormulaLine())))
        .findFirst();
  }

  private Stream<BoundaryHeader> boundaryHeaders() {
    return indexes.stream()
        .filter(index -> index.shape().kind() == TextShape.Kind.BOUNDARY)
        .map(index -> new BoundaryHeader(index.shape().title()));
  }

  @Override
  public Optional<String> headerCrs() {
    return boundaryHeaders().findFirst().flatMap(BoundaryHeader::spelling);
  }

  @Override
  public void requireIn(ReferenceSystem crs) {
    for (BoundaryHeader header : boundaryHeaders().toList()) {
      Optional<String> line = header.contradiction(crs);
      if (line.isPresent()) {
        throw JobException.refused(
            "The input's header says %s, but --from is %s (%s).%s"
                .formatted(
                    line.get(),
                    crs.spelling(),
                    crs.name(),
                    header
                        .spelling()
                        .map(" If the header is right use --from %s."::formatted)
                        .orElse("")));
      }
    }
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public boolean isUnnamed() {
    return shape().names().isEmpty();
  }

  @Override
  public List<String> unitsOf(int column) {
    return indexes.stream().flatMap(index -> index.shape().unitOf(column).stream()).toList();
  }

  @Override
  public Optional<String> cutOff(List<Integer> coordinates) {
    return indexes.stream()
        .flatMap(index -> Stream.ofNullable(index.ending()))
        .filter(ending -> ending.isCutIn(coordinates))
        .findFirst()
        .map(
            ending ->
                "%s seems cut off: it has no line break, and its last coordinate, %s, is far shorter than those above it. Fetch the file again; if it is whole, end it with a line break."
                    .formatted(ending.place(), ending.row().get(ending.column())));
  }

  @Override
  public Map<String, String> describe() {
    TextShape shape = shape();
    Dialect dialect = shape.dialect();
    Map<String, String> lines = new LinkedHashMap<>();
    lines.put(
        "Format",
        switch (shape.kind()) {
          case CSV -> "delimited text";
          case CASS -> "South CASS";
          case BOUNDARY -> "Chinese land-boundary TXT";
        });
    lines.put(
        "Encoding",
        dialect.encoding()
            + (dialect.byteOrderMark() ? ", with a byte order mark" : "")
            + (shape.gzipped() ? ", gzipped" : ""));
    lines.put(
        "Layout",
        "cells divided by %s; %s; %s%s%s"
            .formatted(
                Map.of('\t', "tabs", ' ', "blanks")
                    .getOrDefault(dialect.delimiter(), "'" + dialect.delimiter() + "'"),
                Words.counted(shape.title().size(), "title line"),
                shape.hasHeader() ? "a header" : "no header",
                shape.units().isEmpty() ? "" : "; a row of units",
                shape.footer().isEmpty()
                    ? ""
                    : "; " + Words.counted(shape.footer().size(), "footer line")));
    return lines;
  }
}
