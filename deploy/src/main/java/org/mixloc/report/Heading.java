package org.mixloc.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mixloc.json.JsonObject;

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

  JsonObject toJson() {
    return new JsonObject()
        .put("subject", origin.subject())
        .put("command", origin.command())
        .put("version", origin.version())
        .put("tone", tone.name().toLowerCase(Locale.ROOT))
        .put("live", tone == Tone.LIVE)
        .put(
            "facts", facts.entrySet().stream().map(fact -> List.of(fact.getKey(), fact.getValue())))
        .put("warnings", firstOf(warnings))
        .put("notes", firstOf(notes));
  }

  private static List<String> firstOf(List<String> lines) {
    List<String> shown = new ArrayList<>(lines.stream().limit(MOST_WARNINGS).toList());
    if (shown.size() < lines.size()) {
      shown.add((lines.size() - shown.size()) + " more in summary.json");
    }
    return shown;
  }
}
