package forest.read.bundle;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object of a bundle. A value of the wrong type is a {@link JsonParseException} that names
 * its key.
 */
record Fields(JsonObject object) {
  static Fields of(JsonElement element, String what) {
    if (!element.isJsonObject()) {
      throw new JsonParseException(what + " is not an object");
    }
    return new Fields(element.getAsJsonObject());
  }

  static String text(JsonElement element, String what) {
    if (!element.isJsonPrimitive() || !element.getAsJsonPrimitive().isString()) {
      throw new JsonParseException(what + " is not a string");
    }
    // Through UTF-8, which has no lone surrogates; and no source text holds a NUL.
    return new String(element.getAsString().getBytes(UTF_8), UTF_8).replace('\0', ' ');
  }

  boolean has(String key) {
    return object.has(key) && !object.get(key).isJsonNull();
  }

  @Nullable String optionalText(String key) {
    return has(key) ? text(object.get(key), "`" + key + "`") : null;
  }

  String text(String key) {
    if (!has(key)) {
      throw new JsonParseException("a `" + key + "` is missing");
    }
    return text(object.get(key), "`" + key + "`");
  }

  @Nullable Boolean flag(String key) {
    if (has(key) && !(object.get(key) instanceof JsonPrimitive value && value.isBoolean())) {
      throw new JsonParseException("`" + key + "` is not true or false");
    }
    return has(key) ? object.get(key).getAsBoolean() : null;
  }

  /** Empty if absent. */
  List<JsonElement> list(String key) {
    return has(key) ? list(object.get(key), "`" + key + "`") : List.of();
  }

  static List<JsonElement> list(JsonElement element, String what) {
    if (!element.isJsonArray()) {
      throw new JsonParseException(what + " is not a list");
    }
    return element.getAsJsonArray().asList();
  }

  /** Empty if absent. */
  Fields fields(String key) {
    return has(key) ? of(object.get(key), "`" + key + "`") : new Fields(new JsonObject());
  }
}
