package io.zoneshift.jobs.format.geojson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.io.NumberOutput;
import com.fasterxml.jackson.databind.JsonNode;
import io.zoneshift.jobs.format.Lossless;
import io.zoneshift.jobs.layer.CellText;
import io.zoneshift.jobs.message.JobException;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.unsafe.types.UTF8String;

/** Writes cells and nodes as JSON values, and notes those that JSON has no form for. */
final class JsonValues {
  private static final String TO_THE_MINUTE = "2000-01-01T00:00";

  private final JsonGenerator out;
  private final Set<String> notes = new TreeSet<>();

  /** Writes a cell that is not NULL. */
  @FunctionalInterface
  interface CellEncoder {
    void write(Object cell) throws IOException;
  }

  JsonValues(JsonGenerator out) {
    this.out = out;
  }

  Set<String> notes() {
    return notes;
  }

  CellEncoder encoderOf(StructField column) {
    DataType type = column.dataType();
    Function<Object, String> text = CellText.of(type);
    if (type instanceof DoubleType) {
      return cell -> number((Double) cell, column.name());
    }
    if (type instanceof FloatType) {
      return cell -> number(Double.parseDouble(cell.toString()), column.name());
    }
    boolean nested =
        type instanceof StructType || type instanceof ArrayType || type instanceof MapType;
    if (nested || type instanceof NumericType || type instanceof BooleanType) {
      return cell -> out.writeRawValue(text.apply(cell));
    }
    if (type instanceof BinaryType) {
      return cell -> {
        notes.add(
            "JSON has no bytes, so those of '" + column.name() + "' became hexadecimal text.");
        out.writeString(text.apply(cell));
      };
    }
    if (type instanceof TimestampNTZType) {
      // Readers take a time without its seconds for plain text.
      return cell -> {
        String time = text.apply(cell);
        out.writeString(time.length() == TO_THE_MINUTE.length() ? time + ":00" : time);
      };
    }
    if (type instanceof StringType) {
      return cell -> out.writeString(decoded((UTF8String) cell, column.name()));
    }
    return cell -> out.writeString(text.apply(cell));
  }

  private static String decoded(UTF8String cell, String column) {
    String text = Lossless.text(cell.getBytes());
    if (text == null) {
      throw JobException.refused(
          "The column '%s' has text that is not UTF-8, which GeoJSON can't hold. Write Parquet."
              .formatted(column));
    }
    return text;
  }

  /** Writes the value of the member of that name, as it was read. */
  void node(JsonNode value, String name) throws IOException {
    if (value.isObject()) {
      out.writeStartObject();
      for (Map.Entry<String, JsonNode> member : value.properties()) {
        out.writeFieldName(member.getKey());
        node(member.getValue(), name);
      }
      out.writeEndObject();
    } else if (value.isArray()) {
      out.writeStartArray();
      for (JsonNode item : value) {
        node(item, name);
      }
      out.writeEndArray();
    } else if (value.isTextual()) {
      out.writeString(value.asText());
    } else if (value.isDouble()) {
      number(value.doubleValue(), name);
    } else {
      out.writeRawValue(value.asText());
    }
  }

  private void number(double value, String name) throws IOException {
    if (Double.isFinite(value)) {
      out.writeNumber(digits(value));
    } else {
      notes.add("JSON has no NaN or infinity, so those of '" + name + "' became null.");
      out.writeNull();
    }
  }

  /** The fewest that read back as a finite value, with a point that tells it from an integer. */
  static String digits(double value) {
    String text = NumberOutput.toString(value, /* useFastWriter= */ true);
    if (text.indexOf('E') < 0 || Math.abs(value) < 1e-12 || Math.abs(value) >= 1e18) {
      return text;
    }
    String plain = new BigDecimal(text).stripTrailingZeros().toPlainString();
    return plain.contains(".") ? plain : plain + ".0";
  }
}
