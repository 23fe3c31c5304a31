package io.zoneshift.via;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What {@code fit} can fit. */
public enum FitModel {
  SIMILARITY,
  AFFINE,
  HELMERT,
  TIN,
  HEIGHT;

  /** Whether it moves points from one plane to another. */
  public boolean mapsPlanes() {
    return this != HELMERT && this != HEIGHT;
  }

  /** As users type it. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Optional<FitModel> withLabel(String label) {
    return Stream.of(values())
        .filter(model -> model.label().equalsIgnoreCase(label.strip()))
        .findFirst();
  }
}
