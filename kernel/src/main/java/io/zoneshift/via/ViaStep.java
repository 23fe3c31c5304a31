package io.zoneshift.via;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Holds one step as the user wrote it.
 *
 * @param meanings the links that it may stand for, each in its own direction; only {@code none} and
 *     a fit of heights have two
 * @param secret what to show in place of the parameters, if they came from a file
 */
record ViaStep(String spelling, List<Link> meanings, Way way, @Nullable String secret)
    implements Serializable {
  /** In which direction it may run. */
  enum Way {
    EITHER,
    FORWARD,
    INVERSE
  }

  ViaStep running(Way other) {
    return new ViaStep(spelling, meanings, other, secret);
  }

  /** What {@code inverse:} makes of it. */
  ViaStep inverted() {
    return running(way == Way.INVERSE ? Way.FORWARD : Way.INVERSE);
  }

  /**
   * What the inverse of its chain makes of it. If it was free, it stays so, but runs backward where
   * its datums can't tell.
   */
  ViaStep mirrored() {
    return way == Way.EITHER
        ? new ViaStep(spelling, meanings.stream().map(Link::turn).toList(), way, secret)
        : inverted();
  }

  ViaStep from(String file, String shown) {
    return new ViaStep(file, meanings, way, shown);
  }

  /** Among links that fit equally well, the first is meant. */
  Stream<Link> links() {
    Stream<Link> turned = meanings.stream().map(Link::turn);
    return switch (way) {
      case FORWARD -> meanings.stream();
      case INVERSE -> turned;
      case EITHER ->
          Stream.concat(
              meanings.stream(),
              turned.map(link -> link.between(link.from().insisting(), link.to().insisting())));
    };
  }

  /** For a message. */
  String name() {
    String title = meanings.get(0).facts().title();
    return secret == null && title.startsWith("EPSG:") ? title : spelling;
  }
}
