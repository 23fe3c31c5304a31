package io.zoneshift.jobs.layer;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import io.zoneshift.spark.catalyst.SparkValues;
import io.zoneshift.text.Numbers;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Prints Spark's values: numbers in full with no exponent, bytes in hex, nested values as JSON. */
public final class CellText {
  private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

  private CellText() {}

  public static List<@Nullable String> of(Row row) {
    List<@Nullable String> cells = new ArrayList<>(row.length());
    for (int i = 0; i < row.length(); i++) {
      cells.add(row.isNullAt(i) ? null : text(row.get(i)));
    }
    return cells;
  }

  /** The same for the internal values of a type. */
  public static Function<Object, String> of(DataType type) {
    if (type instanceof StringType) {
      return Object::toString;
    }
    boolean asItIs =
        type instanceof BinaryType
            || (type instanceof NumericType && !(type instanceof DecimalType));
    return asItIs ? CellText::text : SparkValues.toExternal(type).andThen(CellText::text);
  }

  /** The texts of each row of some columns, which have these types. */
  public static IntFunction<List<@Nullable String>> rows(
      List<Cells> columns, List<DataType> types) {
    List<Function<Object, String>> texts = types.stream().map(CellText::of).toList();
    return row -> {
      List<@Nullable String> cells = new ArrayList<>(columns.size());
      for (int i = 0; i < columns.size(); i++) {
        Object value = columns.get(i).get(row);
        cells.add(value == null ? null : texts.get(i).apply(value));
      }
      return cells;
    };
  }

  private static String text(Object value) {
    if (value instanceof Double number) {
      return Numbers.plain(number);
    }
    if (value instanceof Float number) {
      return Numbers.plain(Double.parseDouble(number.toString()));
    }
    if (value instanceof BigDecimal number) {
      return number.toPlainString();
    }
    if (value instanceof byte[] bytes) {
      return HexFormat.of().formatHex(bytes);
    }
    return isNested(value) ? json(value).toString() : value.toString();
  }

  private static boolean isNested(Object value) {
    return value instanceof Row || value instanceof scala.collection.Iterable;
  }

  private static JsonNode json(@Nullable Object value) {
    if (value instanceof Row row) {
      ObjectNode object = JSON.objectNode();
      String[] names = row.schema().fieldNames();
      IntStream.range(0, names.length).forEach(i -> object.set(names[i], json(row.get(i))));
      return object;
    }
    if (value instanceof scala.collection.Map<?, ?> map) {
      ObjectNode object = JSON.objectNode();
      for (scala.collection.Iterator<? extends Tuple2<?, ?>> rest = map.iterator();
          rest.hasNext(); ) {
        Tuple2<?, ?> entry = rest.next();
        object.set(text(entry._1()), json(entry._2()));
      }
      return object;
    }
    if (value instanceof scala.collection.Iterable<?> items) {
      ArrayNode array = JSON.arrayNode();
      for (scala.collection.Iterator<?> rest = items.iterator(); rest.hasNext(); ) {
        array.add(json(rest.next()));
      }
      return array;
    }
    if (value == null) {
      return JSON.nullNode();
    }
    boolean bare =
        value instanceof Boolean
            || (value instanceof Number number && Double.isFinite(number.doubleValue()));
    return bare ? JSON.rawValueNode(new RawValue(text(value))) : JSON.textNode(text(value));
  }
}
