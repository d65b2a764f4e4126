package org.mixloc.files;

import java.util.Locale;
import java.util.Set;
import org.mixloc.diagnosis.Findings;

/** Counts the ranges of a log that say "no reading": missing, zero or negative. */
final class SkippedRanges {
  private static final Set<String> MISSING =
      Set.of("", "-", "--", "na", "n/a", "#n/a", "null", "none");

  private final boolean timed;
  private long missing;
  private long notPositive;
  private long firstLine;

  /** In a timed log NaN is a radio's word for no reading; elsewhere it is a sum that went wrong. */
  SkippedRanges(boolean timed) {
    this.timed = timed;
  }

  /** Whether a cell says that there is no value. */
  static boolean isMissing(String text) {
    return text.length() <= "null".length() && MISSING.contains(text.toLowerCase(Locale.ROOT));
  }

  void countMissing(Row row) {
    missing++;
    firstLine = firstLine == 0 ? row.line() : firstLine;
  }

  /** The range in a cell, or NaN if it is one to skip. */
  double read(Table table, Row row, int place, String name) {
    String text = row.text(place);
    if (isMissing(text)
        || (timed && (text.equalsIgnoreCase("nan") || text.equalsIgnoreCase("-nan")))) {
      missing++;
    } else {
      double range = table.number(row, place, name);
      if (range > 0) {
        return range;
      }
      notPositive++;
    }
    firstLine = firstLine == 0 ? row.line() : firstLine;
    return Double.NaN;
  }

  void report(Table table, Findings findings) {
    if (firstLine > 0) {
      long total = missing + notPositive;
      findings.note(
          "%s: skipped %s %s with no reading (%s missing, %s zero or negative), first on line %s"
              .formatted(
                  table.name(),
                  total,
                  total == 1 ? "range" : "ranges",
                  missing,
                  notPositive,
                  firstLine));
    }
  }
}
