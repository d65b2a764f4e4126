package org.mixloc.log;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a log writes its times: as a number, a time of day, or an ISO 8601 date and time. */
public final class TimeSpelling {
  /** Seconds since 1970 in a double are no finer than this. */
  public static final double RESOLUTION = 1e-6;

  /** Enough for a microsecond of a day. */
  private static final int MOST_DECIMALS = 12;

  private static final Pattern DATED =
      Pattern.compile(
          "[^T ]+([T ])[\\d:]+(?:[.,]\\d+)?(Z|[+-][\\d:]+)?.*", Pattern.CASE_INSENSITIVE);
  private static final Pattern PAST_A_DAY =
      Pattern.compile("0*(2[4-9]|[3-9]\\d|[1-9]\\d\\d+):\\d\\d(:[\\d.,]+)?");
  private static final Pattern FRACTION = Pattern.compile("([.,])(\\d+)");

  public static final TimeSpelling SECONDS = new TimeSpelling("0.0", 1);

  private final String example;
  private final double unit;
  private final String mark;
  private final int decimals;

  /** Follows this example. A number counts in units of so many seconds. */
  public TimeSpelling(String example, double unit) {
    this.example = example;
    this.unit = unit;
    Matcher fraction = FRACTION.matcher(example);
    boolean found = fraction.find();
    mark = found ? fraction.group(1) : ".";
    decimals = found ? Math.min(9, fraction.group(2).length()) : 0;
  }

  /** A time, with the example's decimals, or with more if it needs them. */
  public String spell(double seconds) {
    BigDecimal time = BigDecimal.valueOf(seconds).setScale(6, RoundingMode.HALF_EVEN);
    if (!example.contains(":")) {
      return digits(time.divide(BigDecimal.valueOf(unit), MOST_DECIMALS, RoundingMode.HALF_EVEN));
    }
    BigDecimal whole = time.setScale(0, RoundingMode.FLOOR);
    String fraction = digits(time.subtract(whole)).substring(1);
    if (isPastADay(example)) {
      Duration elapsed = Duration.ofSeconds(whole.longValue());
      return String.format(
          Locale.ROOT,
          "%02d:%02d:%02d%s",
          elapsed.toHours(),
          elapsed.toMinutesPart(),
          elapsed.toSecondsPart(),
          fraction);
    }
    Matcher dated = DATED.matcher(example);
    String zone = dated.matches() ? Objects.requireNonNullElse(dated.group(2), "") : "";
    LocalDateTime local =
        LocalDateTime.ofEpochSecond(
            whole.longValue(),
            0,
            ZoneOffset.of(zone.isEmpty() ? "Z" : zone.toUpperCase(Locale.ROOT)));
    String clock = DateTimeFormatter.ISO_LOCAL_TIME.format(local) + fraction;
    return dated.matches() ? local.toLocalDate() + dated.group(1) + clock + zone : clock;
  }

  /** Whether it is an elapsed time of 24 hours or more, which no clock shows. */
  public static boolean isPastADay(String time) {
    return PAST_A_DAY.matcher(time).matches();
  }

  private String digits(BigDecimal number) {
    BigDecimal plain = number.stripTrailingZeros();
    return plain
        .setScale(Math.max(decimals, plain.scale()), RoundingMode.UNNECESSARY)
        .toPlainString()
        .replace(".", mark);
  }
}
