package org.mixloc.files;

import java.time.LocalDate;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.files.source.DwmLog;
import org.mixloc.files.source.TimeText;
import org.mixloc.log.TimeSpelling;
import org.mixloc.network.InputException;

/** The times in a table's column, as seconds. */
final class LogClock {
  private static final double DAY = 86_400;
  private static final Map<String, Double> UNITS =
      Map.of(
          "d", DAY, "h", 3_600.0, "min", 60.0, "s", 1.0, "ms", 1e-3, "us", 1e-6, "µs", 1e-6, "ns",
          1e-9);

  /** The last word of the column's name, which may be a unit, as in {@code time (ms)}. */
  private static final Pattern LAST_WORD = Pattern.compile(".*[^\\p{L}](\\p{L}+)[)\\]]?");

  /** What {@link TimeSpelling} can follow: a number, a clock's reading, or ISO 8601 in full. */
  private static final Pattern FOLLOWED =
      Pattern.compile(
          "(?i)(\\d{4}-\\d\\d-\\d\\d[T ])?\\d+:\\d\\d(:\\d\\d([.,]\\d+)?)?(Z|[+-][\\d:]+)?(\\[.*])?");

  private static final Pattern ZONED = Pattern.compile(".*\\d[T:]\\d.*(Z|UTC|GMT|[+-][\\d:]+)");
  private static final Pattern OF_A_DAY = Pattern.compile("([01]?\\d|2[0-3]):.*");

  /** No count of seconds is as large, so a larger time since 1970 is in a finer unit. */
  private static final double MOST_SECONDS = 1e11;

  /** A spreadsheet's numbers for the days from 1982 to 2091. */
  private static final double FIRST_DAY = 30_000;

  private static final double LAST_DAY = 70_000;

  /** No radio reports so many times a second, but a second is 86 times less of a day than that. */
  private static final double MOST_HERTZ = 1_000;

  private final String name;
  private final @Nullable Double statedUnit;
  private final int place;
  private @Nullable TimeSpelling spelling;
  private double unit = 1;
  private String firstText = "";
  private double first = Double.NaN;
  private String lastText = "";
  private double last = Double.NaN;
  private long changes;

  /** The place is that of the column, or -1. */
  LogClock(Table table, int place) {
    this.place = place;
    name = place < 0 ? Column.TIME.label() : table.header().cells().get(place);
    String below = place < 0 ? "" : table.underHeader(place);
    Matcher word = LAST_WORD.matcher((name + " " + below).strip());
    statedUnit = word.matches() ? UNITS.get(word.group(1).toLowerCase(Locale.ROOT)) : null;
  }

  /** The place of a column of times in a table that is not searched for one; else −1. */
  static int placeIn(Header header, Map<String, String> chosen) {
    return IntStream.range(0, header.cells().size())
        .filter(
            place ->
                header.cells().get(place).equals(chosen.get(Column.TIME.label()))
                    || Column.TIME.claim(header.cell(place)).isPresent())
        .findFirst()
        .orElse(-1);
  }

  /** That of the first time that was read, if one was. */
  Optional<TimeSpelling> spelling() {
    return Optional.ofNullable(spelling);
  }

  boolean isMissing(Row row) {
    return row.isEmpty(place);
  }

  /** The time of a row, which must have one. */
  double read(Row row) {
    double time = secondsOrNan(row);
    if (Double.isNaN(time)) {
      throw new InputException(
          "%s is %s; give seconds, or a time such as 2026-03-04T10:00:02"
              .formatted(
                  Findings.quote(name),
                  isMissing(row) ? "missing" : Findings.quote(row.text(place))));
    }
    return time;
  }

  double secondsOrNan(Row row) {
    String text = row.text(place);
    if (!text.equals(lastText)) {
      double written = TimeText.seconds(text);
      if (!Double.isFinite(written)) {
        return Double.NaN;
      }
      if (spelling == null) {
        start(text, written);
      } else if (TimeSpelling.isPastADay(text)) {
        spelling = new TimeSpelling(text, unit);
      }
      last = seconds(text, written);
      lastText = text;
      changes++;
    }
    if (text.isEmpty()) {
      return Double.NaN;
    }
    row.take(place);
    return last;
  }

  /** Says where the times so far could mean something else. */
  void report(String file, Findings findings) {
    double span = Math.abs(last - first);
    if (name.equals(DwmLog.COUNTED_TIME)) {
      findings.note(
          file
              + ": its lines have no time stamps, so they are taken to be 0.1 s apart, as the module sends them by default; if they are not, have the logger stamp them");
    } else if (statedUnit == null
        && Numbers.looksLikeOne(firstText)
        && first > FIRST_DAY
        && first < LAST_DAY
        && span > 0
        && changes - 1 > MOST_HERTZ * span) {
      findings.report(
          span < 1,
          "%s: the times start at %s and rise by %s in all, so they look like a spreadsheet's days; call the column 'time (d)', or 'time (s)' if they are seconds"
              .formatted(file, firstText, Findings.rounded(span)));
    } else if (TimeText.hasYearLast(firstText)
        && Math.abs(TimeText.seconds(firstText, true) - first) > 0) {
      findings.note(
          "%s: day and month could swap in %s, which is read as %s; only the dates in the results depend on that, and writing the year first settles it"
              .formatted(
                  file, Findings.quote(firstText), LocalDate.ofEpochDay((long) (first / DAY))));
    }
  }

  private void start(String text, double written) {
    boolean number = Numbers.looksLikeOne(text);
    unit = !number ? 1 : statedUnit != null ? statedUnit : unitSince1970(written);
    firstText = text;
    first = written * unit;
    String followed = written < DAY ? "00:00:00" : "1970-01-01T00:00:00";
    String zone = ZONED.matcher(text).matches() ? "Z" : "";
    spelling =
        new TimeSpelling(number || FOLLOWED.matcher(text).matches() ? text : followed + zone, unit);
  }

  private double seconds(String text, double written) {
    if (OF_A_DAY.matcher(text).matches() && !Double.isNaN(last)) {
      return written + DAY * Math.rint((last - written) / DAY);
    }
    if (TimeText.hasYearLast(text) && !Double.isNaN(last)) {
      // Of the two orders of day and month, the right one has the log go on from its last time.
      return Stream.of(false, true)
          .map(order -> first + TimeText.seconds(text, order) - TimeText.seconds(firstText, order))
          .filter(Double::isFinite)
          .min(Comparator.comparingDouble(time -> Math.abs(time - last)))
          .orElse(written);
    }
    // A spreadsheet keeps milliseconds, and prints its days with too few digits for anything finer.
    return unit == DAY ? Math.rint(written * DAY * 1e3) / 1e3 : written * unit;
  }

  private static double unitSince1970(double time) {
    return time < MOST_SECONDS
        ? 1
        : time < 1e3 * MOST_SECONDS ? 1e-3 : time < 1e6 * MOST_SECONDS ? 1e-6 : 1e-9;
  }
}
