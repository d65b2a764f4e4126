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
 */
record Heading(
    Origin origin, Tone tone, String verdict, Map<String, String> facts, List<String> warnings) {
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
    List<String> shown = new ArrayList<>(warnings.stream().limit(MOST_WARNINGS).toList());
    if (shown.size() < warnings.size()) {
      shown.add((warnings.size() - shown.size()) + " more in summary.json");
    }
    Json.strings(json, "warnings", shown);
  }
}
