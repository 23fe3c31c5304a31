package io.zoneshift.jobs.splice;

import io.zoneshift.jobs.parquet.Footer;
import io.zoneshift.jobs.parquet.ParquetInput;
import io.zoneshift.jobs.runtime.Storage;
import io.zoneshift.jobs.survey.Tally;
import io.zoneshift.spark.function.Plans;
import java.io.EOFException;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import org.apache.parquet.ParquetRuntimeException;

/** Converts and counts the points of pieces. */
public record PieceScanner(Plans plans, List<String> coordinates) implements Serializable {
  private static final int PROBED_BATCHES = 20;

  /** Whether each tile's rows lie together, as far as the first of a piece show. */
  public boolean looksGrouped(Storage storage, Piece piece) throws IOException {
    Tally tally = new Tally();
    try (ParquetInput in = new ParquetInput(storage, piece.file().path())) {
      int left = PROBED_BATCHES;
      for (int group = piece.firstGroup(); group < piece.endGroup() && left > 0; group++) {
        if (in.groups().get(group).getRowCount() > 0) {
          Batches batches = batches(in, group, tally, new RowPlaces(piece.outputName()));
          while (left > 0 && batches.next()) {
            left--;
          }
        }
      }
    } catch (ParquetRuntimeException | EOFException e) {
      throw Footer.damaged(piece.file().path(), e);
    }
    return !tally.isScattered();
  }

  Batches batches(ParquetInput in, int group, Tally tally, RowPlaces places) {
    return new Batches(in, group, coordinates, plans.constant(), tally, places);
  }
}
