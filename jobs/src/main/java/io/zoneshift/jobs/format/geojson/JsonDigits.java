package io.zoneshift.jobs.format.geojson;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.ValueNode;
import io.zoneshift.text.Numbers;
import java.io.IOException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * A number with a fraction or an exponent, as it was written. Jackson's own nodes would turn 1.10
 * into 1.1, or 0.0000001 into 1E-7.
 */
final class JsonDigits extends ValueNode {
  private static final JsonNodeFactory NODES = JsonNodeFactory.instance;
  // With its letter and its sign. A BigDecimal can't hold a longer one.
  private static final int LONGEST_EXPONENT = 9;

  private final String text;

  private JsonDigits(String text) {
    this.text = text;
  }

  /** The value that begins at a parser's token, with such numbers. The parser limits its depth. */
  static JsonNode tree(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> {
        ObjectNode object = NODES.objectNode();
        for (String name; (name = parser.nextFieldName()) != null; ) {
          parser.nextToken();
          object.set(name, tree(parser));
        }
        yield object;
      }
      case START_ARRAY -> {
        ArrayNode array = NODES.arrayNode(2);
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          array.add(tree(parser));
        }
        yield array;
      }
      case VALUE_STRING -> NODES.textNode(parser.getText());
      case VALUE_NUMBER_INT ->
          parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
              ? NODES.numberNode(parser.getBigIntegerValue())
              : NODES.numberNode(parser.getLongValue());
      case VALUE_NUMBER_FLOAT -> fraction(parser);
      case VALUE_TRUE, VALUE_FALSE -> NODES.booleanNode(parser.getBooleanValue());
      default -> NODES.nullNode();
    };
  }

  private static JsonNode fraction(JsonParser parser) throws IOException {
    String text = parser.getText();
    if (!Character.isDigit(text.charAt(text.length() - 1))) {
      return NODES.numberNode(parser.getDoubleValue());
    }
    int exponent = Math.max(text.indexOf('e'), text.indexOf('E'));
    if (exponent >= 0 && text.length() - exponent > LONGEST_EXPONENT) {
      throw new JsonParseException(parser, "a number's exponent is out of range");
    }
    return new JsonDigits(text);
  }

  @Override
  public JsonNodeType getNodeType() {
    return JsonNodeType.NUMBER;
  }

  @Override
  public JsonToken asToken() {
    return JsonToken.VALUE_NUMBER_FLOAT;
  }

  @Override
  public boolean isFloatingPointNumber() {
    return true;
  }

  @Override
  public String asText() {
    return text;
  }

  @Override
  public double asDouble(double otherwise) {
    return Numbers.parse(text);
  }

  @Override
  public BigDecimal decimalValue() {
    return new BigDecimal(text);
  }

  @Override
  public void serialize(JsonGenerator out, SerializerProvider provider) throws IOException {
    out.writeNumber(text);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JsonDigits digits && text.equals(digits.text);
  }

  @Override
  public int hashCode() {
    return text.hashCode();
  }
}
