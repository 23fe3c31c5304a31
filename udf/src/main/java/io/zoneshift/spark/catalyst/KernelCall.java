package io.zoneshift.spark.catalyst;

import java.util.List;
import java.util.StringJoiner;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.BoundReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * Runs an {@link Evaluator} on the frame that its one child, a {@link FrameLoad}, fills. It is the
 * Catalyst expression behind every function.
 *
 * <p>Spark computes a repeated expression once, ahead of any AND or OR that guards it. So a call
 * that may fail lets Spark share only the child. The first call that a row reaches evaluates the
 * frame, and the others find the result there.
 */
public final class KernelCall extends CallNode {
  private final Expression load;
  private final DataType type;
  private final ResultKind kind;
  private final boolean staysInPlace;

  /** Catalyst copies nodes by reflection, from their product elements. */
  public KernelCall(Binding binding, scala.collection.Seq<Expression> children) {
    super(binding, children);
    load = arguments.get(0);
    type = binding.evaluator().type();
    kind = ResultKind.of(type);
    staysInPlace = binding.mayFail() && isBound(load);
  }

  static KernelCall of(Binding binding, List<Expression> arguments) {
    Expression load = new FrameLoad(binding, Portable.toScala(arguments));
    return new KernelCall(binding, Portable.toScala(List.of(load)));
  }

  private static boolean isBound(Expression tree) {
    return tree.exists(node -> node instanceof BoundReference);
  }

  @Override
  CallNode withChildren(scala.collection.Seq<Expression> replaced) {
    return new KernelCall(binding, replaced);
  }

  /**
   * Spark shares nothing that is not deterministic. It binds columns only after the query is
   * planned, so grouping, pushdown and the reuse of plans still see a pure function.
   */
  @Override
  public boolean deterministic() {
    return !staysInPlace && load.deterministic();
  }

  @Override
  public DataType dataType() {
    return type;
  }

  @Override
  public boolean nullable() {
    return true;
  }

  @Override
  public boolean foldable() {
    return load instanceof FrameLoad own && own.arguments.stream().allMatch(Expression::foldable);
  }

  @Override
  public @Nullable Object eval(InternalRow row) {
    Frame frame = (Frame) load.eval(row);
    if (frame.pending) {
      frame.settle(binding.evaluator().evaluate(frame));
    }
    return frame.present ? kind.read(frame, type) : null;
  }

  @Override
  public ExprCode doGenCode(CodegenContext context, ExprCode result) {
    ExprCode loaded = load.genCode(context);
    String frame = loaded.value().toString();
    String evaluator =
        context.addReferenceObj("evaluator", binding.evaluator(), Evaluator.class.getName());
    String javaType = CodeGenerator.javaType(type);
    StringJoiner code = new StringJoiner("\n");
    code.add(loaded.code().toString());
    code.add("if (" + frame + ".pending) {");
    code.add(frame + ".settle(" + evaluator + ".evaluate(" + frame + "));");
    code.add("}");
    code.add("boolean " + result.isNull() + " = !" + frame + ".present;");
    code.add(
        javaType + " " + result.value() + " = " + CodeGenerator.defaultValue(type, false) + ";");
    code.add("if (!" + result.isNull() + ") {");
    code.add(result.value() + " = (" + javaType + ") " + kind.code(frame, type) + ";");
    code.add("}");
    return new ExprCode(Portable.block(code.toString()), result.isNull(), result.value());
  }

  @Override
  public String sql() {
    return load.sql();
  }

  @Override
  public String toString() {
    return load.toString();
  }
}
