package io.zoneshift.spelling;

import java.util.List;

/**
 * Tells what EPSG and Esri call a unit.
 *
 * @param size in metres or degrees
 * @param code EPSG's, or 0
 */
record UnitName(double size, int code, String epsg, String esri) {
  private static final List<UnitName> LENGTHS =
      List.of(
          new UnitName(1, 9001, "metre", "Meter"),
          new UnitName(0.3048, 9002, "foot", "Foot"),
          new UnitName(1200 / 3937.0, 9003, "US survey foot", "Foot_US"),
          new UnitName(0.3047972654, 9005, "Clarke's foot", "Foot_Clarke"),
          new UnitName(1.0000135965, 9031, "German legal metre", "Meter_German"),
          new UnitName(1000, 9036, "kilometre", "Kilometer"),
          new UnitName(0.9143917962, 9037, "Clarke's yard", "Yard_Clarke"),
          new UnitName(0.201166195164, 9039, "Clarke's link", "Link_Clarke"),
          new UnitName(36 / 39.370147, 9040, "British yard (Sears 1922)", "Yard_Sears"),
          new UnitName(12 / 39.370147, 9041, "British foot (Sears 1922)", "Foot_Sears"),
          new UnitName(792 / 39.370147, 9042, "British chain (Sears 1922)", "Chain_Sears"),
          new UnitName(36 / 39.370142, 9084, "Indian yard", "Yard_Indian"),
          new UnitName(6378300 / 20926201.0, 9094, "Gold Coast foot", "Foot_Gold_Coast"),
          new UnitName(0.201168, 9098, "link", "Link"));
  private static final List<UnitName> ANGLES =
      List.of(new UnitName(1, 9122, "degree", "Degree"), new UnitName(0.9, 9105, "grad", "Grad"));

  static UnitName ofLength(double metres) {
    return among(LENGTHS, metres);
  }

  static UnitName ofAngle(double degrees) {
    return among(ANGLES, degrees);
  }

  private static UnitName among(List<UnitName> known, double size) {
    return known.stream()
        .filter(unit -> Math.abs(unit.size / size - 1) < 1e-12)
        .findFirst()
        .orElseGet(() -> new UnitName(size, 0, "unknown", "unknown"));
  }
}
