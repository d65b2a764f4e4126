package org.mixloc.files;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mixloc.diagnosis.Findings;

/** The time of each line of a log that is solved as still. Only their order counts. */
final class Times {
  private static final Pattern CLOCK = Pattern.compile("\\d:\\d\\d");

  private final Table table;
  private final LogClock clock;
  private double[] byLine = new double[0];
  private long fitting;
  private long misfits;
  private @Nullable Row firstMisfit;

  Times(Table table, LogClock clock) {
    this.table = table;
    this.clock = clock;
  }

  /** A row whose time cannot be read still counts, but not in the search for drift. */
  void read(Row row) {
    if (!row.gives(Column.TIME)) {
      return;
    }
    double time = clock.secondsOrNan(row);
    if (Double.isNaN(time)) {
      firstMisfit = misfits++ == 0 ? row : firstMisfit;
      return;
    }
    fitting++;
    int line = (int) row.line();
    if (line >= byLine.length) {
      int before = byLine.length;
      byLine = Arrays.copyOf(byLine, line + line / 2 + 16);
      Arrays.fill(byLine, before, byLine.length, Double.NaN);
    }
    byLine[line] = time;
  }

  void report(Findings findings) {
    if (firstMisfit != null) {
      String column = Findings.quote(table.header().name(Column.TIME));
      String instead =
          isInOrder()
              ? "the rows are taken to be in the order of time"
              : "a node that moved would go unnoticed";
      String outcome =
          misfits <= fitting
              ? "it was passed over"
              : "the column " + column + " was passed over, and " + instead;
      String cause =
          Findings.quote(firstMisfit.text(Column.TIME)) + " is no time that we know, so ";
      findings.note(table.file().at(firstMisfit.line(), cause + outcome));
    }
  }

  boolean isEmpty() {
    return (fitting == 0 || misfits > fitting) && !isInOrder();
  }

  /** NaN for a line that has none. */
  double at(int line) {
    return isInOrder() ? line : line < byLine.length ? byLine[line] : Double.NaN;
  }

  /** Whether the times are in some local spelling, so that the rows' order stands in for them. */
  private boolean isInOrder() {
    return misfits > fitting
        && firstMisfit != null
        && CLOCK.matcher(firstMisfit.text(Column.TIME)).find();
  }
}
