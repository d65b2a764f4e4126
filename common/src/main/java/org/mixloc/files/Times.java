package org.mixloc.files;

import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;

/** The time of each line of a log. Only their order counts, so their unit and zero do not. */
final class Times {
  private static final Pattern CLOCK = Pattern.compile("\\d:\\d\\d");

  private final Table table;
  private final int place;
  private double[] byLine = new double[0];
  private boolean ignored;
  private String lastText = "";
  private double last = Double.NaN;
  private @Nullable String misfit;

  /** Whether the times are in some local spelling, so that the rows' order stands in for them. */
  private boolean inOrder;

  /** The place is that of the column of times, or -1. */
  Times(Table table, int place) {
    this.table = table;
    this.place = place;
  }

  /** Seconds, or ISO 8601 with or without the date or the offset; else NaN. */
  static double parse(String text) {
    String plain = text.replace(',', '.');
    try {
      if (!plain.contains(":")) {
        return Numbers.looksLikeOne(plain) ? Double.parseDouble(plain) : Double.NaN;
      }
      if (plain.indexOf(':') <= 2) {
        return LocalTime.parse(plain.indexOf(':') == 1 ? "0" + plain : plain).toNanoOfDay() / 1e9;
      }
      TemporalAccessor time =
          DateTimeFormatter.ISO_DATE_TIME.parseBest(
              plain.replaceFirst(" ", "T"), OffsetDateTime::from, LocalDateTime::from);
      OffsetDateTime instant =
          time instanceof LocalDateTime local
              ? local.atOffset(ZoneOffset.UTC)
              : (OffsetDateTime) time;
      return (double) instant.toEpochSecond() + instant.getNano() / 1e9;
    } catch (DateTimeParseException | NumberFormatException other) {
      return Double.NaN;
    }
  }

  /** Keeps no times from now on, for a log that is read as a stream. */
  void ignore() {
    ignored = true;
  }

  void read(Row row) {
    if (ignored || row.isEmpty(place) || misfit != null) {
      return;
    }
    String text = row.text(place);
    last = text.equals(lastText) ? last : parse(text);
    lastText = text;
    if (Double.isNaN(last) && !SkippedRanges.isMissing(text)) {
      inOrder = CLOCK.matcher(text).find();
      misfit =
          table
              .file()
              .at(
                  row.line(),
                  "%s is neither seconds nor an ISO 8601 time, so the column %s was passed over, and %s"
                      .formatted(
                          Findings.quote(text),
                          Findings.quote(table.header().cells().get(place)),
                          inOrder
                              ? "the rows are taken to be in the order of time"
                              : "a node that moved would go unnoticed"));
      byLine = new double[0];
      return;
    }
    row.take(place);
    int line = (int) row.line();
    if (line >= byLine.length) {
      int before = byLine.length;
      byLine = Arrays.copyOf(byLine, line + line / 2 + 16);
      Arrays.fill(byLine, before, byLine.length, Double.NaN);
    }
    byLine[line] = last;
  }

  void report(Findings findings) {
    if (misfit != null) {
      findings.note(misfit);
    }
  }

  boolean isEmpty() {
    return byLine.length == 0 && !inOrder;
  }

  /** NaN for a line that has none. */
  double at(int line) {
    return inOrder ? line : line < byLine.length ? byLine[line] : Double.NaN;
  }
}
