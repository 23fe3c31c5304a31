package io.zoneshift.via;

import io.zoneshift.text.Choices;
import java.util.Optional;
import java.util.stream.Stream;

/** Lists the models that {@code fit} can fit. */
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
    return Choices.label(this);
  }

  public static Optional<FitModel> withLabel(String label) {
    return Stream.of(values())
        .filter(model -> model.label().equalsIgnoreCase(label.strip()))
        .findFirst();
  }
}
