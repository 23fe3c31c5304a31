package io.zoneshift.jobs.format.excel;

import io.zoneshift.jobs.format.SpooledLayer;
import io.zoneshift.jobs.format.excel.SheetReader.StoredRow;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.zip.ZipOutputStream;

/** Puts the staged rows of one layer into a workbook. */
interface WorkbookWriter extends Serializable {
  /** Writes the whole workbook. Each layer has a {@link SheetSink} with a writer of this kind. */
  void write(Storage storage, List<SpooledLayer> layers, ZipOutputStream out) throws IOException;

  /** The name of the layer's sheet in the finished workbook. */
  String sheet();

  /** Whether a row of that sheet is one of the layer's. */
  boolean holds(StoredRow row);

  /** The place in the sheet of an output's column. */
  int placeOf(int column);

  /** Excel opens no file whose ending belies its type. */
  static void requireEnding(String output, boolean macros) {
    JobException.requireUsage(
        !output.matches(macros ? "(?is).*\\.xlsx" : "(?is).*\\.xlsm"),
        macros
            ? "The input is a macro-enabled workbook, and so is its copy. End --output in .xlsm."
            : "The output has no macros. End --output in .xlsx.");
  }
}
