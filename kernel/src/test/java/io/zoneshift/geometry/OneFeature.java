package io.zoneshift.geometry;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.zoneshift.chain.StatusCode;
import io.zoneshift.plan.Plan;

/** Converts a geometry between two others, as a batch would hold it. A refused one gives null. */
final class OneFeature {
  private static final byte[] NEIGHBOUR = "LINESTRING (1 2, 3 4)".getBytes(UTF_8);

  private final Features features = new Features();

  byte[] convert(Plan plan, byte[] geometry) {
    return convert(plan, geometry, false, false);
  }

  String convert(Plan plan, String geometry) {
    byte[] text = convert(plan, geometry.getBytes(UTF_8), true, false);
    return text == null ? null : new String(text, UTF_8);
  }

  private byte[] convert(Plan plan, byte[] geometry, boolean text, boolean iso) {
    features.clear();
    features.add(plan, NEIGHBOUR, true);
    features.add(plan, geometry, text);
    features.add(plan, NEIGHBOUR, true);
    features.convert(plan);
    return status() == StatusCode.OK ? features.get(1).write(iso) : null;
  }

  byte[] convertToIso(Plan plan, byte[] geometry) {
    return convert(plan, geometry, false, true);
  }

  byte status() {
    return (byte) Math.max(StatusCode.OK, features.get(1).status());
  }

  double[] box() {
    return features.get(1).box();
  }
}
