package org.mixloc.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * The words around a page's pictures.
 *
 * @param facts labels and values, in the order to show them
 * @param notes what is worth knowing, but casts no doubt on the result
 */
record Heading(
    Origin origin,
    Tone tone,
    String verdict,
    Map<String, String> facts,
    List<String> warnings,
    List<String> notes) {
  private static final int MOST_WARNINGS = 10;

  /** How it went, which colours the page's mark. */
  enum Tone {
    GOOD,
    PARTIAL,
    STOPPED,
    LIVE
  }

  void write(JsonGenerator json) throws IOException {
    json.writeStringField("subject", origin.subject());
    json.writeStringField("command", origin.command());
    json.writeStringField("version", origin.version());
    json.writeStringField("tone", tone.name().toLowerCase(Locale.ROOT));
    json.writeArrayFieldStart("facts");
    for (Map.Entry<String, String> fact : facts.entrySet()) {
      json.writeArray(new String[] {fact.getKey(), fact.getValue()}, 0, 2);
    }
    json.writeEndArray();
    Json.strings(json, "warnings", firstOf(warnings));
    Json.strings(json, "notes", firstOf(notes));
  }

  private static List<String> firstOf(List<String> lines) {
    List<String> shown = new ArrayList<>(lines.stream().limit(MOST_WARNINGS).toList());
    if (shown.size() < lines.size()) {
      shown.add((lines.size() - shown.size()) + " more in summary.json");
    }
    return shown;
  }
}
