package org.mixloc.files.source;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.mixloc.network.InputException;

/**
 * A JSON object on each line, whose keys are the columns. Text before it, such as an MQTT topic, is
 * passed over. So are arrays, and the keys of an inner object count as the outer one's.
 */
public final class JsonLines {
  /** The name of the one sheet that such a text becomes. */
  public static final String SHEET = "JSON lines";

  /** A table has no more columns than this. */
  private static final int MOST_KEYS = 16_384;

  /** Python writes NaN for a range that it lacks. */
  private static final JsonFactory JSON =
      JsonFactory.builder().enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).build();

  private static final Pattern AFTER_NO_CELL = Pattern.compile("[^,;\\t|{]*+\\{");
  private static final Pattern ARRAY_OF_OBJECTS = Pattern.compile("\\s*+\\[\\s*+\\{");

  private JsonLines() {}

  /** A table may hold JSON too, but only in a title, or in a column under its header. */
  static boolean areIn(List<String> firstLines) {
    List<String> lines = firstLines.stream().filter(line -> !isRemark(line)).toList();
    List<String> objects = lines.stream().filter(line -> cells(line).isPresent()).toList();
    return 2 * objects.size() > lines.size()
        && (objects.get(0).equals(lines.get(0))
            || objects.stream().allMatch(line -> AFTER_NO_CELL.matcher(line).lookingAt()));
  }

  /** Whether these first lines open an array of objects. */
  public static boolean areInAnArray(List<String> firstLines) {
    return ARRAY_OF_OBJECTS.matcher(String.join("", firstLines)).lookingAt();
  }

  /** Whether a line is blank or a comment. */
  public static boolean isRemark(String line) {
    return line.isBlank() || line.startsWith("#") || line.startsWith("//");
  }

  /** A line's cells by their keys; empty if it does not end in a whole object. */
  public static Optional<Map<String, String>> cells(String line) {
    int start = line.indexOf('{');
    if (start < 0 || isRemark(line)) {
      return Optional.empty();
    }
    Map<String, String> cells = new LinkedHashMap<>();
    try (JsonParser json = JSON.createParser(line.substring(start))) {
      json.nextToken();
      for (JsonToken next = json.nextToken();
          !json.getParsingContext().inRoot();
          next = json.nextToken()) {
        if (next == JsonToken.START_ARRAY) {
          json.skipChildren();
        } else if (next.isScalarValue()) {
          // A key that comes twice stays apart by a space, so that the header's check refuses it.
          String key = json.currentName() + (cells.containsKey(json.currentName()) ? " " : "");
          cells.put(key, next == JsonToken.VALUE_NULL ? "" : json.getText());
        }
      }
      String rest = line.substring(start + (int) json.currentLocation().getCharOffset());
      return Optional.of(cells).filter(it -> !it.isEmpty() && rest.indexOf('{') < 0);
    } catch (IOException broken) {
      return Optional.empty();
    }
  }

  /** The table of one line's cells. */
  public static TextFile sheet(String name, int line, Map<String, String> cells) {
    SheetWriter sheet = SheetWriter.inMemory();
    sheet.row(line, List.copyOf(cells.keySet()));
    sheet.row(line, List.copyOf(cells.values()));
    try {
      return sheet.finish(name, SHEET, List.of());
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /** The table of a whole text, with a column for each key that any line has. */
  static TextFile sheet(TextFile text, SheetWriter sheet) throws IOException {
    Set<String> keys = new LinkedHashSet<>();
    text.forEachLine((line, number) -> cells(line).ifPresent(it -> keys.addAll(it.keySet())));
    if (keys.size() > MOST_KEYS) {
      throw new InputException(
          "%s: its objects have over %s different keys; give every line the same few"
              .formatted(text.name(), MOST_KEYS));
    }
    sheet.row(1, List.copyOf(keys));
    SkippedLines skipped = new SkippedLines();
    text.forEachLine(
        (line, number) -> {
          Map<String, String> cells = cells(line).orElse(null);
          if (cells != null) {
            sheet.row(number, keys.stream().map(key -> cells.getOrDefault(key, "")).toList());
          } else if (!isRemark(line)) {
            skipped.add(number);
          }
        });
    List<String> notes = new ArrayList<>(text.notes());
    notes.addAll(skipped.notes("what is no whole JSON object"));
    return sheet.finish(text.name(), SHEET, notes);
  }
}
