package org.mixloc.files.source;

import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Times as logs spell them: a number, a clock's reading, or a date with or without one. */
public final class TimeText {
  private static final Pattern NUMBER =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");

  /**
   * Hours, which may pass 24, with minutes and perhaps seconds; or minutes with decimal seconds.
   */
  private static final Pattern ELAPSED =
      Pattern.compile(
          "(\\d{1,6}):([0-5]\\d)(?::([0-5]\\d(?:\\.\\d*)?))?|(\\d\\d?):([0-5]\\d\\.\\d+)");

  private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<=\\d),(?=\\d+(?:$|[^\\d:]))");
  private static final Pattern SPACES = Pattern.compile("\\h+");
  private static final Pattern YEAR_LAST = Pattern.compile("\\d\\d?([./-])\\d\\d?\\1\\d\\d");

  /** A leap year, for the stamps that name none. */
  private static final int SOME_YEAR = 2000;

  private static final List<DateTimeFormatter> FORMS =
      Stream.of(
              dated("uuuu-M-d", "uuuu/M/d", "uuuu.M.d", "uuuuMMdd", "uuuu-DDD"),
              timed(() -> builder().append(DateTimeFormatter.ISO_WEEK_DATE)),
              dated("[EEE[,] ]d[.][ ][-]MMM[ ][-]uuuu", "[EEE[,] ]d[.] MMMM uuuu"),
              dated("[EEE[,] ]MMM d[,] uuuu", "[EEE[,] ]MMMM d[,] uuuu"),
              timed(DateTimeFormatterBuilder::new),
              Stream.of(
                  finished(
                      clock(builder().appendPattern("[EEE ]MMM d "), "H:mm:ss", "[ uuuu]")
                          .parseDefaulting(ChronoField.YEAR, SOME_YEAR))))
          .flatMap(forms -> forms)
          .toList();
  private static final List<DateTimeFormatter> DAY_FIRST = yearLast("d?M?");
  private static final List<DateTimeFormatter> MONTH_FIRST = yearLast("M?d?");

  private TimeText() {}

  /**
   * A number as it is, a clock's seconds since it read zero, or those of a date since 1970; NaN for
   * other text. A date with no offset is in UTC, and has its day before its month if it can.
   */
  public static double seconds(String text) {
    double seconds = seconds(text, false);
    return Double.isNaN(seconds) ? seconds(text, true) : seconds;
  }

  /** The same, where a date such as 04/03/2026 has its month first, or else its day. */
  public static double seconds(String text, boolean monthFirst) {
    String plain = DECIMAL_COMMA.matcher(SPACES.matcher(text).replaceAll(" ")).replaceFirst(".");
    if (NUMBER.matcher(plain).matches()) {
      return Double.parseDouble(plain);
    }
    Matcher elapsed = ELAPSED.matcher(plain);
    if (elapsed.matches()) {
      return 3600 * part(elapsed, 1)
          + 60 * (part(elapsed, 2) + part(elapsed, 4))
          + part(elapsed, 3)
          + part(elapsed, 5);
    }
    for (DateTimeFormatter form :
        !hasYearLast(plain) ? FORMS : monthFirst ? MONTH_FIRST : DAY_FIRST) {
      // A trial that throws nothing comes first, as most forms do not fit.
      ParsePosition end = new ParsePosition(0);
      try {
        if (form.parseUnresolved(plain, end) != null && end.getIndex() == plain.length()) {
          return seconds(form.parse(plain));
        }
      } catch (DateTimeException noSuchDay) {
        return Double.NaN;
      }
    }
    return Double.NaN;
  }

  /** Whether it starts with a date in digits whose day and month could be in either order. */
  public static boolean hasYearLast(String text) {
    return YEAR_LAST.matcher(text).lookingAt();
  }

  private static double seconds(TemporalAccessor parsed) {
    LocalDate day = parsed.query(TemporalQueries.localDate());
    LocalTime time = parsed.query(TemporalQueries.localTime());
    if (day == null && time == null) {
      return Double.NaN;
    }
    ZoneOffset offset =
        Objects.requireNonNullElse(parsed.query(TemporalQueries.offset()), ZoneOffset.UTC);
    LocalDateTime local =
        Objects.requireNonNullElse(day, LocalDate.EPOCH)
            .atTime(Objects.requireNonNullElse(time, LocalTime.MIDNIGHT));
    return (double) local.toEpochSecond(offset) + local.get(ChronoField.NANO_OF_SECOND) / 1e9;
  }

  private static double part(Matcher elapsed, int group) {
    return elapsed.group(group) == null ? 0 : Double.parseDouble(elapsed.group(group));
  }

  private static List<DateTimeFormatter> yearLast(String order) {
    return Stream.of(".", "/", "-")
        .map(mark -> order.replace("?", mark))
        .flatMap(start -> dated(start + "uuuu", start + "uu"))
        .toList();
  }

  private static Stream<DateTimeFormatter> dated(String... dates) {
    return Stream.of(dates).flatMap(date -> timed(() -> builder().appendPattern(date)));
  }

  /** A date alone, and with each form of a clock's reading. */
  private static Stream<DateTimeFormatter> timed(Supplier<DateTimeFormatterBuilder> date) {
    String between = "['T'][,][ ][_]";
    return Stream.of(
            clock(date.get(), between + "H:mm[:ss]", ""),
            clock(date.get(), between + "h:mm[:ss]", "[ ]a"),
            clock(date.get(), "'T'HH[mm[ss]]", ""),
            date.get())
        .map(TimeText::finished);
  }

  private static DateTimeFormatterBuilder clock(
      DateTimeFormatterBuilder date, String clock, String after) {
    return date.parseCaseInsensitive()
        .appendPattern(clock)
        .appendFraction(ChronoField.NANO_OF_SECOND, 0, 9, true)
        .appendPattern(after + "[ ]['UTC']['GMT'][XXX][XX][X]['['VV']']");
  }

  private static DateTimeFormatterBuilder builder() {
    return new DateTimeFormatterBuilder().parseCaseInsensitive();
  }

  private static DateTimeFormatter finished(DateTimeFormatterBuilder form) {
    return form.toFormatter(Locale.US).withResolverStyle(ResolverStyle.STRICT);
  }
}
