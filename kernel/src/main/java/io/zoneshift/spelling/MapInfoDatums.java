package io.zoneshift.spelling;

import io.zoneshift.crs.Datum;
import io.zoneshift.crs.EpsgDatums;
import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Ellipsoid;
import io.zoneshift.geodesy.NamedEllipsoids;
import io.zoneshift.shift.Helmert;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.stream.DoubleStream;

/**
 * Translates MapInfo's numbers for datums and ellipsoids. A numbered datum is EPSG's, without the
 * shift that MapInfo would choose for it.
 */
final class MapInfoDatums {
  private static final int OWN_TRANSLATION = 999;
  private static final int OWN_HELMERT = 9999;

  private MapInfoDatums() {}

  /** Takes the values that follow the number, if the clause defines its own datum. */
  static Datum of(int number, IntSupplier ellipsoidNumber, DoubleSupplier values) {
    if (number != OWN_TRANSLATION && number != OWN_HELMERT) {
      return listed(number);
    }
    Ellipsoid ellipsoid = ellipsoid(ellipsoidNumber.getAsInt());
    Helmert shift =
        Helmert.coordinateFrame(
            DoubleStream.generate(values).limit(number == OWN_HELMERT ? 7 : 3).toArray());
    return Datum.unlisted("", ellipsoid, number == OWN_HELMERT ? values.getAsDouble() : 0)
        .carrying(shift);
  }

  private static Datum listed(int number) {
    // MapInfo lists the ellipsoid GRS 80 as a datum that agrees with WGS 84.
    if (number == 33) {
      return Datum.unlisted("", ellipsoid(0), 0).carrying(Helmert.NONE);
    }
    return EpsgDatums.withCode(
        switch (number) {
          case 3 -> 6204;
          case 5 -> 6209;
          case 6 -> 6210;
          case 12 -> 6202;
          case 13 -> 6203;
          case 17 -> 6221;
          case 28 -> 6230;
          case 31 -> 6272;
          case 37 -> 6658;
          case 42 -> 6299;
          case 62 -> 6267;
          case 74 -> 6269;
          case 79 -> 6277;
          case 87 -> 6265;
          case 92 -> 6618;
          case 97 -> 6301;
          case 103 -> 6322;
          case 104 -> 6326;
          case 107 -> 6275;
          case 108 -> 6231;
          case 109 -> 6289;
          case 110, 1019 -> 6313;
          case 112, 1011 -> 6124;
          case 115 -> 6258;
          case 116 -> 6283;
          case 117 -> 6167;
          case 128 -> 6312;
          case 150 -> 6148;
          case 152 -> 6612;
          case 154 -> 6214;
          case 1000 -> 6314;
          case 1001 -> 6284;
          case 1002 -> 6807;
          case 1003 -> 6149;
          case 1004 -> 6237;
          case 1012 -> 6740;
          case 1016 -> 6123;
          case 1028 -> 1168;

          default -> throw unknown("datum", number);
        });
  }

  private static Ellipsoid ellipsoid(int number) {
    return switch (number) {
      case 0 -> NamedEllipsoids.get("grs80");
      case 1 -> NamedEllipsoids.get("wgs72");
      case 2, 24 -> NamedEllipsoids.get("aust_sa");
      case 3 -> NamedEllipsoids.get("krass");
      case 4, 5 -> NamedEllipsoids.get("intl");
      case 6 -> Ellipsoid.ofInverseFlattening(6378249.145, 293.465);
      case 7 -> Ellipsoid.ofInverseFlattening(6378206.4, 294.9786982);
      case 9 -> NamedEllipsoids.get("airy");
      case 10 -> NamedEllipsoids.get("bessel");
      case 11 -> NamedEllipsoids.get("evrst30");
      case 12 -> NamedEllipsoids.get("sphere");
      case 13 -> Ellipsoid.ofInverseFlattening(6377340.189, 299.3249646);
      case 14 -> NamedEllipsoids.get("bess_nam");
      case 21 -> NamedEllipsoids.get("grs67");
      case 22 -> NamedEllipsoids.get("helmert");
      case 27 -> NamedEllipsoids.get("wgs66");
      case 28 -> NamedEllipsoids.get("wgs84");
      case 30 -> Ellipsoid.ofInverseFlattening(6378249.2, 293.4660213);
      case 31 -> Ellipsoid.ofInverseFlattening(6378140, 298.257222);
      case 35 -> Ellipsoid.ofInverseFlattening(6377492.0176, 299.15281);
      case 52 -> Ellipsoid.ofInverseFlattening(6378136, 298.257839303);
      case 56 -> NamedEllipsoids.get("gsk2011");
      case 57 -> NamedEllipsoids.get("pz90");

      default -> throw unknown("ellipsoid", number);
    };
  }

  private static DefinitionException unknown(String what, int number) {
    return new DefinitionException(
        "Zoneshift does not know MapInfo's %s %d. Give the system as a .prj file or a PROJ string."
            .formatted(what, number));
  }
}
