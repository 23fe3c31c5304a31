package io.zoneshift.jobs.format.excel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.zoneshift.jobs.format.CoordinateDigits;
import io.zoneshift.jobs.format.CoordinateForm;
import io.zoneshift.jobs.format.Delivery;
import io.zoneshift.jobs.format.OutputColumns;
import io.zoneshift.jobs.format.OutputDriver;
import io.zoneshift.jobs.format.OutputPlan;
import io.zoneshift.jobs.format.Sink;
import io.zoneshift.jobs.format.Spool;
import io.zoneshift.jobs.format.Staging;
import io.zoneshift.jobs.layer.InputFile;
import io.zoneshift.jobs.layer.Layer;
import io.zoneshift.jobs.layer.TextOptions;
import io.zoneshift.jobs.message.JobException;
import io.zoneshift.jobs.position.PointColumns;
import io.zoneshift.jobs.storage.Storage;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.Path;

/** Excel's .xlsx. An output is a copy of the input if that is one workbook, and else a new one. */
public final class ExcelDriver implements OutputDriver {
  private static final int HEAD_BYTES = 1 << 16;
  private static final String ZIP = "PK\3\4";
  // The container of .xls, and of an encrypted .xlsx.
  private static final String COMPOUND_FILE = "\320\317\21\340";
  private static final Pattern SPREADSHEET = Pattern.compile("(?is).*\\.(xls[xmb]?|ods)");
  // The name of a zip's first entry follows 30 bytes of its header.
  private static final Pattern FIRST_PART =
      Pattern.compile(
          "(?s).{30}(xl/|mimetypeapplication/vnd.oasis.opendocument.spreadsheet|(\\[Content_Types]|_rels/|docProps/).*xl/(work|_rels))");

  /** Other spreadsheets too, so that they are refused by name. */
  @Override
  public boolean recognises(Storage storage, Path file) throws IOException {
    String head = head(storage, file);
    boolean named = SPREADSHEET.matcher(file.getName()).matches();
    return head.startsWith(ZIP)
        ? named || FIRST_PART.matcher(head).lookingAt()
        : named && head.startsWith(COMPOUND_FILE);
  }

  private static String head(Storage storage, Path file) throws IOException {
    return new String(storage.head(file, HEAD_BYTES), ISO_8859_1);
  }

  private static Workbook workbook(Storage storage, InputFile file) throws IOException {
    if (head(storage, file.path()).startsWith(COMPOUND_FILE)) {
      throw JobException.refused(
          file.shown()
              + " is an Excel 97-2003 workbook (.xls), or is encrypted. Save it as .xlsx with no password, or as CSV.");
    }
    return Workbook.open(storage, file.path());
  }

  /** The first file's sheets, and the filled ones that later files have besides. */
  @Override
  public List<String> layers(Delivery delivery) throws IOException {
    Set<String> all = new LinkedHashSet<>();
    for (InputFile file : delivery.files()) {
      try (Workbook book = workbook(delivery.cluster().storage(), file)) {
        List<String> own = book.sheetNames();
        if (all.isEmpty()) {
          all.addAll(own);
        }
        // A file's only sheet is read whatever its name, or else the file is refused.
        for (String sheet : own.size() > 1 ? own : List.<String>of()) {
          if (!all.contains(sheet) && isFilled(book, sheet)) {
            all.add(sheet);
          }
        }
      }
    }
    return List.copyOf(all);
  }

  private static boolean isFilled(Workbook book, String sheet) throws IOException {
    try (SheetReader reader = new SheetReader(book, sheet)) {
      return reader.nextFilled() != null;
    }
  }

  @Override
  public Layer open(Delivery delivery) throws IOException {
    TextOptions options = delivery.options();
    String sheet = chooseSheet(delivery);
    List<SheetIndex> indexes =
        delivery.scan(
            (storage, file, share) -> {
              try (Workbook book = workbook(storage, file)) {
                List<String> own = book.sheetNames();
                // A file's only sheet may be named after the file, or in its writer's language.
                boolean sole = own.size() == 1 && options.layer() == null;
                if (!sole && !own.contains(sheet)) {
                  throw book.zip.refusal(
                      "has no sheet '"
                          + sheet
                          + "', as another file has. Convert them one at a time, or name a sheet that all have with --layer");
                }
                return SheetIndex.scan(book, file, sole ? own.get(0) : sheet, options, share);
              }
            });
    indexes.forEach(index -> index.warnings().forEach(delivery.warnings()));
    return SheetLayer.of(indexes, delivery);
  }

  private String chooseSheet(Delivery delivery) throws IOException {
    List<String> all = layers(delivery);
    Set<String> filled = new LinkedHashSet<>();
    Set<String> likely = new LinkedHashSet<>();
    boolean undecided = all.size() > 1 && delivery.options().layer() == null;
    for (InputFile file : undecided ? delivery.files() : List.<InputFile>of()) {
      try (Workbook book = workbook(delivery.cluster().storage(), file)) {
        for (String sheet : book.sheetNames().stream().filter(all::contains).toList()) {
          SheetHeading heading = SheetHeading.of(book, sheet, delivery.options());
          if (!heading.columns().isEmpty()) {
            (heading.isLikely() ? likely : filled).add(sheet);
          }
        }
      }
    }
    return delivery.chooseLayer(all, List.copyOf(likely.isEmpty() ? filled : likely));
  }

  @Override
  public List<String> formats() {
    return List.of(SheetLayer.FORMAT);
  }

  @Override
  public boolean claims(String output) {
    return output.matches("(?is).*\\.xls[xm]");
  }

  @Override
  public boolean hasTypes() {
    return false;
  }

  @Override
  public boolean holdsLayers() {
    return true;
  }

  /** As for text, since only the cell that it goes to tells whether it is to be a number. */
  @Override
  public CoordinateForm coordinateForm(OutputPlan plan, PointColumns points, int axis) {
    return CoordinateDigits.of(plan, points, axis);
  }

  @Override
  public Sink sink(OutputPlan plan, OutputColumns columns, Staging staging) {
    List<StagedColumn> staged =
        columns.all().stream().map(column -> StagedColumn.of(plan, column)).toList();
    return new SheetSink(
        new Spool(staging),
        staged,
        plan.layer() instanceof SheetLayer sheets && sheets.tables().size() == 1
            ? WorkbookCopy.of(plan, sheets, staged)
            : NewWorkbook.of(plan, staged));
  }

  @Override
  public Optional<String> obstacleToRewriting(OutputPlan plan) {
    return Optional.of("the output is a workbook");
  }
}
