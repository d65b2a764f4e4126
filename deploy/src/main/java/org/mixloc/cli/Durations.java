package org.mixloc.cli;

import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.TypeConversionException;

/** Reads a length of time such as {@code 90s}. A bare number is seconds. */
final class Durations {
  private static final Pattern FORM =
      Pattern.compile("(\\d++\\.?\\d*+|\\.\\d++) ?(ms|s|m|min|h|d|)");

  private Durations() {}

  static Duration parse(String text) {
    Matcher parts = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!parts.matches()) {
      throw new TypeConversionException(
          "'" + text + "' is not a time such as 500ms, 90s, 5m or 2h");
    }
    TimeUnit unit =
        switch (parts.group(2)) {
          case "ms" -> TimeUnit.MILLISECONDS;
          case "m", "min" -> TimeUnit.MINUTES;
          case "h" -> TimeUnit.HOURS;
          case "d" -> TimeUnit.DAYS;
          default -> TimeUnit.SECONDS;
        };
    double nanoseconds = Double.parseDouble(parts.group(1)) * (double) unit.toNanos(1);
    if (nanoseconds > (double) TimeUnit.DAYS.toNanos(200)) {
      throw new TypeConversionException("'" + text + "' is over 200 days; leave the option out");
    }
    return Duration.ofNanos(Math.round(nanoseconds));
  }
}
