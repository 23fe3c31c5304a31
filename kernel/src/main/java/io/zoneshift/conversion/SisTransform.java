package io.zoneshift.conversion;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.geodesy.Ellipsoid;
import org.apache.sis.geometry.DirectPosition2D;
import org.apache.sis.referencing.operation.transform.DefaultMathTransformFactory;
import org.apache.sis.referencing.operation.transform.MathTransformBuilder;
import org.opengis.parameter.ParameterValueGroup;
import org.opengis.referencing.operation.MathTransform;
import org.opengis.referencing.operation.Matrix;
import org.opengis.referencing.operation.TransformException;
import org.opengis.util.FactoryException;

/**
 * Calls one of Apache SIS's projections, between degrees from its central meridian and metres. SIS
 * is loaded with this class, and opens no database. Thread-safe.
 */
final class SisTransform {
  private final MathTransform forward;
  private final MathTransform inverse;

  SisTransform(ProjectionDefinition definition, Ellipsoid ellipsoid) {
    SisLog.quieten();
    ProjectionMethod method = definition.method();
    try {
      MathTransformBuilder builder =
          DefaultMathTransformFactory.provider().builder("EPSG:" + method.code());
      ParameterValueGroup values = builder.parameters();
      values.parameter("semi_major").setValue(ellipsoid.semiMajorAxis());
      values.parameter("semi_minor").setValue(ellipsoid.semiMinorAxis());
      for (Parameter parameter : method.parameters()) {
        ParameterRole role = parameter.role();
        boolean ours = role.isLength() || role == ParameterRole.MERIDIAN;
        values.parameter(parameter.epsgName()).setValue(ours ? 0 : definition.get(role));
      }
      forward = builder.create();
      inverse = forward.inverse();
    } catch (FactoryException | TransformException | IllegalArgumentException e) {
      throw new DefinitionException(
          method.epsgName() + " can't have these parameters: " + e.getMessage());
    }
  }

  boolean forward(double[] point) {
    return apply(forward, point);
  }

  /** Only to millimetres, for some methods. */
  boolean inverse(double[] point) {
    return apply(inverse, point);
  }

  /**
   * The metres east and north that a degree of longitude takes on the plane; NaN where undefined.
   */
  double[] alongParallel(double lon, double lat) {
    try {
      Matrix derivative = forward.derivative(new DirectPosition2D(lon, lat));
      return new double[] {derivative.getElement(0, 0), derivative.getElement(1, 0)};
    } catch (TransformException e) {
      return new double[] {Double.NaN, Double.NaN};
    }
  }

  private static boolean apply(MathTransform transform, double[] point) {
    try {
      transform.transform(point, 0, point, 0, 1);
    } catch (TransformException e) {
      return false;
    }
    return Double.isFinite(point[0]) && Double.isFinite(point[1]);
  }
}
