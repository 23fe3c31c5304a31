package io.zoneshift.spark.catalyst;

import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.ObjectType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.unsafe.types.UTF8String;

/**
 * Fills the {@link Frame} of a {@link KernelCall} from its children, which are doubles, arrays,
 * bytes and at most one string. Unlike Spark's {@code Invoke} it passes on which arguments are NULL
 * without boxing them, and prints as the SQL call.
 */
public final class FrameLoad extends CallNode {
  private static final DataType TYPE = new ObjectType(Frame.class);

  /** Catalyst copies nodes by reflection, from their product elements. */
  public FrameLoad(Binding binding, scala.collection.Seq<Expression> children) {
    super(binding, children);
  }

  @Override
  CallNode withChildren(scala.collection.Seq<Expression> replaced) {
    return new FrameLoad(binding, replaced);
  }

  @Override
  public DataType dataType() {
    return TYPE;
  }

  @Override
  public boolean nullable() {
    return false;
  }

  @Override
  public Object eval(InternalRow row) {
    Frame frame = new Frame();
    int index = 0;
    int objects = 0;
    for (Expression argument : arguments) {
      Object value = argument.eval(row);
      if (isText(argument)) {
        frame.setText((UTF8String) value);
      } else if (isObject(argument)) {
        frame.objects[objects++] = value;
      } else {
        frame.nulls |= value == null ? 1 << index : 0;
        frame.numbers[index++] = value == null ? 0 : (Double) value;
      }
    }
    frame.pending = true;
    return frame;
  }

  @Override
  public ExprCode doGenCode(CodegenContext context, ExprCode result) {
    String frameClass = Frame.class.getName();
    String frame =
        context.addMutableState(
            frameClass, "frame", name -> name + " = new " + frameClass + "();", false, true);
    StringJoiner code = new StringJoiner("\n");
    StringJoiner nulls = new StringJoiner(" | ", frame + ".nulls = ", ";").add("0");
    int index = 0;
    int objects = 0;
    for (Expression argument : arguments) {
      ExprCode value = argument.genCode(context);
      code.add(value.code().toString());
      if (isText(argument)) {
        code.add(frame + ".setText(" + value.isNull() + " ? null : " + value.value() + ");");
      } else if (isObject(argument)) {
        code.add(
            frame
                + ".objects["
                + objects++
                + "] = "
                + value.isNull()
                + " ? null : (Object) "
                + value.value()
                + ";");
      } else {
        nulls.add("(" + value.isNull() + " ? " + (1 << index) + " : 0)");
        code.add(frame + ".numbers[" + index++ + "] = " + value.value() + ";");
      }
    }
    code.add(nulls.toString());
    code.add(frame + ".pending = true;");
    code.add("boolean " + result.isNull() + " = false;");
    code.add(frameClass + " " + result.value() + " = " + frame + ";");
    return new ExprCode(Portable.block(code.toString()), result.isNull(), result.value());
  }

  private static boolean isObject(Expression argument) {
    return !argument.dataType().equals(DataTypes.DoubleType);
  }

  private static boolean isText(Expression argument) {
    return argument.dataType() instanceof StringType;
  }

  @Override
  public String sql() {
    return show(Expression::sql);
  }

  @Override
  public String toString() {
    return show(Expression::toString);
  }

  private String show(Function<Expression, String> form) {
    return Stream.concat(arguments.stream().map(form), binding.constants().stream())
        .collect(Collectors.joining(", ", binding.name() + "(", ")"));
  }
}
