package io.zoneshift.geodesy;

/**
 * Transverse Mercator by Krüger's series to sixth order (Karney 2011, "Transverse Mercator with an
 * accuracy of a few nanometers"). Within 20 nm up to 3,900 km from the central meridian and 1 µm up
 * to 7,000 km. The domain ends there, and at the poles. Immutable.
 */
public final class TransverseMercator extends DescribedProjection implements ConformalProjection {
  private static final double MAX_ETA = 1.1;
  // Beyond the pole by 0.6 mm, so that its northing is still accepted when rounded to millimetres.
  private static final double MAX_XI = Math.PI / 2 + 1e-10;
  // The series moves η by under 0.01 here, and diverges further out.
  private static final double MAX_SPHERICAL_ETA = 1.2;
  private static final double MAX_SCALE_GROWTH = 1.8;

  private final double originLatitude;
  private final double centralScale;
  private final double e2;
  private final KruegerSeries toEllipsoid;
  private final KruegerSeries toSphere;
  private final LatitudeSeries toGeodetic;
  private final double radius;
  private final double originNorth;

  /** Angles are in degrees, the meridian from Greenwich. */
  public TransverseMercator(
      Ellipsoid ellipsoid, double meridian, double originLatitude, double centralScale) {
    // Adding zero turns -0.0 into 0.0.
    super(
        ellipsoid,
        Longitudes.normalize(meridian) + 0.0,
        "transverse Mercator",
        (originLatitude == 0 ? "" : with("origin latitude", originLatitude))
            + with("scale", centralScale));
    this.originLatitude = originLatitude + 0.0;
    this.centralScale = centralScale;
    e2 = ellipsoid.eccentricitySquared();
    double n = ellipsoid.thirdFlattening();
    toEllipsoid = KruegerSeries.sphereToEllipsoid(n);
    toSphere = KruegerSeries.ellipsoidToSphere(n);
    toGeodetic = new LatitudeSeries(n);
    double n2 = n * n;
    double rectifyingRadius =
        ellipsoid.semiMajorAxis() / (1 + n) * (1 + n2 * (1 / 4.0 + n2 * (1 / 64.0 + n2 / 256)));
    radius = centralScale * rectifyingRadius;
    double[] origin = {centralMeridian, originLatitude};
    toEtaXi(origin);
    originNorth = radius * origin[1];
  }

  public double originLatitude() {
    return originLatitude;
  }

  @Override
  public boolean forward(double[] point) {
    if (!toEtaXi(point)) {
      return false;
    }
    point[0] *= radius;
    point[1] = radius * point[1] - originNorth;
    return true;
  }

  private boolean toEtaXi(double[] point) {
    double lon = Longitudes.normalize(point[0] - centralMeridian);
    double phi = Math.toRadians(point[1]);
    double cosPhi = Elementary.cos(phi);

    // The point on the conformal sphere, up to a factor: towards the pole, the meridian, the east.
    double t = ConformalLatitude.scaledTangent(Elementary.sin(phi), e2);
    double u = cosPhi * Degrees.cos(lon);
    double v = cosPhi * Degrees.sin(lon);
    double h2 = t * t + u * u;
    double perH2 = 1 / h2;
    double perH = Math.sqrt(h2) * perH2;
    double sinhEta = v * perH;
    double coshEta = Math.sqrt(h2 + v * v) * perH;
    point[0] = Hyperbolic.asinh(sinhEta, coshEta);
    point[1] = Elementary.atan2(t, u);
    if (!(Math.abs(point[0]) <= MAX_SPHERICAL_ETA)) {
      return false;
    }
    double sinh2Eta = 2 * sinhEta * coshEta;
    double cosh2Eta = 1 + 2 * sinhEta * sinhEta;
    toEllipsoid.addTo(point, 2 * t * u * perH2, (u * u - t * t) * perH2, sinh2Eta, cosh2Eta);
    return inDomain(point[0], point[1], 0);
  }

  @Override
  public boolean inverse(double[] point) {
    double eta = point[0] / radius;
    double xi = (point[1] + originNorth) / radius;
    if (!inDomain(eta, xi, 0)) {
      return false;
    }
    point[0] = eta;
    point[1] = xi;
    double sinh2Eta = Elementary.sinh(2 * eta);
    double sine = Elementary.sin(xi);
    double cosine = Elementary.cos(xi);
    toSphere.addTo(
        point,
        2 * sine * cosine,
        (cosine - sine) * (cosine + sine),
        sinh2Eta,
        Math.sqrt(1 + sinh2Eta * sinh2Eta));

    double sphericalXi = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, point[1]));
    double sinhEta = Elementary.sinh(point[0]);
    double cosXi = Elementary.cos(sphericalXi);
    double up = Elementary.sin(sphericalXi);
    double out2 = sinhEta * sinhEta + cosXi * cosXi;
    double out = Math.sqrt(out2);
    double perSquare = 1 / (1 + sinhEta * sinhEta);
    point[0] = Longitudes.normalize(centralMeridian + Degrees.atan2(sinhEta, cosXi));
    point[1] =
        Math.toDegrees(
            Elementary.atan2(up, out)
                + toGeodetic.excess(2 * up * out * perSquare, (out2 - up * up) * perSquare));
    return true;
  }

  @Override
  public boolean isSmoothAround(double lon, double lat, double groundMetres) {
    double[] etaXi = {lon, lat};
    double margin = groundMetres * centralScale * MAX_SCALE_GROWTH / radius;
    return toEtaXi(etaXi) && inDomain(etaXi[0], etaXi[1], margin);
  }

  private static boolean inDomain(double eta, double xi, double margin) {
    return Math.abs(eta) <= MAX_ETA - margin && Math.abs(xi) <= MAX_XI - margin;
  }

  @Override
  public Distortion distortion(double lon, double lat) {
    double lambda = Math.toRadians(Longitudes.normalize(lon - centralMeridian));
    double sinPhi = StrictMath.sin(Math.toRadians(lat));
    double cosPhi = StrictMath.cos(Math.toRadians(lat));
    double t = ConformalLatitude.scaledTangent(sinPhi, e2);
    double sinLambda = StrictMath.sin(lambda);
    double cosLambda = StrictMath.cos(lambda);
    double h = StrictMath.hypot(t, cosPhi * cosLambda);
    double sinhEta = cosPhi * sinLambda / h;
    Distortion series =
        toEllipsoid.distortion(StrictMath.atan2(t, cosPhi * cosLambda), Hyperbolic.asinh(sinhEta));
    double onSphere = StrictMath.atan2(t * sinLambda, StrictMath.hypot(t, cosPhi) * cosLambda);
    double sphereScale = Math.sqrt(1 - e2 * sinPhi * sinPhi) / h;
    return new Distortion(
        Math.toDegrees(onSphere) + series.convergence(),
        radius / ellipsoid.semiMajorAxis() * sphereScale * series.scale());
  }

  public double centralScale() {
    return centralScale;
  }
}
