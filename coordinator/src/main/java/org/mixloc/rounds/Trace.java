package org.mixloc.rounds;

import java.util.Comparator;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.mixloc.network.Point;
import org.mixloc.runtime.part.PartReport;

/** The estimates that the parts traced, on the run's clock and in the user's coordinates. */
public final class Trace {
  /** One node at one round. Its position is not finite while it has none. */
  public record Entry(long round, double clockSeconds, int node, Point position) {}

  private final NavigableSet<Entry> entries =
      new TreeSet<>(Comparator.comparingLong(Entry::round).thenComparingInt(Entry::node));

  /** Takes a {@link PartReport#trace} that has just come. A round that is taken again stays. */
  void add(double[] words, long nowMicros, Point origin) {
    for (int at = 0; at < words.length; at += PartReport.TRACE_WORDS) {
      entries.add(
          new Entry(
              (long) words[at],
              Math.max(0, (double) nowMicros + words[at + 1]) / 1e6,
              (int) words[at + 2],
              Point.at(words, at + 3).plus(origin)));
    }
  }

  /** By round, then by node. */
  List<Entry> entries() {
    return List.copyOf(entries);
  }
}
