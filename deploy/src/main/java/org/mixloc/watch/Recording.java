package org.mixloc.watch;

import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.mixloc.api.Progress;

/** The numbered reports of a run in progress, thinned so that a long run needs bounded memory. */
public final class Recording {
  static final int MOST_PLAIN = 2_000;
  static final int MOST_FRAMED = 100;

  /** Some reports, and the number that the next one will have. */
  record Excerpt(List<Progress> reports, long next) {}

  private final NavigableMap<Long, Progress> plain = new TreeMap<>();
  private final NavigableMap<Long, Progress> framed = new TreeMap<>();
  private @Nullable Progress latest;
  private long next;

  public synchronized void add(Progress report) {
    boolean hasFrame = report.frame().isPresent();
    NavigableMap<Long, Progress> kept = hasFrame ? framed : plain;
    if (kept.size() == (hasFrame ? MOST_FRAMED : MOST_PLAIN)) {
      dropEveryOther(kept.values().iterator());
    }
    kept.put(next++, report);
    latest = report;
  }

  synchronized @Nullable Progress latest() {
    return latest;
  }

  /** The error of the latest frame, since only frames have one; NaN before the first. */
  synchronized double latestError() {
    return framed.isEmpty() ? Double.NaN : framed.lastEntry().getValue().error();
  }

  synchronized Excerpt from(long first) {
    NavigableMap<Long, Progress> merged = new TreeMap<>(plain.tailMap(first));
    merged.putAll(framed.tailMap(first));
    return new Excerpt(List.copyOf(merged.values()), next);
  }

  private static void dropEveryOther(Iterator<Progress> reports) {
    for (boolean drop = false; reports.hasNext(); drop = !drop) {
      reports.next();
      if (drop) {
        reports.remove();
      }
    }
  }
}
