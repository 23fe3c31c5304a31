package io.zoneshift.jobs.splice;

import io.zoneshift.jobs.input.Input;
import io.zoneshift.jobs.input.InputFile;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Some row groups of a file, which one task turns into one file.
 *
 * @param endGroup the first that is not among them
 */
public record Piece(int number, InputFile file, int firstGroup, int endGroup)
    implements Serializable {
  /** Cuts files into pieces of about so many bytes. Even a file with no rows gives one. */
  public static List<Piece> cut(Input input, long bytes) {
    List<Piece> pieces = new ArrayList<>();
    for (int i = 0; i < input.files().size(); i++) {
      InputFile file = input.files().get(i);
      List<Long> groups = input.footers().get(i).groupBytes();
      int first = 0;
      long filled = 0;
      for (int group = 0; group + 1 < groups.size(); group++) {
        filled += groups.get(group);
        if (filled + groups.get(group + 1) / 2 > bytes) {
          pieces.add(new Piece(pieces.size(), file, first, group + 1));
          first = group + 1;
          filled = 0;
        }
      }
      pieces.add(new Piece(pieces.size(), file, first, groups.size()));
    }
    return pieces;
  }

  /** Names sort as the pieces do. */
  String outputName() {
    return String.format(Locale.ROOT, "part-%08d-spliced.parquet", number);
  }
}
