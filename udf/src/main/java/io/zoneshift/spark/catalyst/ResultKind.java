package io.zoneshift.spark.catalyst;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/**
 * Says how a result of each type leaves a {@link Frame}, in generated code and when interpreted.
 */
enum ResultKind {
  DOUBLE("numbers[0]", (frame, fields) -> frame.numbers[0]),
  LONG("numbers[0]", (frame, fields) -> (long) frame.numbers[0]),
  INT("numbers[0]", (frame, fields) -> (int) frame.numbers[0]),
  STRING("encodedResult()", (frame, fields) -> frame.encodedResult()),
  BYTES("result", (frame, fields) -> requireNonNull(frame.result)),
  DOUBLES("struct(%d)", Frame::struct),
  OTHER("convertedResult()", (frame, fields) -> frame.convertedResult());

  private final String member;

  @SuppressWarnings("ImmutableEnumChecker") // Lambdas that capture nothing.
  private final BiFunction<Frame, Integer, Object> reader;

  ResultKind(String member, BiFunction<Frame, Integer, Object> reader) {
    this.member = member;
    this.reader = reader;
  }

  static ResultKind of(DataType type) {
    if (type instanceof StructType struct) {
      return Stream.of(struct.fields()).allMatch(field -> of(field.dataType()) == DOUBLE)
          ? DOUBLES
          : OTHER;
    }
    return Map.of(
            DataTypes.DoubleType,
            DOUBLE,
            DataTypes.LongType,
            LONG,
            DataTypes.IntegerType,
            INT,
            DataTypes.StringType,
            STRING,
            DataTypes.BinaryType,
            BYTES)
        .getOrDefault(type, OTHER);
  }

  /** Java for the result, short of a cast. */
  String code(String frame, DataType type) {
    return frame + "." + String.format(Locale.ROOT, member, fields(type));
  }

  Object read(Frame frame, DataType type) {
    return reader.apply(frame, fields(type));
  }

  private static int fields(DataType type) {
    return type instanceof StructType struct ? struct.size() : 0;
  }
}
