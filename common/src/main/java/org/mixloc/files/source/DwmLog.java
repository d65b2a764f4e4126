package org.mixloc.files.source;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.mixloc.network.InputException;

/**
 * What a DWM1001 tag prints after the shell command {@code les} or {@code lec}: on each line, its
 * anchors with their places and ranges in metres. It becomes a sheet of each.
 */
public final class DwmLog {
  /** The node of a log that does not name its one. */
  public static final String TAG = "tag";

  /** The name of the table of its readings. */
  public static final String SHEET = "measurements";

  /** The seconds between the module's lines, at its usual and fastest rate. */
  public static final double INTERVAL = 0.1;

  /** The column of times of a log that has no time stamps. */
  public static final String COUNTED_TIME = "time (of a DWM1001 at 10 Hz)";

  /** One range to an anchor, and that anchor's id and place. */
  public record Reading(List<String> anchor, String range) {
    /** Its row of the sheet of measurements. The log does not name the tag. */
    public List<String> row(String time) {
      return List.of(time, TAG, anchor.get(0), range);
    }
  }

  /**
   * What one line holds.
   *
   * @param stamp the time that a logger put before it; empty if there is none
   * @param garbled whether it has more readings, which are cut off or damaged
   */
  public record Line(String stamp, List<Reading> readings, boolean garbled) {}

  /** The module prints two decimals, so a number with fewer was cut off. */
  private static final String NUMBER = "(-?\\d{1,9}\\.\\d{2,9})";

  private static final String PLACE = NUMBER + "," + NUMBER + "," + NUMBER;
  private static final String LES = "(?<![0-9A-Za-z])([0-9A-Fa-f]{4})\\[" + PLACE + "]=" + NUMBER;
  private static final String LEC = "AN\\d{1,2},([0-9A-Fa-f]{4})," + PLACE + "," + NUMBER;
  private static final List<Pattern> READINGS = List.of(Pattern.compile(LES), Pattern.compile(LEC));

  /** A line of readings, and what a terminal or a logger put before them and the prompt. */
  private static final Pattern LINE =
      Pattern.compile("(.{0,60}?)(?:dwm> ?)?(?:" + LES + "|DIST,\\d{1,2}," + LEC + ")");

  /** What may stand before the readings though it is no time, such as a count of lines. */
  private static final Pattern PLAIN_START = Pattern.compile("[\\[\\]\\d:.TZ +/>\\t-]*");

  /** What loggers put round a time stamp. */
  private static final Pattern ROUND_A_STAMP = Pattern.compile("^[\\s\\[(]+|[\\s\\]):,;|>-]+$");

  /** Something that belongs to a reading, whole or not. */
  private static final Pattern TRACE =
      Pattern.compile(
          "(?<![0-9A-Za-z])[0-9A-Fa-f]{4}\\[[^]\\s]*(?:]=)?|]=|AN\\d|DIST,[1-9]\\d?,?A?N?$");

  /** A tag's position, as a listening module prints it. */
  private static final Pattern LISTENED =
      Pattern.compile("(?:POS,\\d{1,3},|\\d\\) )[0-9A-Fa-f]{4}[,\\[]" + PLACE + ",\\d{1,3},x");

  /** How many readings gave each place, by the anchor's id. */
  private final Map<String, Map<List<String>, Integer>> places = new HashMap<>();

  /** Whether these are the first lines of such a log. That of a listener is refused. */
  static boolean isOne(String name, List<String> firstLines) {
    if (firstLines.stream()
        .map(LINE::matcher)
        .filter(Matcher::lookingAt)
        .anyMatch(
            it -> PLAIN_START.matcher(it.group(1)).matches() || !stamp(it.group(1)).isEmpty())) {
      return true;
    }
    // Under a header, the same lines are a table of positions.
    if (firstLines.stream()
        .filter(line -> line.contains(","))
        .limit(1)
        .anyMatch(line -> LISTENED.matcher(line).find())) {
      throw new InputException(
          name
              + ": this is the log of a DWM1001 listener, which holds positions and no ranges; connect to the tag itself, and log its 'les' or 'lec'");
    }
    return false;
  }

  static List<TextFile> sheets(TextFile text, SheetWriter.Store store) throws IOException {
    DwmLog log = new DwmLog();
    String stamp = "";
    try (BufferedReader lines = text.open()) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        log.count(line);
        stamp = stamp.isEmpty() ? log.read(line).stamp() : stamp;
      }
    }
    boolean stamped = !stamp.isEmpty();
    SheetWriter anchors = store.sheet();
    SheetWriter ranges = store.sheet();
    anchors.row(1, List.of("id", "x (m)", "y (m)", "z (m)"));
    ranges.row(1, List.of(stamped ? "time" : COUNTED_TIME, "from", "to", "distance (m)"));
    Set<List<String>> written = new HashSet<>();
    SkippedLines skipped = new SkippedLines();
    try (BufferedReader lines = text.open()) {
      int number = 1;
      int rounds = 0;
      for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
        Line read = log.read(line);
        stamp = read.stamp().isEmpty() ? stamp : read.stamp();
        String time = stamped ? stamp : String.format(Locale.ROOT, "%.1f", rounds * INTERVAL);
        for (Reading reading : read.readings()) {
          if (written.add(reading.anchor())) {
            anchors.row(number, reading.anchor());
          }
          ranges.row(number, reading.row(time));
        }
        if (read.garbled()) {
          skipped.add(number);
        }
        rounds += read.garbled() || !read.readings().isEmpty() ? 1 : 0;
      }
    }
    return List.of(
        anchors.finish(text.name(), "anchors", List.of()),
        ranges.finish(
            text.name(), SHEET, skipped.notes("the readings that are cut off or garbled")));
  }

  /** Lets a line vote on its anchors' places. */
  public void count(String line) {
    for (Reading reading : readings(line)) {
      places
          .computeIfAbsent(reading.anchor().get(0), id -> new HashMap<>())
          .merge(reading.anchor(), 1, Integer::sum);
    }
  }

  /** Reads a line that has been counted. */
  public Line read(String line) {
    Matcher start = LINE.matcher(line);
    List<Reading> sound = readings(line).stream().filter(this::isAtItsUsualPlace).toList();
    return new Line(
        start.lookingAt() ? stamp(start.group(1)) : "",
        sound,
        TRACE.matcher(line).results().count() > sound.size());
  }

  /** A serial line drops characters, so a place that another outvotes two to one is garbled. */
  private boolean isAtItsUsualPlace(Reading reading) {
    Map<List<String>, Integer> counts = places.getOrDefault(reading.anchor().get(0), Map.of());
    int own = counts.getOrDefault(reading.anchor(), 0);
    return counts.values().stream().allMatch(other -> other < 2 * own);
  }

  private static List<Reading> readings(String line) {
    return READINGS.stream()
        .flatMap(form -> form.matcher(line).results())
        .map(
            it ->
                new Reading(
                    List.of(it.group(1), it.group(2), it.group(3), it.group(4)), it.group(5)))
        .toList();
  }

  /** A short whole number is more likely a count of lines than a time. */
  private static String stamp(String start) {
    String stamp = ROUND_A_STAMP.matcher(start).replaceAll("");
    return stamp.matches("\\d{0,9}") || Double.isNaN(TimeText.seconds(stamp)) ? "" : stamp;
  }
}
