package org.mixloc.files.source;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a DWM1001 tag prints after the shell command {@code les} or {@code lec}: on each line, its
 * anchors with their places and ranges in metres. It becomes a sheet of each.
 */
final class DwmLog {
  /** The log does not name the tag. */
  private static final String TAG = "tag";

  /** The module prints two decimals, so a number with fewer was cut off. */
  private static final String NUMBER = "(-?\\d{1,9}\\.\\d{2,9})";

  private static final String PLACE = NUMBER + "," + NUMBER + "," + NUMBER;
  private static final String LES = "(?<![0-9A-Za-z])([0-9A-Fa-f]{4})\\[" + PLACE + "]=" + NUMBER;
  private static final String LEC = "AN\\d{1,2},([0-9A-Fa-f]{4})," + PLACE + "," + NUMBER;
  private static final List<Pattern> READINGS = List.of(Pattern.compile(LES), Pattern.compile(LEC));

  /** A line of readings, perhaps after the prompt or a terminal's time stamp. */
  private static final Pattern LINE =
      Pattern.compile(
          "[\\[\\]\\d:.TZ +/>\\t-]{0,40}?(?:dwm> ?)?(?:" + LES + "|DIST,\\d{1,2}," + LEC + ")");

  /** Something that belongs to a reading, whole or not. */
  private static final Pattern TRACE = Pattern.compile("]=|AN\\d");

  private static final Pattern ESTIMATE = Pattern.compile("(?:est\\[|POS,)" + NUMBER);

  private DwmLog() {}

  static boolean isOne(TextFile text) {
    return text.firstLines().stream().anyMatch(line -> LINE.matcher(line).lookingAt());
  }

  static List<TextFile> sheets(TextFile text, ByteLimit limit, SourceFiles files)
      throws IOException {
    SheetWriter anchors = files.sheet(limit);
    SheetWriter ranges = files.sheet(limit);
    anchors.row(1, List.of("id", "x (m)", "y (m)", "z (m)"));
    ranges.row(1, List.of("time", "from", "to", "distance (m)", "own estimate"));
    Set<List<String>> places = new HashSet<>();
    List<Integer> damaged = new ArrayList<>();
    try (BufferedReader lines = text.open()) {
      int number = 0;
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        number++;
        Matcher estimate = ESTIMATE.matcher(line);
        String own = estimate.find() ? estimate.group(1) : "";
        int whole = 0;
        for (Pattern form : READINGS) {
          for (Matcher found = form.matcher(line); found.find(); whole++) {
            String id = found.group(1);
            List<String> place = List.of(id, found.group(2), found.group(3), found.group(4));
            if (places.add(place)) {
              anchors.row(number, place);
            }
            // The lines come at a steady rate, so their numbers serve as times.
            ranges.row(number, List.of(Integer.toString(number), TAG, id, found.group(5), own));
          }
        }
        if (TRACE.matcher(line).results().count() > whole) {
          damaged.add(number);
        }
      }
    }
    List<String> notes =
        damaged.isEmpty()
            ? List.of()
            : List.of(
                "skipped the readings that are cut off or garbled, on %s of its lines, first on line %s"
                    .formatted(damaged.size(), damaged.get(0)));
    return List.of(
        anchors.finish(text.name(), "anchors", List.of()),
        ranges.finish(text.name(), "measurements", notes));
  }
}
