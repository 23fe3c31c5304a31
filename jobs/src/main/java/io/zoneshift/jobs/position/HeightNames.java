package io.zoneshift.jobs.position;

import io.zoneshift.crs.ReferenceSystem;
import io.zoneshift.text.Names;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells by a column's name whether its heights are above the ellipsoid, or levelled. */
public final class HeightNames {
  private static final String ELLIPSOIDAL =
      anyOf(
          "ellipsoidal ellipsoidic ellipsoid ellipsoide ellipsoidale ellipsoidisch ellipsoidische"
              + " ellips ellip elli ell elipsoidal elipsoidalna elips elip geodetic эллипсоидальная"
              + " эллипс элл геодезическая еліпсоїдальна еліпсоїдна геодезична 大地 椭球 橢球");
  private static final String HEIGHT =
      anyOf(
          "height heights hgt ht h z alt altitude elev elevation höhe hoehe hauteur altura wysokość"
              + " высота висота н 高 高程 高度");
  private static final String ABOVE = anyOf("above abovethe über ueber");
  private static final String UNIT = anyOf("m metre metres meter meters ft feet ftus usft м 米");
  private static final Pattern NAME =
      Pattern.compile(
          "(gnss|gps|rtk|point)?(h?%1$s%2$s|%2$s%3$s?%1$s|hae|высотанадэллипсоидом)[hн]?%4$s?"
              .formatted(ELLIPSOIDAL, HEIGHT, ABOVE, UNIT));

  private static final Pattern LEVELLED_NAME =
      Pattern.compile(
          "(h?%1$s%2$s|%2$s%3$s?%1$s|%4$s)[hн]?%5$s?"
              .formatted(
                  anyOf(
                      "orthometric orthometrisch orthometrische ortho orth normal normalna norm levelled leveled msl amsl sealevel nhn нормальная нормальна ортометрическая балтийская балтійська 正常 正 水准"),
                  HEIGHT,
                  ABOVE,
                  anyOf("elevation elev altitude alt depth отметка відмітка 海拔"),
                  UNIT));

  private HeightNames() {}

  /** Such as {@code orthometric_height}, {@code H_normal}, {@code Elevation (m)} or 正常高. */
  public static boolean isLevelled(String name) {
    return LEVELLED_NAME.matcher(Names.key(name)).matches();
  }

  /** Whether a name says what a system's heights are not. */
  public static boolean belies(String name, ReferenceSystem crs) {
    return crs.datum().heights() == null ? isLevelled(name) : isEllipsoidal(name);
  }

  /** Such as {@code ellipsoidal_height}, {@code h_ell}, {@code HAE (m)} or 大地高. */
  public static boolean isEllipsoidal(String name) {
    return NAME.matcher(Names.key(name)).matches();
  }

  private static String anyOf(String words) {
    return Stream.of(words.split(" ", -1))
        .map(Names::key)
        .collect(Collectors.joining("|", "(", ")"));
  }
}
