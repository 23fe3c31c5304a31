package io.zoneshift.geodesy;

import static java.util.Objects.requireNonNull;

import io.zoneshift.text.Numbers;
import java.util.Comparator;
import java.util.Map;

/** Lists the usual ellipsoids under PROJ's names for them, in lower case. */
public final class NamedEllipsoids {
  public static final Map<String, Ellipsoid> ALL =
      Map.ofEntries(
          flattened("airy", 6377563.396, 299.3249646),
          flattened("andrae", 6377104.43, 300),
          flattened("apl4.9", 6378137, 298.25),
          flattened("aust_sa", 6378160, 298.25),
          flattened("bess_nam", 6377483.865, 299.1528128),
          flattened("bessel", 6377397.155, 299.1528128),
          Map.entry("clrk66", Ellipsoid.ofAxes(6378206.4, 6356583.8)),
          flattened("clrk80", 6378249.145, 293.4663),
          Map.entry("clrk80ign", Ellipsoid.ofAxes(6378249.2, 6356515)),
          flattened("cpm", 6375738.7, 334.29),
          flattened("danish", 6377019.2563, 300),
          flattened("delmbr", 6376428, 311.5),
          flattened("engelis", 6378136.05, 298.2566),
          flattened("evrst30", 6377276.345, 300.8017),
          flattened("evrst48", 6377304.063, 300.8017),
          flattened("evrst56", 6377301.243, 300.8017),
          flattened("evrst69", 6377295.664, 300.8017),
          flattened("evrstss", 6377298.556, 300.8017),
          flattened("fschr60", 6378166, 298.3),
          flattened("fschr60m", 6378155, 298.3),
          flattened("fschr68", 6378150, 298.3),
          flattened("grs67", 6378160, 298.247167427),
          flattened("grs80", 6378137, 298.257222101),
          flattened("gsk2011", 6378136.5, 298.2564151),
          flattened("helmert", 6378200, 298.3),
          flattened("hough", 6378270, 297),
          flattened("iau76", 6378140, 298.257),
          flattened("intl", 6378388, 297),
          flattened("kaula", 6378163, 298.24),
          flattened("krass", 6378245, 298.3),
          flattened("lerch", 6378139, 298.257),
          flattened("merit", 6378137, 298.257),
          Map.entry("mod_airy", Ellipsoid.ofAxes(6377340.189, 6356034.446)),
          Map.entry("new_intl", Ellipsoid.ofAxes(6378157.5, 6356772.2)),
          flattened("nwl9d", 6378145, 298.25),
          Map.entry("plessis", Ellipsoid.ofAxes(6376523, 6355863)),
          flattened("pz90", 6378136, 298.25784),
          Map.entry("seasia", Ellipsoid.ofAxes(6378155, 6356773.3205)),
          flattened("sgs85", 6378136, 298.257),
          flattened("sphere", 6370997, 0),
          Map.entry("walbeck", Ellipsoid.ofAxes(6376896, 6355834.8467)),
          flattened("wgs60", 6378165, 298.3),
          flattened("wgs66", 6378145, 298.25),
          flattened("wgs72", 6378135, 298.26),
          flattened("wgs84", 6378137, 298.257223563));

  private NamedEllipsoids() {}

  /** The ellipsoid of a name that is in the list. */
  public static Ellipsoid get(String name) {
    return requireNonNull(ALL.get(name));
  }

  /** An ellipsoid's name, or else words that follow "the ellipsoid". */
  public static String nameOf(Ellipsoid ellipsoid) {
    return ALL.entrySet().stream()
        .filter(entry -> entry.getValue().coincidesWith(ellipsoid))
        .map(Map.Entry::getKey)
        .min(Comparator.naturalOrder())
        .orElse("with a = " + Numbers.plain(ellipsoid.semiMajorAxis()) + " m");
  }

  private static Map.Entry<String, Ellipsoid> flattened(String name, double a, double rf) {
    return Map.entry(name, Ellipsoid.ofInverseFlattening(a, rf));
  }
}
