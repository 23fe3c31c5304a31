package io.zoneshift.jobs.position;

import io.zoneshift.text.Names;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells by a column's name that its heights are above the ellipsoid. */
public final class Heights {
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

  private Heights() {}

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
