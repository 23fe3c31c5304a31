package io.zoneshift.paper;

/**
 * Lists the paper's ways to convert a tile: a planar similarity, and a residual. Δz counts from the
 * tile's centre, with z = northing + i·easting, and s is the tile's side.
 */
public enum Formula {
  SIMILARITY("the similarity of the tile's north-south baseline alone", 2.9),
  HUNGER(
      "the north-south baseline's similarity, plus a residual read from a chart with a lattice of 500 m",
      0.004),
  HUNGER_EXTENDED(
      "the north-south baseline's similarity, plus a residual of the second and third order",
      0.00001),
  SCHROEDER_KAESTNER(
      "the north-south baseline's similarity, plus Hunger's residual without k_xi", 0.4),
  YE("the similarity at the tile's centre, plus a residual of the second order", 0.004),
  VIROVETS("rotation and scale from convergences, direction corrections and point scales", 1.9),
  HUNGARIAN(
      "rotation and scale from convergences, direction corrections and distance reductions", 0.01);

  private final String description;
  private final double adjacentBound;

  Formula(String description, double adjacentBound) {
    this.description = description;
    this.adjacentBound = adjacentBound;
  }

  /** For people. */
  public String description() {
    return description;
  }

  /**
   * Its largest error in metres between adjacent Gauss-Krüger zones of 3° or 6°, up to 70° of
   * latitude.
   */
  public double adjacentBound() {
    return adjacentBound;
  }

  /** Whether it rests on the distances from two central meridians. */
  public boolean needsMeridians() {
    return this == VIROVETS || this == HUNGARIAN;
  }

  boolean usesBaseline() {
    return this != YE && !needsMeridians();
  }
}
