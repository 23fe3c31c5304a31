package io.zoneshift.spark.catalyst;

import io.zoneshift.definition.DefinitionException;
import io.zoneshift.text.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.util.MapData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import scala.Option;

/**
 * Gives a function's binder the arguments of a call, when the query is analysed. A binder reads the
 * constants, and marks the rest to be passed for each row. Each method throws {@link
 * DefinitionException} for an argument of the wrong kind.
 */
public final class Arguments {
  private final String function;
  private final List<Expression> given;
  private final List<Expression> passed = new ArrayList<>();
  private final SortedMap<Integer, String> constants = new TreeMap<>();

  Arguments(String function, List<Expression> given) {
    this.function = function;
    this.given = given;
  }

  public int count() {
    return given.size();
  }

  /** Refuses a call with too few or too many arguments. */
  public void requireCount(int fewest, int most) {
    if (count() < fewest || count() > most) {
      throw new DefinitionException("These " + count() + " arguments do not fit.");
    }
  }

  /** Refuses a call that has not so many arguments, and perhaps a map of options after them. */
  public void requireCountBeforeOptions(int wanted) {
    requireCount(wanted, endsInMap() ? wanted + 1 : wanted);
  }

  public boolean endsInMap() {
    return count() > 0 && given.get(count() - 1).dataType() instanceof MapType;
  }

  public boolean isConstant(int index) {
    return given.get(index).foldable();
  }

  /** Passes a number of any type, or a number as text, as the frame's next number. */
  public void passNumber(int index) {
    Expression argument = given.get(index);
    DataType type = argument.dataType();
    if (type instanceof StringType) {
      CallNode.Binding parse = new CallNode.Binding("number", List.of(), new TextToNumber(), false);
      passed.add(KernelCall.of(parse, List.of(argument)));
    } else if (type instanceof NumericType || type instanceof NullType) {
      passed.add(cast(argument, DataTypes.DoubleType));
    } else {
      throw wrong(index, "a number, not " + type.sql());
    }
  }

  /** Passes a string or an integer as the frame's text. */
  public void passText(int index) {
    passed.add(text(index));
  }

  /** Passes an array of numbers of any type, or NULL, as the frame's next object. */
  public void passArray(int index) {
    DataType type = given.get(index).dataType();
    DataType element = type instanceof ArrayType array ? array.elementType() : type;
    if (!(element instanceof NullType
        || (type instanceof ArrayType && element instanceof NumericType))) {
      throw wrong(index, "an array of three numbers, not " + type.sql());
    }
    passed.add(cast(given.get(index), DataTypes.createArrayType(DataTypes.DoubleType)));
  }

  /** Passes bytes, or text as its bytes, as the frame's next object; true for text. */
  public boolean passBytes(int index) {
    DataType type = given.get(index).dataType();
    if (!(type instanceof BinaryType || type instanceof StringType || type instanceof NullType)) {
      throw wrong(index, "binary or a string, not " + type.sql());
    }
    passed.add(cast(given.get(index), DataTypes.BinaryType));
    return type instanceof StringType;
  }

  /** Passes a boolean as the frame's next number: 1 or 0. */
  public void passBoolean(int index) {
    DataType type = given.get(index).dataType();
    if (!(type instanceof BooleanType || type instanceof NullType)) {
      throw wrong(index, "true or false, not " + type.sql());
    }
    passed.add(cast(given.get(index), DataTypes.DoubleType));
  }

  /** Passes a string, or the digits of a number of any type, as the frame's text. */
  public void passDigits(int index) {
    Expression argument = given.get(index);
    passed.add(
        argument.dataType() instanceof NumericType
            ? cast(argument, DataTypes.StringType)
            : text(index));
  }

  /** A constant string or integer. */
  public String constantText(int index) {
    Object value = constant(index, text(index));
    constants.put(index, "'" + value + "'");
    return value.toString();
  }

  /** A constant number of any type. */
  public double constantNumber(int index) {
    if (!(given.get(index).dataType() instanceof NumericType)) {
      throw wrong(index, "a number, not " + given.get(index).dataType().sql());
    }
    double value = (Double) constant(index, cast(given.get(index), DataTypes.DoubleType));
    constants.put(index, Numbers.plain(value));
    return value;
  }

  /** A constant map, with its keys and values as text. */
  public Map<String, String> constantMap(int index) {
    MapType type = (MapType) given.get(index).dataType();
    MapData map = (MapData) constant(index, given.get(index));
    Map<String, String> entries = new TreeMap<>();
    for (int i = 0; i < map.numElements(); i++) {
      String key = String.valueOf(map.keyArray().get(i, type.keyType()));
      if (map.valueArray().isNullAt(i)) {
        throw wrong(index, "a map with no NULL, as '" + key + "' has");
      }
      entries.put(key, map.valueArray().get(i, type.valueType()).toString());
    }
    constants.put(
        index,
        entries.entrySet().stream()
            .map(entry -> "'" + entry.getKey() + "', '" + entry.getValue() + "'")
            .collect(Collectors.joining(", ", "map(", ")")));
    return entries;
  }

  Expression call(Evaluator evaluator, boolean mayFail) {
    return KernelCall.of(
        new CallNode.Binding(function, List.copyOf(constants.values()), evaluator, mayFail),
        passed);
  }

  private Expression text(int index) {
    DataType type = given.get(index).dataType();
    boolean isCode =
        List.of(DataTypes.IntegerType, DataTypes.LongType, DataTypes.ShortType).contains(type);
    if (!(type instanceof StringType || type instanceof NullType || isCode)) {
      throw wrong(index, "a string, not " + type.sql());
    }
    return cast(given.get(index), DataTypes.StringType);
  }

  private Object constant(int index, Expression argument) {
    Object value = isConstant(index) ? argument.eval(null) : null;
    if (value == null) {
      throw wrong(index, "a constant, and not NULL");
    }
    return value;
  }

  private DefinitionException wrong(int index, String expected) {
    return new DefinitionException(
        "Argument " + (index + 1) + ", " + given.get(index).sql() + ", must be " + expected + ".");
  }

  private static Expression cast(Expression argument, DataType type) {
    return argument.dataType().equals(type)
        ? argument
        : new Cast(argument, type, Option.apply("UTC"));
  }
}
