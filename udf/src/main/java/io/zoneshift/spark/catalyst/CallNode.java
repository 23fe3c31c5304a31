package io.zoneshift.spark.catalyst;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.trees.TreeNode;
import org.jspecify.annotations.Nullable;

/**
 * Implements what Catalyst needs of both {@link KernelCall} and {@link FrameLoad}, under Scala 2.12
 * and 2.13 alike.
 */
abstract class CallNode extends Expression implements Serializable {
  final Binding binding;
  final List<Expression> arguments;
  private final scala.collection.immutable.Seq<Expression> children;

  /**
   * What is fixed at analysis.
   *
   * @param constants the resolved constant arguments, to show in plans
   * @param mayFail whether some rows can make the evaluator throw
   */
  record Binding(String name, List<String> constants, Evaluator evaluator, boolean mayFail)
      implements Serializable {}

  CallNode(Binding binding, scala.collection.Seq<Expression> children) {
    this.binding = binding;
    arguments = Portable.toJava(children);
    this.children = Portable.toScala(arguments);
  }

  /** The narrower return type makes javac emit both Scala 2.12's signature and Scala 2.13's. */
  @Override
  public scala.collection.immutable.Seq<Expression> children() {
    return children;
  }

  /** The same method as Scala 2.13 declares it. */
  public TreeNode<Expression> withNewChildrenInternal(
      scala.collection.immutable.IndexedSeq<Expression> replaced) {
    return withChildren(replaced);
  }

  @Override
  public Expression withNewChildrenInternal(scala.collection.IndexedSeq<Expression> replaced) {
    return withChildren(replaced);
  }

  abstract CallNode withChildren(scala.collection.Seq<Expression> replaced);

  @Override
  public String prettyName() {
    return binding.name();
  }

  @Override
  public int productArity() {
    return 2;
  }

  @Override
  public Object productElement(int index) {
    return index == 0 ? binding : children;
  }

  @Override
  public boolean canEqual(Object other) {
    return getClass().isInstance(other);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CallNode that
        && canEqual(that)
        && binding.equals(that.binding)
        && arguments.equals(that.arguments);
  }

  @Override
  public int hashCode() {
    return Objects.hash(binding, arguments);
  }
}
