package org.mixloc.json;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.BaseStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.network.Point;

/**
 * The fields of a JSON object, in order. A value is a text, a number, a flag, a point, a primitive
 * array, a map, another such object, or a collection or stream of these; bytes go as Base64. A
 * field that is null, an empty optional or not finite is left out.
 */
public final class JsonObject {
  /** The value that is written as {@code null}. */
  public static final Object NULL = new Object();

  private static final JsonFactory FACTORY =
      JsonFactory.builder().enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER).build();

  private final Map<String, Object> fields = new LinkedHashMap<>();

  public JsonObject put(String name, @Nullable Object value) {
    if (value instanceof Optional<?> optional) {
      optional.ifPresent(some -> put(name, some));
    } else if (value instanceof OptionalDouble optional) {
      optional.ifPresent(some -> put(name, some));
    } else if (value != null
        && !(value instanceof Number number && !Double.isFinite(number.doubleValue()))) {
      fields.put(name, value);
    }
    return this;
  }

  /** Adds a text, unless it is empty. */
  public JsonObject putAny(String name, String text) {
    return put(name, text.isEmpty() ? null : text);
  }

  public JsonObject putAll(JsonObject other) {
    fields.putAll(other.fields);
    return this;
  }

  /** Writes it and a line feed; if {@code indented}, with a line for each field. */
  public void write(Writer out, boolean indented) throws IOException {
    JsonGenerator json = FACTORY.createGenerator(out);
    Separators separators =
        Separators.createDefaultInstance()
            .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
            .withObjectEmptySeparator("")
            .withArrayEmptySeparator("");
    write(this, json.setPrettyPrinter(indented ? new DefaultPrettyPrinter(separators) : null));
    json.writeRaw('\n');
    json.flush();
  }

  /** It for a script element. It holds no {@code <}, so no text can end the element. */
  public String forPage() {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = FACTORY.createGenerator(text)) {
      write(this, json);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return text.toString().replace("<", "\\u003c");
  }

  private static void write(Object value, JsonGenerator json) throws IOException {
    if (value instanceof JsonObject object) {
      json.writeStartObject();
      for (Map.Entry<String, Object> field : object.fields.entrySet()) {
        json.writeFieldName(field.getKey());
        write(field.getValue(), json);
      }
      json.writeEndObject();
    } else if (value instanceof Map<?, ?> map) {
      JsonObject object = new JsonObject();
      map.forEach((name, item) -> object.put(name.toString(), item));
      write(object, json);
    } else if (value instanceof BaseStream<?, ?> items) {
      json.writeStartArray();
      for (Iterator<?> each = items.iterator(); each.hasNext(); ) {
        write(each.next(), json);
      }
      json.writeEndArray();
    } else if (value instanceof Collection<?> items) {
      write(items.stream(), json);
    } else if (value instanceof Point point) {
      write(List.of(point.x(), point.y(), point.z()), json);
    } else if (value instanceof int[] numbers) {
      json.writeArray(numbers, 0, numbers.length);
    } else if (value instanceof float[] numbers) {
      write(IntStream.range(0, numbers.length).mapToObj(at -> numbers[at]), json);
    } else {
      json.writeObject(NULL.equals(value) ? null : value);
    }
  }
}
