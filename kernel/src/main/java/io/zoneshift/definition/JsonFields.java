package io.zoneshift.definition;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the fields of an object in a JSON definition. The message for an absent or mistyped one
 * names it, and shows no value.
 *
 * @param owner what the text is, for messages
 */
public record JsonFields(JsonObject json, String owner) {
  public static JsonFields parse(String text, String owner) {
    try {
      if (JsonParser.parseString(text) instanceof JsonObject json) {
        return new JsonFields(json, owner);
      }
    } catch (JsonParseException e) {
      Matcher place =
          Pattern.compile("line \\d+ column \\d+").matcher(String.valueOf(e.getMessage()));
      throw new DefinitionException(
          owner + " is not valid JSON" + (place.find() ? " at " + place.group() : "") + ".");
    }
    throw new DefinitionException(owner + " is not a JSON object.");
  }

  public boolean has(String name) {
    return json.has(name) && !json.get(name).isJsonNull();
  }

  public boolean hasObject(String name) {
    return json.get(name) instanceof JsonObject;
  }

  /** A string, or a number's digits. */
  public String text(String name) {
    if (json.get(name) instanceof JsonPrimitive value) {
      return value.getAsString();
    }
    throw wrong(name, "text");
  }

  public double number(String name) {
    return number(json.get(name), name);
  }

  public double number(String name, double otherwise) {
    return has(name) ? number(name) : otherwise;
  }

  private double number(@Nullable JsonElement element, String name) {
    if (element instanceof JsonPrimitive value
        && value.isNumber()
        && Double.isFinite(value.getAsDouble())) {
      return value.getAsDouble();
    }
    throw wrong(name, "a number");
  }

  public double[] numbers(String name, int count) {
    if (json.get(name) instanceof JsonArray array && array.size() == count) {
      return array.asList().stream().mapToDouble(element -> number(element, name)).toArray();
    }
    throw wrong(name, "a list of " + count + " numbers");
  }

  public JsonFields object(String name) {
    return object(json.get(name), name);
  }

  private JsonFields object(@Nullable JsonElement element, String name) {
    if (element instanceof JsonObject object) {
      return new JsonFields(object, owner);
    }
    throw wrong(name, "an object");
  }

  public List<JsonFields> objects(String name) {
    if (json.get(name) instanceof JsonArray array) {
      return array.asList().stream().map(element -> object(element, name)).toList();
    }
    throw wrong(name, "a list");
  }

  /** Refuses any other field, since a misspelt one would go unnoticed. */
  public JsonFields only(String... names) {
    for (String name : json.keySet()) {
      if (!List.of(names).contains(name)) {
        throw new DefinitionException(
            "%s has the unknown field '%s'. The fields there are %s."
                .formatted(owner, name, String.join(", ", names)));
      }
    }
    return this;
  }

  public DefinitionException wrong(String name, String expected) {
    return new DefinitionException("%s needs '%s', as %s.".formatted(owner, name, expected));
  }
}
