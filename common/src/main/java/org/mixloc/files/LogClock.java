package org.mixloc.files;

import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;
import org.mixloc.log.TimeSpelling;
import org.mixloc.network.InputException;

/** The times in a table's column, as seconds. */
final class LogClock {
  private static final double DAY = 86_400;

  /** A unit at the end of the column's name, as in {@code time (ms)}. */
  private static final Pattern STATED = Pattern.compile("(?i).*[^\\p{L}](ms|us|µs|ns)[)\\]]?");

  /** No count of seconds is as large, so a larger time since 1970 is in a finer unit. */
  private static final double MOST_SECONDS = 1e11;

  private final int place;
  private final String name;
  private @Nullable TimeSpelling spelling;
  private double unit = 1;
  private String lastText = "";
  private double last = Double.NaN;

  /** The place is that of the column. */
  LogClock(Table table, int place) {
    this.place = place;
    name = table.header().cells().get(place);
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

  /** That of the first time that was read. */
  TimeSpelling spelling() {
    return Objects.requireNonNullElse(spelling, TimeSpelling.SECONDS);
  }

  boolean isMissing(Row row) {
    return row.isEmpty(place);
  }

  double read(Row row) {
    String text = row.text(place);
    if (!text.isEmpty() && text.equals(lastText)) {
      row.take(place);
      return last;
    }
    double time = Times.parse(text);
    if (!Double.isFinite(time)) {
      throw new InputException(
          "%s is %s; give seconds or an ISO 8601 time"
              .formatted(Findings.quote(name), text.isEmpty() ? "missing" : Findings.quote(text)));
    }
    if (spelling == null) {
      unit = text.contains(":") ? 1 : unitOf(time);
      spelling = new TimeSpelling(text, unit);
    }
    time *= unit;
    boolean ofDay = text.indexOf(':') > 0 && text.indexOf(':') <= 2;
    last = ofDay && !Double.isNaN(last) ? time + DAY * Math.rint((last - time) / DAY) : time;
    lastText = text;
    row.take(place);
    return last;
  }

  private double unitOf(double first) {
    Matcher stated = STATED.matcher(name.strip());
    if (stated.matches()) {
      return switch (stated.group(1).toLowerCase(Locale.ROOT)) {
        case "ms" -> 1e-3;
        case "ns" -> 1e-9;
        default -> 1e-6;
      };
    }
    return first < MOST_SECONDS
        ? 1
        : first < 1e3 * MOST_SECONDS ? 1e-3 : first < 1e6 * MOST_SECONDS ? 1e-6 : 1e-9;
  }
}
