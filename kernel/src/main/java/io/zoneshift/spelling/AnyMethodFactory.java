package io.zoneshift.spelling;

import java.util.List;
import java.util.Map;
import javax.measure.Unit;
import org.apache.sis.measure.Units;
import org.apache.sis.parameter.ParameterBuilder;
import org.apache.sis.referencing.operation.DefaultOperationMethod;
import org.apache.sis.referencing.operation.transform.DefaultMathTransformFactory;
import org.apache.sis.referencing.operation.transform.MathTransformProvider;
import org.apache.sis.referencing.operation.transform.MathTransforms;
import org.opengis.parameter.ParameterDescriptor;
import org.opengis.parameter.ParameterDescriptorGroup;
import org.opengis.referencing.operation.MathTransform;
import org.opengis.referencing.operation.OperationMethod;
import org.opengis.referencing.operation.SingleOperation;

/**
 * Lets SIS's parser accept a projection of any name, with any parameter that we know, and keep the
 * values as written. Its own factory would refuse Krovak and several of GDAL's and Esri's
 * spellings.
 */
final class AnyMethodFactory extends DefaultMathTransformFactory {
  private static final ParameterDescriptorGroup PARAMETERS =
      new ParameterBuilder()
          .addName("Any projection")
          .createGroupForMapProjection(
              NamedParameter.ALL.values().stream()
                  .map(AnyMethodFactory::describe)
                  .toArray(ParameterDescriptor<?>[]::new));

  AnyMethodFactory() {
    super(List.of());
  }

  private static ParameterDescriptor<Double> describe(NamedParameter parameter) {
    Unit<?> unit =
        parameter.isAngle() ? Units.DEGREE : parameter.isLength() ? Units.METRE : Units.UNITY;
    return new ParameterBuilder()
        .addName(parameter.name())
        .setRequired(false)
        .create(Double.NaN, unit);
  }

  @Override
  public OperationMethod getOperationMethod(String name) {
    return new AnyMethod(name);
  }

  private static final class AnyMethod extends DefaultOperationMethod
      implements MathTransformProvider {
    AnyMethod(String name) {
      super(Map.of(NAME_KEY, name), PARAMETERS);
    }

    @Override
    public Class<? extends SingleOperation> getOperationType() {
      return org.opengis.referencing.operation.Conversion.class;
    }

    @Override
    public MathTransform createMathTransform(MathTransformProvider.Context context) {
      return MathTransforms.identity(2);
    }
  }
}
