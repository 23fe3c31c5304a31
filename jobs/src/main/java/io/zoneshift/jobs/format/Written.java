package io.zoneshift.jobs.format;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Sums up what tasks have staged. It comes from their results, never from an accumulator, which a
 * retried task would add to twice.
 *
 * @param digest of the rows as they were handed over
 * @param parts those that are still to be joined
 * @param copiedRows those whose other columns went on as bytes
 * @param escapedCells those that gained an apostrophe
 * @param notes for the summary, on values that the format has no form for
 */
public record Written(
    Digest digest, List<Part> parts, long copiedRows, long escapedCells, Set<String> notes)
    implements Serializable {
  public static final Written NOTHING = new Written(Digest.EMPTY, List.of(), 0);

  public Written(Digest digest, List<Part> parts, long copiedRows) {
    this(digest, parts, copiedRows, 0, Set.of());
  }

  /** The same, where every row's other columns went on as bytes. */
  public Written asCopied() {
    return new Written(digest, parts, digest.rows(), escapedCells, notes);
  }

  public Written withEscapedCells(long count) {
    return new Written(digest, parts, copiedRows, count, notes);
  }

  public Written withNotes(Set<String> own) {
    return new Written(digest, parts, copiedRows, escapedCells, Set.copyOf(own));
  }

  /** The file of a split, with the origin of its first row. */
  public record Part(long origin, int split, long bytes) implements Serializable {}

  public Written plus(Written other) {
    return new Written(
        digest.plus(other.digest),
        Stream.concat(parts.stream(), other.parts.stream()).toList(),
        copiedRows + other.copiedRows,
        escapedCells + other.escapedCells,
        Stream.concat(notes.stream(), other.notes.stream()).collect(Collectors.toSet()));
  }

  /** The size of all the parts. */
  public long bytes() {
    return parts.stream().mapToLong(Part::bytes).sum();
  }

  /** In the input's order. */
  public List<Part> partsInOrder() {
    return parts.stream()
        .sorted(Comparator.comparingLong(Part::origin).thenComparingInt(Part::split))
        .toList();
  }
}
